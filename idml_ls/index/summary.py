"""What is kept of a part once its tree is dropped. It is plain data that can be pickled."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from idml_ls.index.places import Place, at_value
from idml_ls.schema.references import Form, Row, Target

#: The scope of a name that is seen in all of a document.
GLOBAL = ""
# The index has one table of keys. No id can begin with these, as XML forbids them.
_BY_NAME = "\x01"
_BY_KEY = "\x02"
_BY_PATH = "\x03"


def name_key(name: str) -> str:
    return _BY_NAME + name


def number_key(number: str) -> str:
    return _BY_KEY + number


def path_key(path: str) -> str:
    return _BY_PATH + path


class Definition(NamedTuple):
    """An element that a reference can name."""

    element: int
    #: What references call it.
    id: str
    tag: str
    #: What people call it, or empty.
    name: str
    #: The id of its parent element, or empty.
    holder: str
    #: What a reference may find it by: its id, and perhaps a `name_key` or a `number_key`.
    keys: tuple[str, ...]
    #: As a `Target` lists it: its tag, unless things of several kinds share that.
    kind: str
    #: The attribute that holds the id. Empty for the element's text.
    attribute: str
    scope: str = GLOBAL

    @property
    def place(self) -> Place:
        return Place(self.element, "value" if self.attribute else "text", self.attribute)

    @property
    def number(self) -> str | None:
        """What its `number_key` was made of."""
        return self.keys[-1][1:] if self.keys[-1].startswith(_BY_KEY) else None


class Reference(NamedTuple):
    """A value that names something, apart from where it stands."""

    #: Of the attribute, or of the element whose text it is.
    name: str
    value: str
    row: Row
    in_text: bool = False
    #: In a list, the value as it is written there.
    member: str = ""
    #: The scopes that it sees. A name in an earlier one hides the same name in a later.
    scopes: tuple[str, ...] = (GLOBAL,)

    @property
    def target(self) -> Target:
        return self.row.target

    @property
    def noun(self) -> str:
        return self.row.target.noun

    @property
    def form(self) -> Form:
        return self.row.form

    @property
    def keys(self) -> tuple[str, ...]:
        form = self.row.form
        if form == "name":
            return (self.value, name_key(self.value))
        if form == "key":
            return (number_key(self.value),)
        return (path_key(self.value) if form == "path" else self.value,)

    def place(self, element: int) -> Place:
        if self.in_text:
            return Place(element, "text")
        if self.member:
            return Place(element, "member", self.name, self.member)
        return at_value(element, self.name)


class Facts(Protocol):
    """A named tuple of lists: what checks that span parts need to know of one.

    A field's name is a *topic*. A fact is a tuple that starts with the number of its element.
    """

    def _asdict(self) -> Mapping[str, Sequence[tuple[Any, ...]]]: ...


class Summary(Protocol):
    """A format's summary is a named tuple with these, and whatever else it needs."""

    @property
    def well_formed(self) -> bool: ...
    @property
    def reliable(self) -> bool:
        """Whether its facts can be judged by."""

    @property
    def definitions(self) -> list[Definition]:
        """In the order of their elements."""

    @property
    def references(self) -> dict[Reference, list[int]]:
        """The numbers of the elements that hold each."""

    @property
    def facts(self) -> Facts: ...
