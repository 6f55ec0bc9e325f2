import json
import os
import signal
import subprocess
import sys

import networkx
import pytest

import hypercut


def endless(**keywords):
    """Asks for more trials than can ever run."""
    return hypercut.mincut(networkx.cycle_graph(200), method="qpt", trials=10**15, threads=1, **keywords)


def test_ctrl_c_keeps_the_best_so_far():
    lines = []

    def press(line):
        lines.append(line)
        if "best" in line:
            signal.raise_signal(signal.SIGINT)

    with pytest.warns(hypercut.HypercutWarning, match="interrupt"):
        result = endless(progress=press)
    assert (result.status, result.stopped, result.value) == ("feasible", "interrupt", 2) and "trials" in lines[-1]


@pytest.mark.skipif(sys.platform == "win32", reason="it signals a group of processes")
def test_a_terminals_ctrl_c_counts_once():
    script = "import test_process; print(test_process.endless().stopped)"
    with subprocess.Popen(
        [sys.executable, "-c", script],
        cwd=os.path.dirname(__file__),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as python:
        assert python.stderr.readline().startswith("hypercut: ")  # progress is shown by default
        os.killpg(python.pid, signal.SIGINT)
        assert python.communicate(timeout=60)[0] == "interrupt\n"


@pytest.mark.skipif(sys.platform == "win32", reason="it waits for any child")
def test_an_exception_leaves_nothing_behind(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with pytest.raises(ZeroDivisionError):
        endless(progress=lambda line: 1 / 0)
    assert os.listdir(tmp_path) == []
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


@pytest.mark.skipif(sys.platform == "win32", reason="it waits for any child")
def test_an_endless_stream_ends_with_its_loop(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    for count, cut in enumerate(hypercut.stream(networkx.grid_2d_graph(20, 20), all=True, budget={"count": 60})):
        if count == 1000:
            break
    assert cut.costs["count"] > 4 and os.listdir(tmp_path) == []
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


@pytest.mark.skipif(sys.platform == "win32", reason="it makes links")
def test_an_installed_program_is_found(tmp_path, monkeypatch):
    program = hypercut._process.binary()
    for folder in ("launcher", "real"):
        (tmp_path / folder).mkdir()
    (tmp_path / "launcher/hypercut").write_text("#!/usr/bin/env python\nfrom hypercut.__main__ import main\n")
    (tmp_path / "launcher/hypercut").chmod(0o755)
    (tmp_path / "real/hypercut").symlink_to(program)
    monkeypatch.delenv("HYPERCUT_BINARY", raising=False)
    monkeypatch.setattr(hypercut._process, "__file__", str(tmp_path / "_process.py"))  # a package that carries none
    monkeypatch.setenv("PATH", f"{tmp_path}/launcher:{tmp_path}/real")
    assert hypercut._process.binary() == str(tmp_path / "real/hypercut") and hypercut.mincut([(1, 2)]).value == 1
    monkeypatch.setenv("PATH", f"{tmp_path}/launcher")
    with pytest.raises(hypercut.HypercutError, match="HYPERCUT_BINARY"):
        hypercut.mincut([(1, 2)])
    monkeypatch.setenv("HYPERCUT_BINARY", program)
    assert json.loads(hypercut.mincut([(1, 2)]).json)["release"] == hypercut.__version__


def test_no_other_library_is_imported():
    script = "import sys, hypercut; hypercut.mincut([(1, 2)]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "hypercut" in loaded and not {"networkx", "igraph", "pandas", "scipy", "numpy"} & set(loaded)
