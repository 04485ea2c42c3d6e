"""Finds the face that text asks for, or the nearest stand-in."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache

from idml_ls.formats.idml.layout.files import File
from idml_ls.formats.idml.layout.fonts.folders import font_files, system_folders
from idml_ls.formats.idml.layout.fonts.font import Description, Font
from idml_ls.formats.idml.layout.fonts.opentype import Face, OpenTypeFont, faces_in
from idml_ls.formats.idml.layout.fonts.stand_ins import GuessedFont, breadth, describe
from idml_ls.formats.idml.layout.source import Source

# Families that were drawn to have each other's widths.
_SAME_WIDTHS = (
    ("arial", "helvetica", "liberationsans", "arimo"),
    ("timesnewroman", "times", "liberationserif", "tinos"),
    ("couriernew", "courier", "liberationmono", "cousine"),
    ("calibri", "carlito"),
    ("cambria", "caladea"),
    ("georgia", "gelasio"),
)


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


@lru_cache(maxsize=1024)
def _faces(file: File) -> list[Face]:
    return list(faces_in(file.path))


class _Catalog:
    """The faces of some files, by name. The first of a name counts."""

    def __init__(self, files: Iterable[File]) -> None:
        self.by_name: dict[str, Face] = {}
        self.by_family: dict[str, dict[str, Face]] = {}
        for face in (face for file in files for face in _faces(file)):
            if face.postscript_name:
                self.by_name.setdefault(face.postscript_name, face)
            self.by_family.setdefault(_key(face.family), {}).setdefault(_key(face.style), face)


@cache
def _system_catalog(*folders: str) -> _Catalog:
    return _Catalog(font_files(folders))


class FontLibrary:
    """A document's fonts: those of `files` and, after them, the system's."""

    def __init__(self, source: Source, files: Sequence[File]) -> None:
        self._source = source
        self._own = _Catalog(files)
        self._fonts: dict[tuple[str, str, tuple[float, ...]], Font] = {}
        self._data: dict[str, bytes] = {}

    def font(self, family: str, style: str, axes: tuple[float, ...] = ()) -> Font:
        """From an `AppliedFont`, a `FontStyle` and, for a variable font, the `DesignAxes`."""
        key = (family.removeprefix("$ID/"), style.removeprefix("$ID/") or "Regular", axes)
        if key not in self._fonts:
            self._fonts[key] = self._find(*key)
        return self._fonts[key]

    def _find(self, family: str, style: str, axes: tuple[float, ...]) -> Font:
        wanted = describe(family, style)
        name = self._postscript_names.get((family, style), "")
        for catalog in self._catalogs():
            styles = catalog.by_family.get(_key(wanted.family), {})
            by_style = styles.get(_key(style))
            # A variable font's instances have PostScript names that InDesign makes up.
            if face := catalog.by_name.get(name) or by_style:
                if len(axes) == len(face.coordinates):
                    face = face._replace(coordinates=axes)
                if font := self._load(face, wanted, found=True):
                    return font
        near = (self._load(face, wanted, found=False) for face in self._near(wanted))
        return next(filter(None, near), None) or GuessedFont(wanted)

    def _catalogs(self) -> Iterator[_Catalog]:
        yield self._own
        yield _system_catalog(*system_folders())

    def _near(self, wanted: Description) -> Iterator[Face]:
        """Faces of the family, or of one with its widths, that are nearly as heavy and wide."""
        own = _key(wanted.family)
        families = [own, *(name for same in _SAME_WIDTHS if own in same for name in same)]
        for difference in (0, 100):
            for catalog in self._catalogs():
                for face in (
                    f for name in families for f in catalog.by_family.get(name, {}).values()
                ):
                    other = describe(wanted.family, face.style)
                    if abs(other.weight - wanted.weight) == difference:
                        if other.italic == wanted.italic and breadth(other) == breadth(wanted):
                            yield face

    def _load(self, face: Face, description: Description, *, found: bool) -> Font | None:
        # The file is read, not mapped: it may be replaced while a server runs.
        if face.path not in self._data:
            try:
                with open(face.path, "rb") as file:
                    self._data[face.path] = file.read()
            except OSError:
                return None
        return OpenTypeFont(self._data[face.path], face, description, found=found)

    @cached_property
    def _postscript_names(self) -> dict[tuple[str, str], str]:
        return {
            (family.get("Name", ""), font.get("FontStyleName", "")): font.get("PostScriptName", "")
            for part in self._source.parts("Fonts")
            for family in self._source.children(part, "FontFamily")
            for font in family.iterchildren("Font")
        }
