"""Derives a vocabulary from the RELAX NG schemas that InDesign generates."""
