"""The sizes past which a document is refused."""

from __future__ import annotations

from idml_ls.errors import LimitError

PART_BYTES = 512 * 1024**2
PACKAGE_BYTES = 4 * 1024**3
PARTS = 200_000


def check_part(name: str, size: int) -> None:
    if size > PART_BYTES:
        raise LimitError(f"{name} is larger than the limit of 512 MB a part")


def check_package(count: int, size: int) -> None:
    if count > PARTS:
        raise LimitError("it has more than the limit of 200,000 parts a package")
    if size > PACKAGE_BYTES:
        raise LimitError("it is larger than the limit of 4 GB a package")
