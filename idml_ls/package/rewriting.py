"""Changes some parts of a document on disk, all or none: in a folder, a file or a zip."""

from __future__ import annotations

import copy
import zipfile
from collections.abc import Mapping

from idml_ls.errors import InputError
from idml_ls.package.archive import DAMAGE, ZipStore
from idml_ls.package.store import Store
from idml_ls.package.writing import Draft, commit, write_files

_CHUNK = 1 << 20


def rewrite(store: Store, parts: Mapping[str, tuple[bytes, bytes]]) -> None:
    """`parts` has the bytes that each must still hold, and its new ones. It closes a zip."""
    if not isinstance(store, ZipStore):
        write_files((store.file_path(part), old, new) for part, (old, new) in parts.items())
        return
    # By position, as two entries may have one name.
    changes = {store.members[part].header_offset: change for part, change in parts.items()}
    store.close()  # Windows does not replace a file that is open
    with Draft(store.path) as draft:
        try:
            with (
                draft.open() as file,
                zipfile.ZipFile(store.path) as source,
                zipfile.ZipFile(file, "w") as target,
            ):
                target.comment = source.comment
                names = {entry.header_offset: name for name, entry in store.entries}
                for entry in source.infolist():
                    change = changes.pop(entry.header_offset, None)
                    if entry.header_offset not in names or (
                        change and source.read(entry) != change[0]
                    ):
                        raise _changed(store)
                    _copy(source, entry, target, names[entry.header_offset], change)
        except (*DAMAGE, RuntimeError) as error:
            raise InputError(f"the zip cannot be copied, so it was left alone: {error}") from None
        if changes:
            raise _changed(store)
        commit([draft])


def _copy(
    source: zipfile.ZipFile,
    entry: zipfile.ZipInfo,
    target: zipfile.ZipFile,
    name: str,
    change: tuple[bytes, bytes] | None,
) -> None:
    """The entry keeps its place, its date, its rights and its method of compression."""
    kept = copy.copy(entry)
    kept.filename = name
    if change:
        target.writestr(kept, change[1])
        return
    with source.open(entry) as old, target.open(kept, "w") as new:
        while chunk := old.read(_CHUNK):
            new.write(chunk)


def _changed(store: Store) -> InputError:
    return InputError(
        f"{store.path} was changed by something else meanwhile, so it was left alone. Try again."
    )
