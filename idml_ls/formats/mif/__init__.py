"""FrameMaker's Maker Interchange Format."""
