"""The tolerant reader: a tree with offsets, from any text. It never raises."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar, overload

from idml_ls.text.edits import Span
from idml_ls.text.escaping import text_value
from idml_ls.text.parsing import DEPTH
from idml_ls.text.tokens import Attribute, Token, attribute, attributes, pairs, tokens

__all__ = ["Attribute", "Element", "Tag", "Token", "Tree", "tokens"]

_Default = TypeVar("_Default")
_TAGS = ("start", "empty", "end")


class _Scope(dict[str, str]):
    """Namespaces by prefix, empty if unbound. The outer scope is asked, as a copy could be huge."""

    __slots__ = ("default", "last", "outer")

    def __init__(self, declared: dict[str, str], outer: _Scope | None = None) -> None:
        super().__init__(declared)
        self.outer = outer
        self.default = self[""]
        #: For `tokens`, and the same in a whole tree. Kept here, it costs an element nothing.
        self.last: dict[str, int] = {} if outer is None else outer.last

    def __missing__(self, prefix: str) -> str:
        scope = self.outer
        while scope is not None and prefix not in scope:
            scope = scope.outer
        self[prefix] = "" if scope is None else scope[prefix]
        return self[prefix]


_KNOWN_PREFIXES = {"xml": "http://www.w3.org/XML/1998/namespace"}


class Tag:
    """A start tag and the text that follows it. Attributes are read when first asked for."""

    __slots__ = ("_attributes", "_by_name", "source", "start_tag")

    def __init__(self, source: str, start_tag: Token) -> None:
        self.source = source
        self.start_tag = start_tag
        self._attributes: list[Attribute] | None = None
        self._by_name: dict[str, Attribute] | None = None

    @property
    def name(self) -> str:
        """As written, with its prefix."""
        return self.start_tag.name

    @property
    def start(self) -> int:
        return self.start_tag.start

    @property
    def name_span(self) -> Span:
        return Span(self.start + 1, self.start + 1 + len(self.name))

    @property
    def attributes(self) -> list[Attribute]:
        """All that are written, half-typed ones and `xmlns` too."""
        if self._attributes is None:
            self._attributes = attributes(self.source, self.start_tag)
        return self._attributes

    def attribute(self, name: str) -> Attribute | None:
        if self._by_name is None and self._attributes is None and self.start_tag.sound:
            self._by_name = {}  # most tags are asked once, so only the second time are all read
            return attribute(self.source, self.start_tag, name)
        if not self._by_name:
            self._by_name = {found.name: found for found in reversed(self.attributes)}
        return self._by_name.get(name)

    @property
    def text_span(self) -> Span:
        """From the start tag to the next tag."""
        if self.start_tag.kind == "empty":
            return Span(self.start_tag.end, self.start_tag.end)
        return self._text_from(self.start_tag.end)

    def _text_from(self, start: int) -> Span:
        return text_from(self.source, start)


class Element(Tag):
    """A `Node` that knows where it is. Two elements are equal only if they are the same one."""

    __slots__ = ("_items", "_scope", "children", "end", "end_tag", "index", "parent", "tag")

    def __init__(
        self, source: str, start_tag: Token, parent: Element | None, index: int, outer: _Scope
    ) -> None:
        Tag.__init__(self, source, start_tag)
        self.parent = parent
        #: Its number in document order, the same as among lxml's elements.
        self.index = index
        self.children: list[Element] = []
        #: The end tag, if it has one.
        self.end_tag: Token | None = None
        self.end = start_tag.end
        self._items: list[tuple[str, str]] | None = None
        self._scope: _Scope = outer if parent is None else parent._scope
        if source.find("xmlns", start_tag.start, start_tag.end) >= 0:
            declared = {
                name[6:]: value for name, value in pairs(source, start_tag) if _declares(name)
            }
            self._scope = _Scope(declared, self._scope)
        name, default = start_tag.name, self._scope.default
        self.tag = self.qualified(name, default) if default or ":" in name else name

    def _text_from(self, start: int) -> Span:
        return text_from(self.source, start, self._scope.last)

    def qualified(self, name: str, default: str = "") -> str:
        """A name that is written here, as a `Node` has it."""
        if ":" not in name:
            return f"{{{default}}}{name}" if default else name
        prefix, _, local = name.partition(":")
        return f"{{{self._scope[prefix]}}}{local}" if self._scope[prefix] else name

    def written(self, name: str, *, attribute: bool = False) -> str | None:
        """The opposite of `qualified`. None if nothing here binds the name's namespace."""
        namespace, brace, local = name[1:].partition("}")
        if not brace:
            return name
        if not attribute and self._scope.default == namespace and ":" not in self.name:
            return local
        scope: _Scope | None = self._scope
        while scope is not None:
            for prefix in list(scope):
                if prefix and self._scope[prefix] == namespace:
                    return f"{prefix}:{local}"
            scope = scope.outer
        return None

    def attribute(self, name: str) -> Attribute | None:
        """By its name as written, or as a `Node` has it."""
        if name.startswith("{"):
            return next((one for one in self.attributes if self.qualified(one.name) == name), None)
        return Tag.attribute(self, name)

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def closed(self) -> bool:
        return self.end_tag is not None or self.start_tag.kind == "empty"

    @property
    def text(self) -> str | None:
        start, end = self.text_span
        return text_value(self.source[start:end]) or None

    @property
    def tail_span(self) -> Span:
        return self._text_from(self.end)

    @property
    def tail(self) -> str | None:
        if self.parent is None or not self.closed:
            return None
        start, end = self.tail_span
        return text_value(self.source[start:end]) or None

    def raw_start_tag(self) -> bytes | None:
        """The bytes between its `<` and its first `>`. None if the tag is damaged."""
        _, start, end, _, sound = self.start_tag
        return (
            self.source[start + 1 : end].partition(">")[0].encode("utf-8", "replace")
            if sound
            else None
        )

    def items(self) -> list[tuple[str, str]]:
        """The attributes that have a value, as lxml gives them."""
        if self._items is None:
            self._items = pairs(self.source, self.start_tag)
            if any(":" in name or name == "xmlns" for name, _ in self._items):
                self._items = [(self.qualified(n), v) for n, v in self._items if not _declares(n)]
        return self._items

    @overload
    def get(self, name: str, /) -> str | None: ...
    @overload
    def get(self, name: str, default: _Default, /) -> str | _Default: ...
    def get(self, name: str, default: _Default | None = None, /) -> str | _Default | None:
        for key, value in self.items():
            if key == name:
                return value
        return default

    def getparent(self) -> Element | None:
        return self.parent

    def iter(self, *tags: str) -> Iterator[Element]:
        pending = [self]
        while pending:
            element = pending.pop()
            if not tags or element.tag in tags:
                yield element
            pending.extend(reversed(element.children))

    def iterchildren(self, *tags: str) -> Iterator[Element]:
        return (element for element in self.children if not tags or element.tag in tags)

    def __iter__(self) -> Iterator[Element]:
        return iter(self.children)

    def __len__(self) -> int:
        return len(self.children)

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        return f"<{self.name} at {self.start}>"


class _Depths:
    """Finds an open element by name. It catches up with the stack only when it is asked."""

    def __init__(self, stack: list[Element]) -> None:
        self._stack = stack
        self._seen: list[Element] = []
        self._by_name: dict[str, list[int]] = {}

    def of(self, name: str) -> int | None:
        stack, seen = self._stack, self._seen
        while seen and (len(seen) > len(stack) or seen[-1] is not stack[len(seen) - 1]):
            self._by_name[seen.pop().name].pop()
        for element in stack[len(seen) :]:
            self._by_name.setdefault(element.name, []).append(len(seen))
            seen.append(element)
        depths = self._by_name.get(name)
        return depths[-1] if depths else None


class Tree:
    """Whatever follows the first element's end is put inside it, so that nothing is lost."""

    def __init__(self, text: str, prefixes: Mapping[str, str] | None = None) -> None:
        """`prefixes` are the namespaces to assume where a declaration is missing or half-typed."""
        outer = _Scope({**_KNOWN_PREFIXES, **(prefixes or {})})
        elements: list[Element] = []
        #: In document order.
        self.elements: Sequence[Element] = elements
        #: Comments, instructions, CDATA sections and doctypes, in order.
        self.misc: list[Token] = []
        #: Each lone `<`, and each end tag that closes nothing, in order.
        self.strays: list[Token] = []

        stack: list[Element] = []
        depths = _Depths(stack)
        for token in tokens(text):
            kind = token.kind
            if kind == "end":
                if stack and stack[-1].start_tag.name == token.name:
                    element = stack.pop()
                    element.end_tag, element.end = token, token.end
                else:
                    self._close_further_out(stack, depths.of(token.name), token)
            elif kind not in _TAGS:
                self.misc.append(token)
            elif not token.name:
                self.strays.append(token)
            else:
                parent = stack[-1] if stack else self.root
                element = Element(text, token, parent, len(elements), outer)
                elements.append(element)
                if parent is not None:
                    parent.children.append(element)
                if kind == "start" and len(stack) < DEPTH:
                    stack.append(element)
        _abandon(stack, len(text))

    @property
    def root(self) -> Element | None:
        return self.elements[0] if self.elements else None

    def _close_further_out(self, stack: list[Element], depth: int | None, token: Token) -> None:
        if depth is None:
            self.strays.append(token)
            return
        _abandon(stack[depth + 1 :], token.start)
        stack[depth].end_tag, stack[depth].end = token, token.end
        del stack[depth:]

    def element_at(self, offset: int) -> Element | None:
        """The innermost element with a cursor at `offset` inside it, its tags included."""
        before = bisect_left(self.elements, offset, key=lambda element: element.start_tag.start)
        element = self.elements[before - 1] if before else None
        while element is not None:
            if offset < element.end or (offset == element.end and not _finished(element)):
                break
            element = element.parent
        return element

    def misc_at(self, offset: int) -> Token | None:
        """The comment, instruction or CDATA section that holds the character at `offset`."""
        before = bisect_left(self.misc, offset + 1, key=lambda token: token.start)
        return self.misc[before - 1] if before and offset < self.misc[before - 1].end else None


def text_from(source: str, start: int, last: dict[str, int] | None = None) -> Span:
    """From an offset between tags to the next tag. `last` is as for `tokens`."""
    end = source.find("<", start)
    if end >= 0 and source.startswith(("<!", "<?"), end):
        end = next((token.start for token in tokens(source, end, last) if token.kind in _TAGS), -1)
    return Span(start, len(source) if end < 0 else end)


def _declares(name: str) -> bool:
    return name == "xmlns" or name.startswith("xmlns:")


def _finished(element: Element) -> bool:
    return element.closed and element.source[element.end - 1] == ">"


def _abandon(unclosed: list[Element], end: int) -> None:
    """Ends elements that have no end tag, given outermost first.

    One whose start tag is still being typed holds nothing yet: what came after it moves out.
    """
    for element in unclosed:
        parent = element.parent
        if parent is None or element.source[element.start_tag.end - 1] == ">":
            element.end = end
            continue
        for moved in element.children:
            moved.parent = parent
        parent.children += element.children
        element.children = []
