"""An editor that takes code actions as VS Code does, on a document that is then checked."""

from documents import contents, findings
from editor import CURSOR, TEXT_CAPABILITIES, path_of
from lxml import etree

FILE_OPERATIONS = {
    "workspace": {
        "workspaceEdit": {"documentChanges": True, "resourceOperations": ["create", "delete"]}
    }
}
_ACTIONS = {
    "disabledSupport": True,
    "dataSupport": True,
    "resolveSupport": {"properties": ["edit"]},
}
RESOLVING = FILE_OPERATIONS | {
    "textDocument": TEXT_CAPABILITIES | {"codeAction": TEXT_CAPABILITIES["codeAction"] | _ACTIONS}
}


class Refactorer:
    """A place is a piece of a part with one cursor mark, or with two round a selection."""

    def __init__(self, editor_on, path, capabilities=RESOLVING):
        self.path = path
        self.editor = editor_on(path if path.is_dir() else path.parent, capabilities=capabilities)
        self.original = contents(path)

    def actions(self, part, marked, only=None):
        editor, before = self.editor, marked.split(CURSOR)
        if editor.uri(part) not in editor.texts:
            editor.open(part)
        start = editor.text(part).index("".join(before))
        ends = (start + len(before[0]), start + len("".join(before[:-1])))
        extent = dict(
            zip(("start", "end"), (editor.position(part, at) for at in ends), strict=True)
        )
        context = {"diagnostics": []} | ({"only": [only]} if only else {})
        return editor.ask("codeAction", editor.params(part), range=extent, context=context)

    def titles(self, *place):
        return [action["title"] for action in self.actions(*place)]

    def reason(self, *place):
        return self.actions(*place)[0]["disabled"]["reason"]

    def do(self, part, marked, kind, words=""):
        """Takes the first action with those words, saves, checks, and gives its title."""
        action = next(a for a in self.actions(part, marked, kind) if words in a["title"])
        if "edit" not in action:
            action = self.editor.request("codeAction/resolve", action)
        self.apply(action["edit"])
        return action["title"]

    def apply(self, edit):
        self.editor.apply_all(edit)
        for uri, text in self.editor.texts.items():
            path_of(uri).write_bytes(text.encode())
        grave = (f for f in findings(self.path) if f["severity"] in ("error", "warning"))
        assert [finding["message"] for finding in grave] == []

    def text(self, part):
        return self.editor.text(part)

    def find(self, path, part=None):
        """An XPath's results in one part, or in all in the order of their names."""
        files = [self.path] if self.path.is_file() else sorted(self.path.glob(part or "**/*.xml"))
        return [
            found for file in files for found in etree.fromstring(file.read_bytes()).xpath(path)
        ]

    def changed(self):
        now = contents(self.path)
        return sorted(
            name for name in {*now, *self.original} if now.get(name) != self.original.get(name)
        )
