"""Runs the program, shows its progress, and turns Ctrl-C into a request to stop."""

import contextlib
import os
import queue
import re
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from ._errors import HypercutError

Progress = bool | Callable[[str], object]

PROGRESS_LINE = re.compile(r"\d+\.\ds \w+")


@dataclass(frozen=True)
class Outcome:
    code: int
    output: str
    # What standard error was told, but for progress.
    messages: list[str]


def binary() -> str:
    """Finds the program: where HYPERCUT_BINARY says, in this package, or on the PATH."""
    if chosen := os.environ.get("HYPERCUT_BINARY"):
        if not os.path.isfile(chosen):
            raise HypercutError(f"HYPERCUT_BINARY names {chosen}, which is no file")
        return os.path.abspath(chosen)
    name = "hypercut.exe" if sys.platform == "win32" else "hypercut"
    carried = Path(__file__).with_name("bin") / name
    if carried.is_file():
        return str(carried)
    for folder in os.get_exec_path():
        path = os.path.join(folder, name)
        if os.path.isfile(path) and os.access(path, os.X_OK) and not is_launcher(path):
            return os.path.abspath(path)
    raise HypercutError("the hypercut program is neither in this package nor on the PATH: set HYPERCUT_BINARY to it")


def is_launcher(path: str) -> bool:
    """Whether a command is what pip wrote to start this package, which would only come back here."""
    largest = 1 << 20  # a launcher for Windows has about 100 KB, and the program several MB
    return os.path.getsize(path) < largest and b"hypercut.__main__" in Path(path).read_bytes()


def version() -> str:
    return run(["--version"], None, False).output.split()[-1]


def run(arguments: Sequence[str], folder: str | None, progress: Progress) -> Outcome:
    with tempfile.TemporaryFile() as output:
        child = start([binary(), *arguments], folder, output.fileno())
        try:
            messages = follow(child, progress)
        finally:
            child.kill()  # which does nothing once it has ended
            child.wait()
        output.seek(0)
        return Outcome(child.returncode, output.read().decode(), messages)


def stream(arguments: Sequence[str], folder: str | None, progress: Progress) -> Generator[str, None, Outcome]:
    """Yields the lines of the output as they come. The program waits while they are not taken."""
    child = start([binary(), *arguments], folder, subprocess.PIPE)
    lines: queue.Queue[tuple[bool, bytes]] = queue.Queue(maxsize=256)

    def read(pipe: IO[bytes], is_output: bool) -> None:
        with pipe:
            for line in pipe:
                lines.put((is_output, line))
        lines.put((is_output, b""))

    pipes = [(child.stdout, True), (child.stderr, False)]
    readers = [threading.Thread(target=read, args=pipe, daemon=True) for pipe in pipes]
    for reader in readers:
        reader.start()
    said, ended = [], 0
    try:
        while ended < len(readers):
            try:
                is_output, line = lines.get(timeout=0.2)  # Windows cannot interrupt an endless wait
            except queue.Empty:
                continue
            text = line.decode(errors="replace").rstrip()
            if not line:
                ended += 1
            elif is_output:
                yield text
            elif PROGRESS_LINE.match(text):
                show(text, progress)
            else:
                said.append(text)
        return Outcome(child.wait(), "", join_messages(said))
    finally:
        child.kill()
        child.wait()
        while not sys.is_finalizing() and any(reader.is_alive() for reader in readers):
            with contextlib.suppress(queue.Empty):
                lines.get(timeout=0.01)


def start(command: list[str], folder: str | None, output: int) -> "subprocess.Popen[bytes]":
    # In a group of its own the program misses the terminal's Ctrl-C, and so gets only the one that is passed on.
    # If Python dies, the next line of progress meets a closed pipe, and that ends the program.
    group = 0
    if sys.platform == "win32":
        group = subprocess.CREATE_NEW_PROCESS_GROUP
    try:
        return subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            start_new_session=sys.platform != "win32",
            creationflags=group,
        )
    except OSError as error:
        size = sum(map(len, command))
        raise HypercutError(f"cannot run {command[0]} with {size} characters of arguments: {error}") from error


def follow(child: "subprocess.Popen[bytes]", progress: Progress) -> list[str]:
    """Waits for the program's end. The first Ctrl-C asks it to stop, and the second is raised."""
    lines: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()

    def read() -> None:
        assert child.stderr is not None
        with child.stderr as stream:
            for line in stream:
                lines.put(line)
        lines.put(None)

    threading.Thread(target=read, daemon=True).start()
    said: list[str] = []
    asked_to_stop = ended = False
    while True:
        try:
            while not ended:
                try:
                    line = lines.get(timeout=0.2)  # Windows cannot interrupt an endless wait
                except queue.Empty:
                    continue
                if line is None:
                    ended = True
                elif PROGRESS_LINE.match(text := line.decode(errors="replace").rstrip()):
                    show(text, progress)
                else:
                    said.append(text)
            child.wait()
            return join_messages(said)
        except KeyboardInterrupt:
            if asked_to_stop:
                raise
            asked_to_stop = True
            interrupt(child)


def interrupt(child: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        child.send_signal(signal.CTRL_BREAK_EVENT)
    else:
        child.send_signal(signal.SIGINT)


def show(line: str, progress: Progress) -> None:
    if callable(progress):
        progress(line)
    elif progress:
        print("hypercut:", line, file=sys.stderr, flush=True)


def join_messages(lines: Iterable[str]) -> list[str]:
    """A message starts with the program's name, and may go on for more lines."""
    messages: list[str] = []
    for line in lines:
        if line.startswith("Run 'hypercut "):
            continue
        if line.startswith("hypercut: ") or not messages:
            messages.append(line.removeprefix("hypercut: "))
        else:
            messages[-1] += "\n" + line
    return messages
