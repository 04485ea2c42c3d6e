"""From the paths that a user names to documents, and to the settings for each."""

from __future__ import annotations

from idml_ls.checker.settings import Settings, known_types, read_settings, settings_file
from idml_ls.formats import NAMES, Formats
from idml_ls.package.discovery import Found, documents_at


class Search:
    def __init__(self, flags: Settings | None = None) -> None:
        """`flags` are laid over each `idml-ls.toml`."""
        self._flags = flags or Settings()
        known_types(self._flags.types, Formats())
        self._read: dict[str | None, Settings] = {}

    def settings(self, path: str) -> Settings:
        """Raises `InputError` on an `idml-ls.toml` that is wrong."""
        if (file := settings_file(path)) not in self._read:
            self._read[file] = read_settings(file, Formats()).under(self._flags)
        return self._read[file]

    def searched(self, path: str) -> Formats:
        return Formats(self.settings(path).types or NAMES[:1])

    def documents(self, path: str, *, skip_others: bool = False) -> list[Found]:
        """With `skip_others`, a file that is named is held to the types of a search too."""
        searched = self.searched(path)
        return documents_at(path, searched, searched if skip_others else Formats())
