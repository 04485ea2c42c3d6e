"""The errors that reach the user as a plain message."""


class InputError(Exception):
    """The input cannot be used. The message says why, and what to do."""


class LimitError(InputError):
    """The input is past one of the documented limits."""
