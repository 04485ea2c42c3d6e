"""An editor for tests: it holds texts, talks to the real server, and applies its edits."""

import os
import re
import tempfile
from pathlib import Path
from urllib.parse import unquote

from lsprotocol import converters, types

from benchmarks.client import SERVER, Client
from idml_ls.server.uris import from_path

CURSOR = "‸"
_CONVERTER = converters.get_converter()
_BYTES = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_MARKDOWN = ["markdown", "plaintext"]
#: What most editors can do with a text.
TEXT_CAPABILITIES = {
    "completion": {"completionItem": {"snippetSupport": True, "documentationFormat": _MARKDOWN}},
    "hover": {"contentFormat": _MARKDOWN},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    "codeAction": {
        "codeActionLiteralSupport": {
            "codeActionKind": {"valueSet": ["quickfix", "refactor", "source"]}
        },
        "isPreferredSupport": True,
    },
    "publishDiagnostics": {
        "relatedInformation": True,
        "tagSupport": {"valueSet": [1, 2]},
        "versionSupport": True,
        "codeDescriptionSupport": True,
        "dataSupport": True,
    },
    "rename": {"prepareSupport": True},
}


def uri_of(path):
    """As VS Code spells it, with a drive's letter in lower case."""
    drive, rest = os.path.splitdrive(path)
    return from_path(drive.lower() + rest)


def path_of(uri):
    path = unquote(uri.removeprefix("file://"))
    return Path(path.removeprefix("/") if os.name == "nt" else path)


class Editor(Client):
    """Counts positions on its own, so that the server's counting is put to the test.

    Each key of `capabilities` replaces that of a usual editor. With `usual=False` the editor
    declares `capabilities` and nothing else. `more` goes into `initialize`, as `clientInfo` does.
    """

    def __init__(
        self, folder, encoding="utf-16", capabilities=None, command=SERVER, *, usual=True, **more
    ):
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        super().__init__(command, self._log)
        self.folder = folder
        self.encoding = encoding
        self.texts = {}
        self.versions = {}
        self.heard = []
        offered = {"general": {"positionEncodings": [encoding]}, "textDocument": TEXT_CAPABILITIES}
        params = {
            "processId": os.getpid(),
            "rootUri": folder and folder.as_uri(),
            "capabilities": (offered if usual else {}) | (capabilities or {}),
        }
        self.capabilities = self.request("initialize", params | more)["capabilities"]
        self.notify("initialized", {})

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.end()

    def end(self):
        self.close()
        self._log.close()

    def log(self):
        self._log.seek(0)
        return self._log.read().decode()

    def receive(self):
        message = super().receive()
        if "method" in message:
            self.heard.append(message)
        return message

    def request(self, method, params=None):
        """Also holds the answer against the protocol's types."""
        result = super().request(method, params)
        if method in types.METHOD_TO_TYPES:
            _CONVERTER.structure({"id": 1, "result": result}, types.METHOD_TO_TYPES[method][1])
        return result

    # Texts

    def uri(self, part):
        return part if "://" in str(part) else uri_of(self.folder / part if self.folder else part)

    def name(self, uri):
        path = path_of(uri)
        return path.relative_to(self.folder or path.anchor).as_posix()

    def text(self, part):
        uri = self.uri(part)
        if uri in self.texts:
            return self.texts[uri]
        return path_of(uri).read_bytes().decode("utf-8-sig", "replace")

    def position(self, part, offset):
        lines = re.split(r"\r\n|\r|\n", self.text(part)[:offset])
        codec, size = _BYTES[self.encoding]
        return {"line": len(lines) - 1, "character": len(lines[-1].encode(codec)) // size}

    def offset(self, part, position):
        text = self.text(part)
        start = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))][position["line"]]
        codec, size = _BYTES[self.encoding]
        width = position["character"]
        return start + len(text[start : start + width].encode(codec)[: width * size].decode(codec))

    def covered(self, part, extent):
        return self.text(part)[
            self.offset(part, extent["start"]) : self.offset(part, extent["end"])
        ]

    def whole(self, part):
        return {"start": self.position(part, 0), "end": self.position(part, len(self.text(part)))}

    def open(self, part, text=None, language=None):
        uri = self.uri(part)
        self.texts[uri] = self.text(part) if text is None else text
        self.versions[uri] = self.versions.get(uri, 0) + 1
        item = {
            "uri": uri,
            "languageId": language or ("mif" if uri.lower().endswith(".mif") else "xml"),
            "version": self.versions[uri],
            "text": self.texts[uri],
        }
        self.notify("textDocument/didOpen", {"textDocument": item})

    def close_file(self, part):
        del self.texts[self.uri(part)]
        self.notify("textDocument/didClose", {"textDocument": {"uri": self.uri(part)}})

    def splice(self, part, start, end, new):
        uri = self.uri(part)
        if uri not in self.texts:
            self.open(part)
        extent = {"start": self.position(part, start), "end": self.position(part, end)}
        self.texts[uri] = self.texts[uri][:start] + new + self.texts[uri][end:]
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        changes = [{"range": extent, "text": new}]
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def replace(self, part, old, new):
        """Gives the place of the cursor mark in `new`, if it has one."""
        start = self.text(part).index(old)
        self.splice(part, start, start + len(old), new.replace(CURSOR, ""))
        return self.params(part, start + max(new.find(CURSOR), 0))

    def params(self, part, offset=None):
        found = {"textDocument": {"uri": self.uri(part)}}
        return found if offset is None else found | {"position": self.position(part, offset)}

    def at(self, part, marked):
        """The place of the cursor mark in a piece of the part."""
        if self.uri(part) not in self.texts:
            self.open(part)
        return self.params(
            part, self.text(part).index(marked.replace(CURSOR, "")) + marked.index(CURSOR)
        )

    def apply(self, part, edits):
        spans = [
            (self.offset(part, e["range"]["start"]), n, self.offset(part, e["range"]["end"]), e)
            for n, e in enumerate(edits)
        ]
        for start, _, end, edit in sorted(spans, reverse=True):
            self.splice(part, start, end, edit["newText"])

    def apply_all(self, workspace_edit):
        """A file that is created or deleted is so on disk at once, as in VS Code."""
        for uri, edits in workspace_edit.get("changes", {}).items():
            self.apply(uri, edits)
        for change in workspace_edit.get("documentChanges", ()):
            if "edits" in change:
                document = change["textDocument"]
                assert document["version"] in (None, self.versions.get(document["uri"]))
                self.apply(document["uri"], change["edits"])
            elif change["kind"] == "create":
                path_of(change["uri"]).parent.mkdir(parents=True, exist_ok=True)
                path_of(change["uri"]).touch(exist_ok=False)
            else:
                assert change["kind"] == "delete"
                if change["uri"] in self.texts:
                    self.close_file(change["uri"])
                path_of(change["uri"]).unlink()

    # Answers

    def ask(self, method, params, **more):
        return self.request(f"textDocument/{method}", params | more)

    def places(self, locations):
        return [
            (self.name(at["uri"]), self.covered(at["uri"], at["range"])) for at in locations or ()
        ]

    def diagnostics(self, part):
        """For an open part's present text."""
        uri = self.uri(part)
        if uri not in self.texts:
            self.open(part)
        self.wait(lambda: self.published.get(uri, {}).get("version") == self.versions[uri])
        return self.published[uri]["diagnostics"]

    def marks(self, part):
        """The code and the text of each error and warning, as last published."""
        shown = self.published.get(self.uri(part), {}).get("diagnostics", [])
        return [(d["code"], self.covered(part, d["range"])) for d in shown if d["severity"] <= 2]

    def marked_files(self):
        return {
            uri
            for uri, last in self.published.items()
            if any(d["severity"] <= 2 for d in last["diagnostics"])
        }

    def wait(self, condition):
        if not condition():
            self.until(lambda _: condition())

    def settle(self):
        """Waits until all is published for the edits that were sent. Gives every file's marks."""
        for uri in self.texts:
            self.diagnostics(uri)
        last = max(
            n for n, m in enumerate(self.heard) if m["method"].endswith("publishDiagnostics")
        )
        self.wait(lambda: any(m["method"] == "idml/didChangePackage" for m in self.heard[last:]))
        return {self.name(uri): self.marks(uri) for uri in self.marked_files()}
