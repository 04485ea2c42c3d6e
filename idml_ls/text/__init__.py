"""Bytes to text to positions: decoding, the line table, and the two XML readers."""
