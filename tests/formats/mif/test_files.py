"""Which files are MIF, how they may be saved, their limits, and books and includes."""

import codecs
import os

import pytest
from documents import call, findings, marked, marks, write

TYPO = ("<InCondition `Draft'>", "<InCondition `Darft'>")
FORMS = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "one line": lambda text: " ".join(
        line.partition(" #")[0] for line in text.split("\n")
    ).encode(),
    "marked UTF-8": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "FrameRoman": lambda text: text.replace("2019", "5.50").encode("mac-roman"),
}


def asian(word, text, codec):
    return lambda whole: (
        whole.replace("2019>", f"7.00> <MIFEncoding `{word}'>").replace("Café", text).encode(codec)
    )


# In Shift-JIS and Big5, the second byte of these characters is a backslash.
FORMS["Shift-JIS"] = asian("日本語", "表", "cp932")
FORMS["Big5"] = asian("中文", "功", "cp950")
FORMS["EUC-JP"] = asian("日本語", "表", "euc-jp")
FORMS["Korean"] = asian("한국어", "표", "cp949")


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_has_the_same_finding_and_is_kept_by_its_fix(tmp_path, example, form):
    file = write(tmp_path / "a.mif", FORMS[form](example.replace(*TYPO)))
    (found,) = findings(file, "--hints")
    codec = {"UTF-16": "utf-16", "marked UTF-8": "utf-8-sig", "one line": "utf-8"}.get(
        form, "latin-1"
    )
    assert marked(file, found, codec) == "Darft"
    assert call("check", "--fix", "--unsafe-fixes", file).status == 0
    assert file.read_bytes() == FORMS[form](example)


def test_bytes_that_are_not_utf8_are_named_and_never_rewritten(tmp_path, example):
    data = example.replace("\\> Water", "> Water").encode("cp1252")
    file = write(tmp_path / "a.mif", data)
    (found,) = findings(file, "--fix")
    assert (found["code"], marked(file, found, "cp1252")) == ("wrong-encoding", "é")
    assert file.read_bytes() == data


def test_utf8_in_an_old_file_is_written_as_codes(guide):
    file = guide("2019", "7.00", "Seeds", "Seeds ж €")
    assert marks(file) == [("unescaped-text", text) for text in "ж€é"]
    call("check", "--fix", file)
    assert "`Caf\\x8e  talks" in file.read_text("utf-8")
    assert "ж \\xf5 '" in file.read_text("utf-8")
    assert marks(file) == [("unescaped-text", "ж")]


def test_a_facet_may_hold_anything_and_is_kept(tmp_path, example):
    facet = b"<ImportObject\n=TIFF\n&%v\n" + b"&<`\xff'>#\n" * 50_000 + b"=EndInset\n>\n<Math\n"
    right = example.encode().replace(b"<Math\n", facet)
    file = write(tmp_path / "a.mif", right.replace(b"\\> Water", b"> Water"))
    assert findings(file, "--fix") == []
    assert file.read_bytes() == right
    write(file, right.replace(b"=EndInset\n", b""))
    assert [(f["code"], marked(file, f, "latin-1")) for f in findings(file)] == [
        ("malformed-mif", "=TIFF")
    ]


def test_it_is_known_by_its_content(tmp_path, guide):
    guide(*TYPO, name="saved.fm")
    write(tmp_path / "map.mif", 'Version 300\nCharset "WindowsLatin1"\n')
    write(tmp_path / "binary.fm", b"<MakerFile 7.0H>\0\0")
    assert marks(tmp_path / "saved.fm") == [("dangling-reference", "Darft")]
    assert "Checked 1 document:" in call("check", "--type", "mif", tmp_path).out
    assert "no document found" in call("check", tmp_path).err
    assert "not FrameMaker's MIF" in call("check", tmp_path / "map.mif").err
    assert "save it as MIF" in call("check", tmp_path / "binary.fm").err
    assert call("check", "--type", "mif", "--skip-other-files", tmp_path / "map.mif").status == 0
    assert "no formatter for MIF" in call("fmt", tmp_path / "saved.fm").err


@pytest.mark.parametrize(("depth", "status"), [(1000, 0), (1001, 2), (100_000, 2)])
def test_nesting(tmp_path, depth, status):
    ran = call("check", write(tmp_path / "a.mif", "<MIFFile 9>" + "<A " * depth + ">" * depth))
    assert (ran.status, "limit of 1,000" in ran.err) == (status, status == 2)


def test_a_file_of_more_than_512_mb(guide):
    file = guide()
    os.truncate(file, 512 * 1024**2 + 1)
    ran = call("check", file)
    assert (ran.status, "limit of 512 MB" in ran.err) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "piece",
    [
        "<",
        ">",
        "`",
        "<A `",
        "<String a",
        "define(",
        "<Comment ",
        "\n=A\n",
        "<Para\n>>",
        " ",
        "a",
        "<ATbl 1>",
    ],
)
def test_a_file_of_one_mistake_repeated_is_read_to_its_end(tmp_path, piece):
    ran = call("check", write(tmp_path / "a.mif", "<MIFFile 9>" + piece * 30_000))
    assert ran.status < 2 or "limit of 1,000" in ran.err


def chapter(marker, source, file):
    xref = f"<XRef <XRefSrcText `{source}'> <XRefSrcFile `{file}'>> <XRefEnd>"
    return f"<MIFFile 9>\n<Para <ParaLine <Marker <MType 9> <MText `{marker}'>> {xref}>>\n"


def where(path, *flags):
    return [(os.path.basename(f["part"]), f["code"]) for f in findings(path, *flags)]


def test_a_book_is_checked_with_its_files_once(tmp_path):
    listed = ("<c\\>one.fm", "<c\\>more<c\\>Two.fm", "<c\\>absent.fm", "<u\\><c\\>out.fm")
    folder = tmp_path / "book"
    components = "".join(f"<BookComponent <FileName `{name}'>>\n" for name in listed)
    stale = "<BookXRef <XRefSrcText `gone'> <XRefSrcFile `<c\\>one.fm'> <String `(1)'>>"
    write(folder / "all.book", f"<Book 9>\n{components}{stale}")
    write(folder / "one.mif", chapter("1", "3", "<c\\>more<c\\>two.fm"))
    write(folder / "more" / "two.mif", chapter("2", "2", "<u\\><c\\>one.fm"))
    write(tmp_path / "out.mif", "<MIFFile 9>\n<")
    expected = [("two.mif", "dangling-reference"), ("one.mif", "dangling-reference")]
    assert where(folder / "all.book") == where(folder / "one.mif") == expected
    assert where(folder, "--type", "mif") == expected
    assert f"{folder / 'more' / 'two.mif'}:2:" in call("check", folder / "all.book").out
    assert findings(folder / "all.book")[1]["message"].startswith(
        'No cross-reference marker "3" in more/two.mif.'
    )


def test_a_document_that_is_only_referred_to_is_read_and_not_checked(tmp_path):
    one = write(tmp_path / "one.mif", chapter("1", "two", "<c\\>two.fm"))
    assert where(one) == []
    write(tmp_path / "two.mif", chapter("two", "gone", ""))
    assert where(one) == []
    write(tmp_path / "two.mif", chapter("other", "gone", ""))
    assert where(one) == [("one.mif", "dangling-reference")]


def test_an_included_file_gives_formats_and_macros_and_sees_its_includers(tmp_path):
    text = "<Para <PgfTag `Body'> <ParaLine <Bold> <Font <FSize BIG>> <Bolt>>>"
    main = write(
        tmp_path / "main.mif", f"<MIFFile 9>\ninclude (a/formats.h)\n{text}\ninclude(text.mif)"
    )
    write(tmp_path / "a" / "formats.h", "include (macros.h)\n<PgfCatalog <Pgf <PgfTag `Body'>>>")
    write(tmp_path / "a" / "macros.h", "define (Bold, <Font <FWeight `Bold :)'>>)\ndefine(BIG, 20)")
    part = write(tmp_path / "text.mif", "<Para <PgfTag `Body'>>\n<Para <PgfTag `Bdoy'>>")
    expected = [("main.mif", "unknown-name"), ("text.mif", "dangling-reference")]
    assert where(main, "--hints") == where(part, "--hints") == expected


def test_includes_that_loop(tmp_path):
    main = write(tmp_path / "main.mif", "<MIFFile 9>\ninclude (main.mif)")
    assert marks(main) == [("invalid-include", "main.mif")]


@pytest.mark.parametrize("way", ["../secret.mif", "{}/secret.mif", "link.mif"])
def test_nothing_is_included_from_outside_the_folder(tmp_path, way):
    secret = write(tmp_path / "secret.mif", "<Hidden")
    text = f"<MIFFile 9>\ninclude ({way.format(tmp_path.as_posix())})\n<Para <ParaLine <ATbl 1>>>"
    main = write(tmp_path / "inner" / "main.mif", text)
    if way == "link.mif":
        try:
            (main.parent / way).symlink_to(secret)
        except OSError:
            pytest.skip("this account may not make symbolic links")
        if not (main.parent / way).is_symlink():
            pytest.skip("this system makes no symbolic links")
    found = findings(main, "--hints")
    assert [(one["code"], one["severity"]) for one in found] == [("invalid-include", "info")]
