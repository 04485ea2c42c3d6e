"""Parts on disk or in a zip: discovery, limits, safe writing, pack and unpack."""
