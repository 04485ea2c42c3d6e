"""Small documents of both generations."""

import shutil
import zipfile

from documents import ROOT, change, findings, marked, write, zipped

from idml_ls.formats import load
from idml_ls.formats.odf.schema.namespaces import EXTENSIONS, OPENDOCUMENT, OPENOFFICE

EXAMPLES = ROOT / "examples" / "odf"
CONTENT, STYLES, MANIFEST = "content.xml", "styles.xml", "META-INF/manifest.xml"
RULES = load("odf").rules().rules
NOTE = '<text:p text:style-name="Side_20_Note">'
TROWEL = "<text:p>Bring a trowel.</text:p>"


def letter(folder, *changes):
    """A copy of the example, with each (part, old, new) changed once."""
    shutil.copytree(EXAMPLES / "letter", folder, dirs_exist_ok=True)
    for part, old, new in changes:
        change(folder / part, old, new)
    return folder


def declarations(namespaces):
    return " ".join(f'xmlns:{p}="{uri}"' for p, uri in namespaces.items() if p != "xml")


def flat(body, common="", automatic="", kind="text", version="1.3"):
    return (
        f'<office:document {declarations(OPENDOCUMENT | EXTENSIONS)} office:version="{version}" '
        f'office:mimetype="application/vnd.oasis.opendocument.{kind}">'
        f"<office:styles>{common}</office:styles>"
        f"<office:automatic-styles>{automatic}</office:automatic-styles>"
        f"<office:body><office:{kind}>{body}</office:{kind}></office:body></office:document>"
    )


def style(name, family="paragraph", more="", inner=""):
    return f'<style:style style:name="{name}" style:family="{family}" {more}>{inner}</style:style>'


def old_letter(folder, body='<text:p text:style-name="Side Note">Hello</text:p>'):
    """An unpacked `.sxw`, as OpenOffice.org 1 wrote them: on one line, after a DOCTYPE."""

    def part(root, inner):
        return (
            f'<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE {root} PUBLIC '
            f'"-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "office.dtd">'
            f"<{root} {declarations(OPENOFFICE)}{inner}</{root}>"
        )

    note = style("Side Note", inner='<style:properties fo:margin-left="1inch"/>')
    content = f' office:class="text" office:version="1.0"><office:body>{body}</office:body>'
    write(folder / CONTENT, part("office:document-content", content))
    write(
        folder / STYLES, part("office:document-styles", f"><office:styles>{note}</office:styles>")
    )
    types = {"/": "application/vnd.sun.xml.writer", CONTENT: "text/xml", STYLES: "text/xml"}
    entries = "".join(
        f'<manifest:file-entry manifest:media-type="{kind}" manifest:full-path="{path}"/>'
        for path, kind in types.items()
    )
    write(folder / MANIFEST, part("manifest:manifest", f">{entries}"))
    return folder


def with_wrong_example(code, folder):
    """An example with a rule's `wrong` in place of its `right`. A package is zipped as it is."""
    rule = RULES[code]
    text = rule.wrong
    if rule.right in (stock := (EXAMPLES / "stock.fods").read_text("utf-8")):
        if not any(rule.right in part for part in _letter_parts().values()):
            return write(folder / f"{code}.fods", stock.replace(rule.right, text, 1))
    package, target = letter(folder / code), folder / f"{code}.odt"
    if part := next((name for name, old in _letter_parts().items() if rule.right in old), None):
        change(package / part, rule.right, text)
        return zipped(package, target)
    # The example lists a zip's entries.
    files = {f.relative_to(package).as_posix(): f for f in package.rglob("*") if f.is_file()}
    names = text.split("\n")
    wrapper = "letter/" * names[0].startswith("letter/")
    names += [wrapper + n for n in files if wrapper + n not in text.replace("\\", "/").split("\n")]
    with zipfile.ZipFile(target, "w") as archive:
        for name in names:
            entry = zipfile.ZipInfo()
            entry.filename = name  # Windows would turn a backslash round
            file = files.get(name.removeprefix(wrapper).replace("\\", "/"))
            archive.writestr(entry, file.read_bytes() if file else b"Sow early.")
    return target


def _letter_parts():
    return {n: (EXAMPLES / "letter" / n).read_text("utf-8") for n in (CONTENT, STYLES, MANIFEST)}


def graves(path):
    """The code and the covered text of each error and warning."""
    found = (f for f in findings(path) if f["severity"] in ("error", "warning"))
    return [(f["code"], marked(path, f)) for f in found]


def real_files(formats_folder, which="exports"):
    files = (formats_folder / "odf" / "corpus" / which).glob("*/*")
    return sorted(file for file in files if "ncrypted" not in file.name)
