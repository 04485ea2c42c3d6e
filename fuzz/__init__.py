"""Fuzz targets for the parsers that this project wrote. They run by hand, outside CI."""
