"""The commands that ask no question: they check, merge, draw, describe and write."""

import os
import pathlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Unpack

from ._answers import read_answer
from ._call import NAMING, Call, as_list, tested_in
from ._errors import InputError, MismatchError, warn
from ._keywords import Converting, Describing, Keywords, Number, Path, Reading, accept, spelled_out
from ._network import Names
from ._result import Document, Page, Result, parse


@dataclass(frozen=True)
class Verdict:
    """What `verify` has shown. Every cut is real, and meets the question."""

    cuts: int
    proved: bool
    """Whether a proof has established the status too."""
    not_checked: str | None
    claim: str = field(default="", compare=False)
    """All that was shown, in words."""
    not_proved: tuple[str, ...] = field(default=(), compare=False)
    """The fields of the result's JSON that were not shown."""
    caveats: tuple[str, ...] = field(default=(), compare=False)


def saved(call: Call, result: Result | Path, name: str) -> str:
    return call.write(name, result.json) if isinstance(result, Result) else os.path.abspath(result)


def replay(call: Call, network: object, result: Result | Path, keywords: Keywords) -> str:
    """Loads the network as it was read for the result, unless the keywords say otherwise."""
    if isinstance(result, Result) and result._origin is not None:
        keywords = result._origin.reading | keywords
    path = saved(call, result, "result.json")
    try:
        document = parse(pathlib.Path(path).read_text(encoding="utf-8"))
        source = document.get("input", {})
        asked = source.get("flags", {}) | document["question"]
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(f"{path} is not a result that can be read: {error}") from error
    named = [name for key in ["costs", "budgets", *NAMING] for name in as_list(asked.get(key))]
    named += tested_in(asked.get("where")) + tested_in(asked.get("vertex_where"))
    # The program takes these from the result, but they decide what it is handed.
    implied = {
        name: asked[name] for name in ("directed", "two_way", "nearest") if name in asked and name not in keywords
    }
    # Earlier releases passed a frame on as JSON, with its labels for ids.
    call.load(network, keywords | implied, named, by_label=source.get("format") in ("node-link", "hif"))
    for name in implied:
        del call.keywords[name]
    return path


@spelled_out(Reading)
def verify(
    network: object,
    result: Result | Path,
    /,
    *,
    proof: Path | Iterable[Path] | None = None,
    **keywords: Unpack[Reading],
) -> Verdict:
    """Recomputes a result's cuts from the network, without the solver, or raises MismatchError.

    With the `proof` that the question wrote, or those of all the shards, it also proves the status.
    """
    given = accept("verify", keywords, Reading.__annotations__)
    if proof is not None:
        given["proof"] = [proof] if isinstance(proof, (str, os.PathLike)) else list(proof)
    with Call() as call:
        verdict = parse(call.run("verify", replay(call, network, result, given)).output)
    if not verdict["verified"]:
        raise MismatchError(verdict["problems"])
    return Verdict(
        cuts=verdict["cuts"],
        proved=verdict.get("proved", False),
        not_checked=verdict.get("not_checked") or None,
        claim=verdict.get("claim", ""),
        not_proved=tuple(verdict.get("not_proved") or ()),
        caveats=tuple(verdict.get("caveats") or ()),
    )


@spelled_out(Reading)
def report(
    network: object,
    result: Result | Path,
    /,
    output: Path | None = None,
    *,
    geojson: Path | None = None,
    **keywords: Unpack[Reading],
) -> Page:
    """Draws a result as a page that works offline. It also writes that to `output`, and the cuts to `geojson`."""
    given = accept("report", keywords, Reading.__annotations__)
    if geojson is not None:
        given["geojson"] = geojson
    with Call() as call:
        page = pathlib.Path(output or pathlib.Path(call.scratch.name, "page.html"))
        outcome = call.run("report", replay(call, network, result, given | {"report": page}), json=False)
        if outcome.code == 4:
            raise MismatchError([outcome.output.strip() or outcome.messages[-1]])
        return Page(page.read_text(encoding="utf-8"))


def merge(*shards: Result | Path, require: Number | None = None) -> Result:
    """Combines the results of a job that `shard` split. Saved ones give names in place of the caller's objects."""
    origin = next((shard._origin for shard in shards if isinstance(shard, Result)), None)
    with Call() as call:
        call.keywords = {} if require is None else {"require": require}
        outcome = call.run("merge", *(saved(call, shard, f"shard-{i + 1}.json") for i, shard in enumerate(shards)))
    document: Document = parse(outcome.output)
    warnings = call.pass_on(map(call.translate, document.get("warnings", [])))
    if "stopped" in document:
        rerun = sorted(document["shards"]["missing"] + document["shards"]["stopped"])
        warn(f"the status is {document['status']}" + (f", until shards {rerun} run to their end" if rerun else ""))
    return read_answer(outcome.output, document, origin.names if origin else Names(), warnings, origin)


@spelled_out(Describing)
def info(network: object, /, **keywords: Unpack[Describing]) -> Document:
    """Says how a network is read: its sizes, costs and components, and every guess."""
    with Call() as call:
        call.load(network, accept("info", keywords, Describing.__annotations__), None)
        document = parse(call.run("info").output)
    document["warnings"] = call.pass_on(map(call.translate, document["warnings"]))
    return document


@spelled_out(Converting)
def convert(network: object, output: Path, /, **keywords: Unpack[Converting]) -> None:
    """Writes a network to a file, in the format that its name or `to` gives."""
    with Call() as call:
        call.load(network, accept("convert", keywords, Converting.__annotations__), None)
        call.pass_on(warnings_in(call.run("convert", os.path.abspath(output), json=False).messages))


def warnings_in(messages: Iterable[str]) -> list[str]:
    return [message.removeprefix("warning: ") for message in messages if message.startswith("warning: ")]


def generate(family: str, output: Path, /, **keywords: int | str | os.PathLike[str]) -> None:
    """Writes a seeded network to experiment on. `hypercut generate --help` lists the families and their keywords."""
    given: Mapping[str, object] = keywords
    with Call() as call:
        call.keywords = accept("generate", given, given) | {"output": output}
        call.pass_on(warnings_in(call.run("generate", family, json=False).messages))
