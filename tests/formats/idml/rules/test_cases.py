"""Edits to the example that the checker once judged wrongly. Each stands for a kind.

The expectations in `cases.json` are model-labelled, and its counts are from 286 exports.
"""

import json
from pathlib import Path

import pytest
from documents import brochure, findings

CASES = json.loads(Path(__file__).with_name("cases.json").read_bytes())


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_a_case(tmp_path, case):
    edits = [(edit["part"], edit["find"], edit["replace"]) for edit in case["edits"]]
    found = findings(brochure(tmp_path, *edits), "--hints")
    grave = [f for f in found if f["severity"] in ("error", "warning")]
    if case["expect"] == "caught":
        assert any(case.get("says", "") in f["message"] for f in grave), found
    elif case["expect"] == "one":
        assert len(grave) == 1
    elif case["expect"] == "not-error":
        assert found
        assert "error" not in [f["severity"] for f in found]
    else:
        assert (case["expect"], grave) == ("quiet", [])
