"""The seam: all that the core asks of a format. `docs/architecture.md` says how to add one.

The core imports this module for its annotations only, and is handed the objects.
"""

from __future__ import annotations

import importlib
import os
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from types import ModuleType
from typing import TYPE_CHECKING, ClassVar

from idml_ls.package.store import FileStore, Store
from idml_ls.text.document import Document

if TYPE_CHECKING:
    from idml_ls.checker.ruleset import RuleSet
    from idml_ls.features.editor import Editor
    from idml_ls.index.package import Package
    from idml_ls.index.reading import Reading
    from idml_ls.schema.versions import Version
    from idml_ls.text.edits import Edit, Span


class Format(ABC):
    """Its module is imported just to recognise files, so its methods import what they need."""

    #: As in `--type`, and as its folder is named.
    name: str
    #: What messages call the format, and the program that it belongs to.
    title: str
    application: str

    # How it is recognised

    #: The part of a package that is read first. Empty if the format has no packages.
    main = ""
    #: A file of that name makes its folder a package, even if only an editor has it yet.
    main_suffices = True
    packed_endings: tuple[str, ...] = ()
    one_file_endings: tuple[str, ...] = ()

    def is_package(self, folder: str) -> bool:
        return bool(self.main) and os.path.isfile(os.path.join(folder, self.main))

    def is_packed(self, path: str) -> bool:
        return path.lower().endswith(self.packed_endings)

    def is_one_file(self, path: str, text: str | None = None) -> bool:
        """Whether a file is a document by itself. `text` is what an editor holds for it."""
        return path.lower().endswith(self.one_file_endings)

    def main_file(self, path: str) -> str:
        """For a file that `is_one_file`: itself, or the file whose document it is a part of."""
        return path

    def refuse(self, path: str) -> None:  # noqa: B027
        """Raises `InputError`, with advice, on a file of its application that cannot be read."""

    # Its parts

    def is_part(self, name: str) -> bool:
        """Whether a file in a package is to be read, even if nothing lists it."""
        return name.lower().endswith(".xml")

    def open_file(self, path: str) -> Store:
        """The parts of a document that `is_one_file`."""
        return FileStore(path, self)

    def packed_ending(self, folder: str) -> str:
        return self.packed_endings[0]

    def zip_entries(self, store: Store, members: list[str]) -> Iterator[tuple[str, bytes]]:
        """What `pack` writes, in order. `members` are the folder's files, but for `mimetype`."""
        return ((name, store.read(name)) for name in members)

    # Its reader, its index, its rules and its editor

    document: ClassVar[type[Document]] = Document

    @abstractmethod
    def read(
        self, store: Store, part: str, source: bytes | str, version: Version | None
    ) -> Reading:
        """Reads one part, in any process. `version` is its package's."""

    @abstractmethod
    def index(self, store: Store) -> Package:
        """An empty index."""

    @abstractmethod
    def rules(self) -> RuleSet: ...

    def editor(self, package: Package) -> Editor:
        """`package` is one that `index` made."""
        from idml_ls.features.editor import Editor

        return Editor(package)

    def lays_out(self, text: str, *, main: bool) -> bool:
        """Whether it has a formatter, and the part is that formatter's to touch."""
        return False

    def format_edits(self, text: str, span: Span | None = None) -> list[Edit]:
        """The edits that lay a part out, or those that reach into `span`.

        Raises `MalformedError` or `InputError`.
        """
        return []

    # What only it has

    #: Commands, with their summaries. Each is a module of its package `commands`.
    commands: ClassVar[Mapping[str, str]] = {}
    #: The modules of its package `requests`, which register handlers with the server.
    requests: tuple[str, ...] = ()

    def __reduce__(self) -> str:
        """Each is the `FORMAT` of its module, in any process."""
        return "FORMAT"

    def module(self, name: str) -> ModuleType:
        return importlib.import_module(f"{type(self).__module__.rpartition('.')[0]}.{name}")
