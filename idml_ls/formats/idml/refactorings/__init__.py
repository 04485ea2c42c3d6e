"""Changes that take several edits to keep a document whole. `listing.py` offers them."""
