"""`check` in several processes, forked and spawned."""

import subprocess
import sys

import psutil
import pytest
from documents import BADGE, HOURS, brochure, call, zipped

TYPO = (BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Bdage")
SLIP = (HOURS, "<Cell ", '<Cell RowSpn="1" ')
#: Any input is large enough, and the machine has cores to spare.
EAGER = (
    "from idml_ls import workers; workers._FORK_SHARE = workers._SPAWN_SHARE = 1;"
    "workers.cores = lambda: 3; workers.MAY_FORK &= {};"
)
ways = pytest.mark.parametrize("fork", [True, False], ids=["forked", "spawned"])


def command(fork, *arguments, setup=""):
    program = f"{EAGER.format(fork)}{setup}from idml_ls.cli.main import run; run()"
    return [sys.executable, "-c", program, "check", "--format", "json", *arguments]


@ways
@pytest.mark.parametrize("form", ["folder", "zip", "many"])
def test_workers_find_what_one_process_finds(tmp_path, fork, form):
    path = brochure(tmp_path / "b", TYPO, SLIP)
    if form != "folder":
        path = zipped(path, tmp_path / "c.idml")
    path = tmp_path if form == "many" else path
    # The parent takes no batch of parts until a worker has answered.
    patient = "ready = workers._ready; workers._ready = lambda these, _: ready(these, None);"
    ran = subprocess.run(command(fork, path, setup=patient), capture_output=True, encoding="utf-8")
    assert "RowSpn" in ran.stdout
    assert (ran.returncode, ran.stdout, ran.stderr) == call("check", "--format", "json", path)


@ways
def test_workers_end_with_their_parent_and_let_go_of_its_output(tmp_path, fork):
    for name in "abc":
        brochure(tmp_path / name)
    stuck = (
        "import time; from idml_ls.cli import json_reports;"
        "json_reports.JsonReport.add = lambda *_: (print(flush=True), time.sleep(600));"
    )
    with subprocess.Popen(command(fork, tmp_path, setup=stuck), stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        workers = psutil.Process(parent.pid).children(recursive=True)
        parent.terminate()
        assert len(workers) >= 3
        parent.communicate(timeout=60)
    alive = psutil.wait_procs(workers, timeout=5)[1]
    assert [worker for worker in alive if worker.status() != psutil.STATUS_ZOMBIE] == []
