"""Caches what the walk has found on each kind of element.

Attributes are judged as the file writes them: ` A="1" B="2"` as a whole if that has been seen, and
else as the pieces `A="1` and `B="2`. That is several times as quick as asking lxml for them. What
is written in any other way is asked of the element, and put in this form.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property, lru_cache, partial

from idml_ls.formats.idml.index.summary import references_in
from idml_ls.formats.idml.schema import constraints, references
from idml_ls.formats.idml.schema.markup import name_of
from idml_ls.index.summary import Reference
from idml_ls.schema import rows
from idml_ls.schema.references import Row
from idml_ls.schema.values import TEXT, ValueType
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.escaping import attribute_value, escape
from idml_ls.text.node import Node

# Each piece gets a score, so that one `sum` in C says all there is to know of an element.
_REQUIRED = 1
_REFERS = 1 << 20
_SELF = 1 << 40
_UNFIT = 1 << 41
_UNREAD = 1 << 61  # it is not a plain `name="value`
_COUNT_BITS = _REFERS - 1
_REFERS_BITS = _SELF - _REFERS

_MEMORY = 1000  # things remembered for one kind of element
_LONGEST = 2000  # bytes in a thing that is worth remembering
_PLAIN_TAG = re.compile(rb"[\w:]+").fullmatch
_PLAIN_NAME = re.compile(r"(?!xmlns)\w+").fullmatch


#: Of an element's attributes or text: whether it plainly fits, its references, and if it has an id.
Verdict = tuple[bool, tuple[Reference, ...], bool]
#: Of a folded element that fits and defines nothing: how many elements are inside it, their tags,
#: and its references, each with how many elements after it that stands.
Contents = tuple[int, frozenset[str], list[tuple[Reference, int]]]


def _fits_both(kind: ValueType, limits: constraints.Range, value: str) -> bool:
    return kind.fits(value) and limits.allows(value)


class _Scores(dict[bytes, int]):
    """The score of each piece, on one kind of element."""

    def __init__(self, model: Model | None) -> None:
        self._model = model
        always = constraints.required(model) if model else ()
        #: The attributes that the schemas require, and those that InDesign always writes.
        self.required = {*(model.required_attributes if model else ()), *(a.name for a in always)}
        self._names: dict[str, tuple[Callable[[str], object], int, Row | None]] = {}
        #: The references of the pieces that have any.
        self.held: dict[bytes, tuple[Reference, ...]] = {}

    def __missing__(self, piece: bytes) -> int:
        name, equals, raw = piece.decode().partition('="')
        if not equals or '"' in raw:
            return _UNREAD
        fits, score, row = self._names.get(name) or self._learn(name)
        if name == "Self":
            return score  # every id is new, and any fits
        value = attribute_value(raw)
        if not fits(value):
            score += _UNFIT
        if row and (held := references_in(name, value, row, in_text=False)):
            score += _REFERS
            self.held[piece] = held
        self[piece] = score
        return score

    def _learn(self, name: str) -> tuple[Callable[[str], object], int, Row | None]:
        """A name's test for values, its score, and its row in the reference table."""
        model = self._model
        attribute = model.attribute(name) if model else None
        fits: Callable[[str], object] = TEXT.fits
        score, row = _SELF * (name == "Self"), None
        if model and attribute:
            fits, row = attribute.type.fits, references.attribute_row(model.key, name)
            score += _REQUIRED * (name in self.required) + _UNFIT * attribute.presence.newer
            if limits := constraints.range_of(model.key, name):
                fits = partial(_fits_both, attribute.type, limits)
        elif not _PLAIN_NAME(name):
            score = _UNREAD
        elif model and name == "type":
            fits = model.type_words.__contains__
        elif model:
            score += _UNFIT
        self._names[name] = (fits, score, row)
        return self._names[name]

    def forget(self) -> None:
        self.clear()
        self.held.clear()
        self._names.clear()


#: Of a child: its cache, whether it is unknown here or too new, and whether it may stand only once.
Step = tuple["Cache", bool, bool]


class Cache:
    """What to do with one kind of element."""

    def __init__(self, caches: Caches, model: Model | None) -> None:
        self._caches = caches
        self.model = model
        self._name = model.key.rpartition("/")[2] if model else ""
        checked = model if model and not model.open else None
        self._scores = _Scores(checked)
        self._required = len(self._scores.required)
        self.children = sum(child.least for child in checked.required_children) if checked else 0
        self.textless = checked is not None and not checked.texts
        # `Content` takes any text, and that of `Contents` is too large to copy for nothing.
        self.typed = checked is not None and any(
            word != rows.NOTHING or kind is not TEXT for word, kind in checked.texts.items()
        )
        self._limits = constraints.text_range(checked.key) if checked and self.typed else None
        self.any_text = not self.textless and not self.typed
        #: What `step` and `attributes` have said, by their arguments.
        self.steps: dict[str, Step] = {}
        self.verdicts: dict[bytes | None, Verdict] = {}
        self.folded: dict[bytes, Contents] = {}

    def remember(self, markup: bytes, contents: Contents) -> None:
        if len(self.folded) > _MEMORY // 4:
            self.folded.clear()
        if len(markup) < 4 * _LONGEST:
            self.folded[markup] = contents

    def step(self, tag: str) -> Step:
        model = self.model
        cache = self._caches.cache(self._caches.vocabulary.below(model, tag))
        if model is None or model.open:
            return cache, False, False
        child = model.child(name_of(tag))
        if child is None:
            return cache, True, False
        self.steps[tag] = (cache, child.presence.newer, child.most == 1)
        return self.steps[tag]

    def attributes(self, start_tag: bytes | None, node: Node) -> Verdict:
        """`start_tag` is as `start_tags` gives it, if it is at hand."""
        scores = self._scores
        name, _, body = (start_tag or b"").rstrip(b" /").partition(b" ")
        score, pieces = _UNREAD, []
        if _PLAIN_TAG(name) and (not body or body.endswith(b'"')):
            pieces = body[:-1].split(b'" ') if body else []
            score = sum(map(scores.__getitem__, pieces))
        if score >= _UNREAD:
            if start_tag and (b"'" in start_tag or start_tag.count(b'"') % 2):
                start_tag = None  # it may break off inside a value, and then other tags have it too
            pieces = [f'{n}="{escape(v)}'.encode("utf-8", "replace") for n, v in node.items()]
            score = sum(map(scores.__getitem__, pieces))

        held = sum(filter(None, map(scores.held.get, pieces)), ()) if score & _REFERS_BITS else ()
        verdict = (
            score < _UNFIT and score & _COUNT_BITS == self._required,
            held,
            score & _SELF > 0,
        )
        if len(scores) > 3 * _MEMORY or len(body) > 10 * _LONGEST:
            scores.forget()
        if start_tag is not None and not verdict[2] and len(start_tag) < _LONGEST:
            if len(self.verdicts) > _MEMORY:
                self.verdicts.clear()
            self.verdicts[start_tag] = verdict
        return verdict

    def text(self, word: str | None, text: str | None) -> Verdict:
        """Of a property's text, against its `type`."""
        if (typed := self._types.get(word)) is None:
            return False, (), False
        (kind, row), value = typed, text or ""
        if kind is None:
            return not value.strip(), (), False
        held = references_in(self._name, value, row, in_text=True) if row else ()
        fits = kind.fits(value) and (self._limits is None or self._limits.allows(value))
        return fits, held, False

    @cached_property
    def _types(self) -> dict[str | None, tuple[ValueType | None, Row | None]]:
        """For each value of `type`, that of the text, and its row in the reference table."""
        assert self.model
        key = self.model.key
        return {
            None if word == rows.NOTHING else word: (kind, references.text_row(key, word))
            for word, kind in self.model.texts.items()
        }


class Caches:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._caches: dict[Model | None, Cache] = {}
        self._above = {one_file: Cache(self, None) for one_file in (False, True)}

    def above(self, root: str, *, one_file: bool) -> Cache:
        """A cache for what holds a part's root."""
        above = self._above[one_file]
        if root not in above.steps:
            model = self.vocabulary.root(root, one_file=one_file)
            if model is None:
                above = Cache(self, None)  # nothing is kept of a tag that is half-typed
            above.steps[root] = (self.cache(model), False, False)
        return above

    def cache(self, model: Model | None) -> Cache:
        if model not in self._caches:
            self._caches[model] = Cache(self, model)
        return self._caches[model]


@lru_cache(maxsize=8)
def caches_for(vocabulary: Vocabulary, thread: int) -> Caches:
    """Each thread has its own, as one may forget what another is about to use."""
    return Caches(vocabulary)
