"""The special characters that IDML writes as processing instructions, such as `<?ACE 18?>`."""

from __future__ import annotations

import re
from contextlib import suppress

from idml_ls.text.decoding import decode, is_plain_utf8
from idml_ls.text.node import Node
from idml_ls.text.parsing import MalformedError, parse

# The number is a control character's, in hexadecimal. Each of the 32 is kept as one of the 32
# code points that Unicode sets aside for a program's own use.
_FIRST = 0xFDD0
INSTRUCTION = r"<\?ACE\s+([01]?[0-9a-fA-F])\s*\?>"

ANY_MARKER = "\ufdd0-\ufdef"
END_NESTED_STYLE = chr(_FIRST + 0x3)
FOOTNOTE_NUMBER = chr(_FIRST + 0x4)
INDENT_TO_HERE = chr(_FIRST + 0x7)
RIGHT_TAB = chr(_FIRST + 0x8)
PAGE_NUMBER = chr(_FIRST + 0x18)
SECTION_MARKER = chr(_FIRST + 0x19)


def parse_part(source: bytes | str) -> Node:
    """Like `parse`, which drops instructions, but leaves a character where each marker was."""
    if isinstance(source, bytes) and (b"<?ACE" in source or not is_plain_utf8(source)):
        text, _, flaw = decode(source)
        source = source if flaw else text
    if isinstance(source, str) and "<?ACE" in source:
        # An error is reported from the part as it is written.
        with suppress(MalformedError):
            return parse(re.sub(INSTRUCTION, lambda m: chr(_FIRST + int(m[1], 16)), source))
    return parse(source)
