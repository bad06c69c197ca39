"""What is kept between runs: cities, edits, trips and settings."""
