"""The reader: from bytes or text to statements with offsets. It never raises."""
