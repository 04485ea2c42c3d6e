import pytest
from formats.idml.preview.small import DEFAULTS, draw, frame, install, page, spread


@pytest.fixture(scope="session")
def fonts(tmp_path_factory):
    return install(tmp_path_factory.mktemp("fonts"))


@pytest.fixture
def typeset(fonts):
    """Draws a story, and what else is given, in one frame and the font of boxes."""

    def typeset(*children, size=(100, 200), options="", inside="", beside=""):
        options = f"<TextFramePreference {options}/>{inside}"
        items = spread(page(), frame(size=size, inside=options), beside)
        return draw(DEFAULTS, items, *children, folder=fonts)

    return typeset
