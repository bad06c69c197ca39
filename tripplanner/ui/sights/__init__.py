"""Looking at sights and editing them."""
