"""Users' lists of places and weights. `files` reads them as tables; `reviewing` matches them."""
