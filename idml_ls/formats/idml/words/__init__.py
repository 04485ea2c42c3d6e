"""The text of stories as a reader sees it: reading, finding and replacing."""
