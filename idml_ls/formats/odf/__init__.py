"""OpenDocument, and the OpenOffice.org XML that it grew from."""
