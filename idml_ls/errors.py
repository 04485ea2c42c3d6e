"""The errors that reach the user as a plain message."""


class Error(Exception):
    """All that the Python API raises. The message says why, and what to do."""


class InputError(Error):
    """The input cannot be used."""


class LimitError(InputError):
    """The input is past one of the documented limits."""
