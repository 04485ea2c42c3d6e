"""IDML, the XML form of InDesign documents. Start at `format.py`."""
