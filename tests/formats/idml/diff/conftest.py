"""Copies of a document that differ from it in nothing that counts, or in one thing."""

import json
import random
import re
import zipfile
from copy import deepcopy

import pytest
from documents import call, contents, write
from lxml import etree


class Copy:
    """A document's parts as trees. It knows nothing of the reference table."""

    def __init__(self, path, seed=0):
        self.random = random.Random(seed)
        self.one_file = path.name if path.is_file() and path.suffix != ".idml" else None
        if self.one_file:
            self.files = {path.name: path.read_bytes()}
        elif path.is_file():
            with zipfile.ZipFile(path) as archive:
                self.files = {n: archive.read(n) for n in archive.namelist() if n[-1] != "/"}
        else:
            self.files = contents(path)
        parser = etree.XMLParser(huge_tree=True)
        self.trees = {
            name: etree.fromstring(data, parser)
            for name, data in self.files.items()
            if self.one_file or (name.endswith(".xml") and not name.startswith("META-INF"))
        }

    def all(self, *tags):
        return [node for tree in self.trees.values() for node in tree.iter(*tags or "*")]

    def values(self):
        """Each element with the name of an attribute, or with None for its text."""
        for node in self.all():
            if node.tag[0] != "{":
                yield from ((node, name) for name in node.attrib)
                if not len(node) and (node.tag == "Content" or node.get("type") is not None):
                    yield node, None

    def shuffle_ids(self):
        """Each generated id goes to another element."""
        defined = {node.get("Self") or "" for node in self.all()}
        old = sorted(
            one for one in defined if re.fullmatch(r"(\w+/)?u[0-9a-f]+\w*|di[0-9a-fi]+", one)
        )
        new = dict(zip(old, self.random.sample(old, len(old)), strict=True))
        for node, name in list(self.values()):
            if name is None:
                if node.get("type") == "object":
                    node.text = new.get(node.text, node.text)
            elif name == "DestinationUniqueKey":
                node.set(name, f"7{node.get(name)}")
            elif name != "Name":
                node.set(name, " ".join(new.get(word, word) for word in node.get(name).split(" ")))
        return self

    def disguise(self):
        """New ids, part names, order of attributes, layout, cuts and stamps."""
        self.shuffle_ids()
        for old in self.all("CharacterStyleRange"):
            held = [node for node in old if node.tag != "Properties"]
            if held and held[-1].tag == "Content" and not len(held[-1]) and held[-1].text:
                new = etree.Element(old.tag, old.attrib)
                new.extend(map(deepcopy, old.findall("Properties")))
                text, cut = held[-1].text, self.random.randrange(len(held[-1].text))
                held[-1].text, etree.SubElement(new, "Content").text = text[:cut], text[cut:]
                old.addnext(new)
        for node in self.all():
            attributes = node.items()
            node.attrib.clear()
            node.attrib.update(attributes[::-1])
            if node.get("DOMVersion"):
                node.set("DOMVersion", "22.0")
            if len(node) and node.tag != "Content":
                node.text = node.text and node.text.strip()
                for child in node:
                    child.tail = child.tail and child.tail.strip()
        for number, node in enumerate(self.all()):
            if node.get("src") in self.trees:
                name = f"parts/{number}.xml"
                self.trees[name] = self.trees.pop(node.get("src"))
                del self.files[node.get("src")]
                node.set("src", name)
        if metadata := self.files.get("META-INF/metadata.xml"):
            stamps = rb"(?<=Date>)[^<\s]+|(?<=xmp\.iid:)[0-9a-fA-F]+"
            self.files["META-INF/metadata.xml"] = re.sub(stamps, b"2031", metadata)
        return self

    def save(self, folder):
        parts = {name: etree.tostring(tree, encoding="utf-8") for name, tree in self.trees.items()}
        if self.one_file:
            return write(folder / self.one_file, parts[self.one_file])
        folder.mkdir(exist_ok=True)
        with zipfile.ZipFile(folder / "copy.idml", "w") as archive:
            for name, data in (self.files | parts).items():
                archive.writestr(name, data)
        return folder / "copy.idml"


@pytest.fixture(scope="session")
def copy_of():
    return Copy


@pytest.fixture(scope="session")
def changes():
    def between(old, new):
        ran = call("diff", "--format", "json", old, new)
        assert ran.err == ""
        found = json.loads(ran.out)["changes"]
        assert ran.status == int(bool(found))
        return found

    return between
