"""What the tests share, beside `documents`, `editor` and `failures`."""
