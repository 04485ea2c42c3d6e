"""What all the flows of a document share."""

from __future__ import annotations

from idml_ls.formats.idml.layout.budget import Budget
from idml_ls.formats.idml.layout.fonts.library import FontLibrary
from idml_ls.formats.idml.layout.runs import PageNames, Styler
from idml_ls.formats.idml.layout.shaping import ShapedParagraph
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.story import Paragraph, Reader


class Typesetter:
    """It lasts as long as the document's styles and fonts stay the same."""

    def __init__(self, source: Source, fonts: FontLibrary) -> None:
        self.source = source
        self.reader = Reader(source)
        self.styler = Styler(source, fonts)
        #: That of the job in hand.
        self.budget = Budget(lambda: False)

    def shaped(self, paragraph: Paragraph, page: PageNames) -> ShapedParagraph:
        key = page if paragraph.shows_page else None
        if key not in paragraph.shaped:
            runs, accuracy = self.styler.runs(paragraph, page)
            paragraph.shaped[key] = ShapedParagraph(paragraph, runs, accuracy)
        return paragraph.shaped[key]
