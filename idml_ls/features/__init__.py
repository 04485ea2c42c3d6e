"""What an editor asks for, as plain data in and out."""
