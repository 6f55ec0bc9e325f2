"""The questions.

Each takes a network: a path or a list of paths, a graph of NetworkX or igraph, a pandas frame,
a SciPy sparse matrix, a hypergraph of XGI or HyperNetX, or a list of edges. Ctrl-C returns the
best answer so far, with a warning.
"""

import builtins
import json
from collections.abc import Collection, Generator, Mapping
from dataclasses import replace
from typing import Unpack

from . import _process
from ._answers import Hardened, Risk, read_answer
from ._call import Call
from ._errors import UsageError, warn
from ._keywords import Cheapest, Hardening, Impact, Interdiction, Keywords, Limited, Listing, Reading, Risking, WhatIf
from ._keywords import accept, spelled_out
from ._result import Cut, Origin, Result, parse, read_cut


def checked(function: str, given: Mapping[str, object], known: Collection[str]) -> Keywords:
    keywords = accept(function, given, known)
    if "budget" in keywords and isinstance(keywords["budget"], Mapping) == (function == "interdict"):
        form = "one number" if function == "interdict" else "a dict, such as {'count': 3}"
        raise UsageError(f"the budget= of {function} is {form}")
    return keywords


def conclude(call: Call, keywords: Keywords, outcome: _process.Outcome) -> Result:
    document = parse(outcome.output)
    warnings = call.pass_on(map(call.translate, document.get("warnings", [])))
    if "stopped" in document:
        warn(f"the run stopped early ({document['stopped']}), so the status is {document['status']}")
    if "proof" in keywords and outcome.code == 3 and outcome.messages and "proof" in outcome.messages[-1]:
        warn(outcome.messages[-1])
    reading = {
        name: value for name, value in keywords.items() if name in Reading.__annotations__ and name != "progress"
    }
    return read_answer(outcome.output, document, call.names, warnings, Origin(reading, call.names.detached()))


def ask(function: str, network: object, given: Mapping[str, object], known: Collection[str]) -> Result:
    keywords = checked(function, given, known)
    with Call() as call:
        call.load(network, keywords)
        outcome = call.run(function.replace("_", "-"))
    return conclude(call, keywords, outcome)


@spelled_out(Cheapest)
def mincut(network: object, /, **keywords: Unpack[Cheapest]) -> Result:
    """Finds the cut whose largest cost is least.

    By default the costs are a frame's numeric columns, or a graph's `weight`, or else `count`.
    """
    return ask("mincut", network, keywords, Cheapest.__annotations__)


@spelled_out(Limited)
def budget(network: object, /, **keywords: Unpack[Limited]) -> Result:
    """Finds a cut within every limit in `budget`, or proves that there is none."""
    return ask("budget", network, keywords, Limited.__annotations__)


@spelled_out(Cheapest)
def pareto(network: object, /, **keywords: Unpack[Cheapest]) -> Result:
    """Finds every best trade-off between the costs, each with one cut."""
    return ask("pareto", network, keywords, Cheapest.__annotations__)


@spelled_out(Interdiction)
def interdict(network: object, /, **keywords: Unpack[Interdiction]) -> Result:
    """Finds the removal, at a `price` within `budget`, that leaves the least `capacity` in some cut."""
    return ask("interdict", network, keywords, Interdiction.__annotations__)


@spelled_out(Impact)
def impact(network: object, /, **keywords: Unpack[Impact]) -> Result:
    """Finds the most that 1, 2, 3 or more failures can cut off, or with a `demand` leave unserved.

    Without a `budget` it stops at four failures more than the fewest that make a cut.
    """
    return ask("impact", network, keywords, Impact.__annotations__)


@spelled_out(Listing)
def list(network: object, /, **keywords: Unpack[Listing]) -> Result:
    """Lists the minimal cuts: by default the ten with the fewest failures."""
    return ask("list", network, keywords, Listing.__annotations__)


@spelled_out(WhatIf)
def what_if(network: object, /, **keywords: Unpack[WhatIf]) -> Result:
    """Measures the loss when the items in `failed` fail, those of each of the `scenarios`, or `each` item alone."""
    return ask("what_if", network, keywords, WhatIf.__annotations__)


@spelled_out(Risking)
def risk(network: object, /, **keywords: Unpack[Risking]) -> Risk:
    """Bounds how likely a loss is, and to whom, when each item is `down` with some chance or fails at some `rate`."""
    result = ask("risk", network, keywords, Risking.__annotations__)
    assert isinstance(result, Risk)
    return result


@spelled_out(Hardening)
def harden(network: object, /, **keywords: Unpack[Hardening]) -> Hardened:
    """Finds the best plans of items to protect and `candidates` to build, against the failures within `budget`."""
    result = ask("harden", network, keywords, Hardening.__annotations__)
    assert isinstance(result, Hardened)
    return result


class Stream:
    """The cuts of a list, as they are found. Leaving a `with` block, or `close`, ends the search."""

    def __init__(self, network: object, keywords: Keywords) -> None:
        self._outcome: dict[str, Result] = {}  # which the generator holds in place of self, so that no cycle forms
        self._cuts = streamed(network, keywords, self._outcome)

    @property
    def result(self) -> Result | None:
        """The status, count and warnings, without the cuts. It is None until the last cut is taken."""
        return self._outcome.get("result")

    def __iter__(self) -> "Stream":
        return self

    def __next__(self) -> Cut:
        return next(self._cuts)

    def close(self) -> None:
        self._cuts.close()

    def __enter__(self) -> "Stream":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def streamed(network: object, keywords: Keywords, outcome: dict[str, Result]) -> Generator[Cut, None, None]:
    """The JSON of a list opens its cuts on the first line, and gives each a line of its own."""
    decode, in_cuts = json.JSONDecoder().raw_decode, False
    rest: builtins.list[str] = []
    with Call() as call:
        call.load(network, keywords)
        lines = _process.stream(*call.command_line("list"), call.progress)
        try:
            while True:
                line = next(lines)
                if in_cuts and line.startswith("{"):
                    cut, end = decode(line)
                    yield read_cut(cut, call.names)
                    line = line[end:].removeprefix(",")
                    if not line:
                        continue
                in_cuts = not rest and line.endswith('"cuts":[')
                rest.append(line)
        except StopIteration as finished:
            ended = call.checked(replace(finished.value, output="\n".join(rest)))
        finally:
            lines.close()
    outcome["result"] = conclude(call, keywords, ended)


@spelled_out(Listing)
def stream(network: object, /, **keywords: Unpack[Listing]) -> Stream:
    """Gives the cuts of `list` one at a time, as they are found, so that a list may be longer than fits in memory."""
    return Stream(network, checked("stream", keywords, Listing.__annotations__))
