"""What `pack` writes: `mimetype` first, and a manifest that is true to the files."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from idml_ls.checker import editing
from idml_ls.errors import InputError
from idml_ls.formats.odf import manifest
from idml_ls.formats.odf.encryption import refuse_store
from idml_ls.formats.odf.index.naming import value_of
from idml_ls.formats.odf.schema import files, namespaces
from idml_ls.formats.odf.schema.files import CONTENT, ENDINGS, MANIFEST, NEW_TYPES, OLD_TYPES
from idml_ls.package.names import MIMETYPE
from idml_ls.package.store import FolderStore, Store
from idml_ls.schema.versions import parse_version
from idml_ls.text.document import Document
from idml_ls.text.edits import apply
from idml_ls.text.node import Node, local_name
from idml_ls.text.parsing import MalformedError, parse

if TYPE_CHECKING:
    from idml_ls.format import Format

#: What ends a media type, by the element in the body, or by OpenOffice.org's `office:class`.
_NEW_KINDS = {"drawing": "graphics", "math": "formula"}
_OLD_KINDS = {"text": "writer", "spreadsheet": "calc", "presentation": "impress", "drawing": "draw"}
_EMPTY = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<manifest:manifest xmlns:manifest="{}"{}>\n</manifest:manifest>\n'
)


def ending_of(format: Format, folder: str) -> str:
    media_type = _media_type(FolderStore(folder, format))
    others = {f"{NEW_TYPES}formula": ".odf", f"{NEW_TYPES}text-master": ".odm"}
    return ENDINGS.get(media_type) or others.get(media_type, ".odt")


def zip_entries(store: Store, members: list[str]) -> Iterator[tuple[str, bytes]]:
    refuse_store(store)
    media_type = _media_type(store)
    listed = [name for name in members if files.needs_entry(name)]
    yield MIMETYPE, media_type.encode()
    yield MANIFEST, _manifest(store, listed, media_type, exists=MANIFEST in members)
    yield from ((name, store.read(name)) for name in members if name != MANIFEST)


def _root(store: Store, part: str) -> Node | None:
    with suppress(InputError, MalformedError):
        return parse(store.read(part), doctype=True)
    return None


def _media_type(store: Store) -> str:
    """By `mimetype` and the manifest. The content decides if they disagree, or say nothing."""
    stated = []
    with suppress(InputError):
        stated.append(Document(store.read(MIMETYPE)).text.strip())
    listing = _root(store, MANIFEST)
    for entry in () if listing is None else listing:
        if value_of(entry, "manifest:full-path") == "/":
            stated.append(value_of(entry, "manifest:media-type") or "")
    if len(stated) > 1 and stated[0] == stated[1] != "":
        return stated[0]
    kind = _by_content(_root(store, CONTENT))
    return next((one for one in stated if one in ENDINGS and one.startswith(kind)), kind)


def _by_content(root: Node | None) -> str:
    if root is None:
        return f"{NEW_TYPES}text"
    if namespaces.is_openoffice(root.tag):
        kind = value_of(root, "office:class") or "text"
        return OLD_TYPES + _OLD_KINDS.get(kind, kind)
    bodies = (inner for body in root if local_name(body.tag) == "body" for inner in body)
    kind = local_name(next(bodies, root).tag)
    return NEW_TYPES + _NEW_KINDS.get(kind, "text" if kind == "document-content" else kind)


def _manifest(store: Store, names: list[str], media_type: str, *, exists: bool) -> bytes:
    """The folder's own, changed no more than it must be."""
    content = _root(store, CONTENT)
    version = None if content is None else value_of(content, "office:version")
    old = content is not None and namespaces.is_openoffice(content.tag)
    version = version if files.is_strict(parse_version(version)) and not old else None
    if not exists:
        namespace = (namespaces.OPENOFFICE if old else namespaces.OPENDOCUMENT)["manifest"]
        source = _EMPTY.format(namespace, f' manifest:version="{version}"' * bool(version)).encode()
    elif _root(store, MANIFEST) is None:
        return store.read(MANIFEST)  # it is not well-formed, and `--force` was given
    else:
        source = store.read(MANIFEST)
    document = store.format.document(source)

    objects = [name.removesuffix(CONTENT) for name in names if name.endswith(f"/{CONTENT}")]
    wanted = dict.fromkeys(("/", *objects, *names))
    seen, edits = set(), []
    for entry in document.tree.elements[0].children:
        if (path := value_of(entry, "manifest:full-path")) is None:
            continue
        if path in seen or (path not in wanted and not path.endswith("/")):
            edits.append(editing.remove_element(entry))
        elif path == "/":
            for name, value in (("media-type", media_type), ("version", version)):
                stated = value_of(entry, f"manifest:{name}")
                if value and stated != value and (stated or name == "media-type"):
                    written = manifest.attribute_name(entry, name)
                    edits.append(editing.set_attribute(entry, written, value))
        seen.add(path)

    def new_entry(path: str) -> tuple[str, str, str | None]:
        if not path.endswith("/"):
            return path, manifest.media_type_of(path), None
        return (
            path,
            media_type if path == "/" else _by_content(_root(store, path + CONTENT)),
            version,
        )

    if absent := [new_entry(path) for path in wanted if path not in seen]:
        edits.append(manifest.add_entries(document, absent))
    return document.encoding.encode(apply(document.text, edits)) if edits else source
