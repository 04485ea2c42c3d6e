"""What an editor asks of a document."""
