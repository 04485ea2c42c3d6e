"""Finds fonts, and turns text into their glyphs."""
