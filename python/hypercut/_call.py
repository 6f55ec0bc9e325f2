"""One run of the program: its input files, its flags, and its messages in the caller's terms."""

import contextlib
import datetime
import gc
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from . import _document, _process, _tables
from ._adapters import adapt, is_a, is_square
from ._cells import Sheet, coordinates_of, quoted, sheet_of
from ._errors import HypercutError, InputError, UsageError, warn
from ._frames import NO_ROLES, NODE_ROLES, SPARE_ID, FrameNames, drop_idle_index, role_columns, roles_in, spell_nodes
from ._keywords import FILES_ONLY, ITEMS, LAYOUT, NODES, PATHS, TABLES, Keywords
from ._keywords import Hardening, Interdiction, Listing, Risking, WhatIf
from ._network import Attribute, Names, NetworkNames, Rows, number_text
from ._result import Document, parse

COORDINATES = "x y X Y pos lon lat long longitude latitude Longitude Latitude".split()
# The keywords whose values, or whose keys, name attributes.
NAMING = """cost budget scale capacity price vertex_weight supply_if group layer layer_cost
demand supply_capacity down rate repair_hours per protect_price add_price""".split()
# Nearly all floats are rounded, and answers hold all the same, so that is recorded but not issued.
ROUNDED = "has more digits than fit, so it is rounded"
# Only the probe of a frame can say this, since the ids are then made distinct.
SHARED_IDS = "share their ids"
KNOWN = {name for kind in (Listing, Interdiction, WhatIf, Risking, Hardening) for name in kind.__annotations__}
FRAME_FILE = "network.csv"


class Written(str):
    """The path of a table that a call wrote, as the program gets it."""


def paths_in(network: object) -> list[str] | None:
    files = network if isinstance(network, (list, tuple)) else [network]
    if files and all(isinstance(file, (str, os.PathLike)) for file in files):
        return [os.fspath(file) for file in files]
    return None


def as_list(value: object) -> list[str]:
    if isinstance(value, str):
        return [value]
    return [str(name) for name in value] if isinstance(value, Iterable) else []


def conditions(where: object) -> list[str]:
    return [f"{name}={value}" for name, value in where.items()] if isinstance(where, Mapping) else as_list(where)


def tested_in(where: object) -> list[str]:
    return [re.split("[!<>=]", condition)[0].strip() for condition in conditions(where)]


def names_in(keywords: Keywords) -> list[str]:
    """Lists the attributes that some keywords mention."""
    names = [name for keyword in NAMING for name in as_list(keywords.get(keyword))]
    return names + tested_in(keywords.get("where")) + tested_in(keywords.get("vertex_where"))


def is_frame(thing: object) -> bool:
    return is_a(thing, "pandas.DataFrame")


def is_pair_of_frames(thing: object) -> bool:
    return isinstance(thing, tuple) and len(thing) == 2 and all(map(is_frame, thing))


def several(tables: object) -> list[object]:
    return list(tables) if isinstance(tables, (list, tuple)) else [tables]


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """A tuple for each edge makes no cycles, but would make the collector walk the caller's graph many times."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class Call:
    """A context in which the program can be run on one network."""

    def __init__(self) -> None:
        self.scratch = tempfile.TemporaryDirectory(prefix="hypercut-")
        self.files: list[str] = []
        self.keywords: Keywords = {}
        self.names = Names()
        self.warnings: list[str] = []
        self.progress: _process.Progress = True
        # By the name of each file that was written: what it stands for, and what a line of it describes.
        self.written: dict[str, tuple[str, Callable[[int], str | None]]] = {}
        self.headers: set[str] = set()

    def __enter__(self) -> "Call":
        return self

    def __exit__(self, *exception: object) -> None:
        self.scratch.cleanup()

    def write(self, name: str, text: str) -> str:
        path = os.path.join(self.scratch.name, name)
        with open(path, "w", encoding="utf-8", errors="backslashreplace", newline="") as file:
            file.write(text)
        return path

    @property
    def in_memory(self) -> bool:
        return isinstance(self.names, NetworkNames)

    def load(
        self, network: object, keywords: Keywords, named: Iterable[str] | None = (), by_label: bool = False
    ) -> None:
        """Prepares the input. Of a graph it passes on the attributes that the keywords or `named` mention,
        or all if that is None. A frame goes whole, and with `by_label` its labels replace its ids."""
        self.keywords = dict(keywords)
        progress = self.keywords.pop("progress", True)
        self.progress = progress if callable(progress) else bool(progress)
        with collector_paused():
            if (paths := paths_in(network)) is not None:
                self.files = paths
            elif isinstance(network, tuple) and is_pair_of_frames(network):
                self.keywords["vertex_table"] = [network[0], *several(keywords.get("vertex_table", []))]
                self.load_frame(network[1], named or (), by_label)
            elif is_frame(network) and (keywords.keys() & LAYOUT or not is_square(network)):
                self.load_frame(network, named or (), by_label)
            else:
                self.load_graph(network, named)
            for keyword in TABLES:
                if keyword in self.keywords:
                    self.write_tables(keyword)

    def refuse(self, keywords: Iterable[str], thing: object) -> None:
        for name in sorted(self.keywords.keys() & keywords):
            raise UsageError(f"{name}= does not apply to a {type(thing).__name__}")

    def load_graph(self, thing: object, named: Iterable[str] | None) -> None:
        keywords = self.keywords
        network = adapt(thing, keywords)
        self.refuse(FILES_ONLY | LAYOUT | {"matrix"}, thing)
        follows_direction = bool(keywords.get("directed") or keywords.get("two_way"))
        if network.ordered and not follows_direction:
            network.tails = None

        every = named is None or "apply" in keywords
        wanted = ["count", *(map(str, network.attribute_names()) if every else ()), *(named or ()), *names_in(keywords)]
        if "layer" in keywords or "cost" not in keywords:
            wanted.append("weight")
        drawn = COORDINATES if keywords.keys() & {"report", "geojson", "output", "nearest"} else []
        if keywords.keys() & {"report", "geojson", "output"}:
            wanted.append("geometry")

        def columns(attribute: Attribute, names: list[str]) -> dict[str, Sequence[object]]:
            return {name: values for name in dict.fromkeys(names) if (values := attribute(name)) is not None}

        self.names = names = NetworkNames(network)
        of_edges, of_nodes = columns(network.edge_attribute, wanted), columns(network.node_attribute, wanted + drawn)
        if (group := keywords.get("group")) in of_edges:
            of_edges[str(group)] = self.group_cells(names, of_edges[str(group)])
        self.write(_document.FILE, _document.text(names, of_nodes, of_edges, follows_direction))
        self.written[_document.FILE] = "", lambda line: _document.locate(names, line)
        self.files, self.warnings = [_document.FILE], list(network.warnings)

    def group_cells(self, names: NetworkNames, cells: Sequence[object]) -> list[object]:
        separator = self.keywords.get("group_separator")
        return names.group_cells(cells, None if separator is None else str(separator))

    def load_frame(self, frame: Any, named: Iterable[str], by_label: bool) -> None:
        self.refuse(FILES_ONLY | {"matrix"}, frame)
        if (coordinates := coordinates_of(frame)) is not None:
            self.keywords.setdefault("coordinates", coordinates)
        sheet = sheet_of(frame)
        info = self.probe(sheet, FRAME_FILE, "")
        roles = roles_in(info)
        drop_idle_index(sheet, roles, [*named, *names_in(self.keywords)])
        self.names = names = FrameNames(sheet, roles, info["vertices"], by_label)
        self.warnings = [warning for warning in info["warnings"] if SHARED_IDS in warning]
        if "copies_column" in self.keywords:
            names.count_copies(sheet.named(str(self.keywords["copies_column"])))
        if sheet.named(SPARE_ID):
            self.keywords["edge_column"] = SPARE_ID
        self.spell_groups(sheet, names)
        self.files = [self.write_sheet(FRAME_FILE, "", sheet)]
        if not frame.index.is_unique and not roles.get("vertex"):
            self.warnings.append("the frame's index repeats labels, so a cut's edges are ambiguous: use reset_index()")

    def spell_groups(self, sheet: Sheet, names: NetworkNames) -> None:
        column = sheet.named(str(self.keywords["group"])) if "group" in self.keywords else None
        if column is not None:
            column.cells = [cell if isinstance(cell, str) else "" for cell in self.group_cells(names, column.values)]

    def probe(self, sheet: Sheet, file: str, keyword: str) -> Document:
        """Asks the program which columns it takes for the nodes and the ids."""
        self.write_sheet(file, keyword, sheet)
        layout = {name: self.keywords[name] for name in self.keywords.keys() & LAYOUT}
        for name in self.keywords.keys() & {"group", "layer"}:
            if sheet.named(str(self.keywords[name])):  # which is then no column of ids
                layout["group"] = self.keywords[name]
        where = self.keywords.get("where")
        if where and not keyword and all(map(sheet.named, tested_in(where))):  # which may leave out broken rows
            layout["where"] = where
        arguments = ["info", "--json", "--cost=count", "--missing=0", *self.flags(layout), "--", file]
        if not layout.keys() & LAYOUT and all(column.header.isdecimal() for column in sheet.columns):
            raise InputError(NO_ROLES)  # and the program would take the header for an edge
        outcome = self.checked(_process.run(arguments, self.scratch.name, False))
        return parse(outcome.output)

    def write_sheet(self, file: str, keyword: str, sheet: Sheet) -> Written:
        path = self.write(file, sheet.text())
        self.headers.update(column.header for column in sheet.columns)
        self.written[file] = keyword and f"{keyword}=", sheet.locate
        return Written(file if self.in_memory else path)

    def write_tables(self, keyword: str) -> None:
        """Puts a file in the place of each table that a keyword holds."""
        given = self.keywords[keyword]
        tables = several(given) if keyword in ("vertex_table", "edge_table") else [given]
        for at, table in enumerate(tables):
            if not isinstance(table, (str, os.PathLike)):
                file = f"{keyword}{at + 1 if at else ''}.csv"
                tables[at] = self.write_sheet(file, keyword, self.sheet_for(keyword, table))
        self.keywords[keyword] = tables

    def sheet_for(self, keyword: str, table: object) -> Sheet:
        if keyword == "vertex_table":
            if (coordinates := coordinates_of(table)) is not None:
                self.keywords.setdefault("coordinates", coordinates)
            return _tables.vertex_sheet(table, self.names, self.keywords.get("vertex_key"), names_in(self.keywords))
        if keyword == "edge_table":
            return _tables.edge_sheet(table, self.names)
        if keyword == "group_costs":
            return _tables.group_sheet(table, self.names, str(self.keywords.get("group")))
        if keyword == "supply_table":
            return _tables.supply_sheet(table, self.names)
        if keyword == "scenarios":
            return _tables.scenario_sheet(table, self.names)
        return self.candidate_sheet(table)

    def candidate_sheet(self, frame: object) -> Sheet:
        if not is_frame(frame):
            raise TypeError(f"candidates= must be a path or a DataFrame, not a {type(frame).__name__}")
        sheet = sheet_of(frame)
        roles = roles_in(self.probe(sheet, "candidates.csv", "candidates"))
        drop_idle_index(sheet, roles, names_in(self.keywords))
        if isinstance(self.names, NetworkNames):
            for column, role in role_columns(sheet, roles, NODE_ROLES):
                spell_nodes(column, role, self.names.cell_name)
            self.spell_groups(sheet, self.names)
        ids = [column.cells for column, _ in role_columns(sheet, roles, ["edge"])]
        self.names.candidates = Rows(sheet.labels, ids[0] if ids else [""] * len(sheet.labels))
        return sheet

    def flags(self, keywords: Keywords) -> list[str]:
        flags = []
        for name, value in keywords.items():
            flag = "--" + name.replace("_", "-")
            if value is True and name not in NODES | ITEMS:
                flags.append(flag)
            else:
                flags += [f"{flag}={text}" for text in self.spell(name, value)]
        return flags

    def spell(self, name: str, value: object) -> Iterable[str]:
        """Gives the values of a flag, which is repeated for each."""
        if name in NODES:
            if not (nodes := self.names.node_names(value)):
                raise UsageError(f"{name}= lists no node")
            return map(quoted, nodes)
        if name in ITEMS:
            return map(quoted, self.names.item_names(value))
        if name in PATHS:
            if (paths := paths_in(value)) is None:
                raise TypeError(f"{name}= must be a path, not a {type(value).__name__}")
            return [path if isinstance(path, Written) else os.path.abspath(path) for path in paths]
        if name == "cost":
            return map(quoted, as_list(value))
        if name in ("where", "vertex_where"):
            return conditions(value)
        if name == "ignore_column":
            return as_list(value)
        if name == "fail":
            kinds = as_list(value)
            return [",".join(sorted(kinds) if isinstance(value, (set, frozenset)) else kinds)]
        if isinstance(value, Mapping):
            return [quoted(f"{key}={number_text(amount)}") for key, amount in value.items()]
        if isinstance(value, datetime.timedelta):
            return [f"{value.total_seconds() / (3600 if name == 'repair_hours' else 1):f}"]
        if name == "shard" and isinstance(value, (tuple, list)):
            return ["/".join(map(str, value))]
        return [number_text(value)]

    def command_line(self, command: str, *operands: str, json: bool = True) -> tuple[list[str], str | None]:
        """Gives the program's arguments, and the folder to run it in."""
        arguments = [command, *["--json"] * json, *self.flags(self.keywords), "--", *self.files, *operands]
        return arguments, self.scratch.name if self.in_memory else None

    def run(self, command: str, *operands: str, json: bool = True) -> _process.Outcome:
        return self.checked(_process.run(*self.command_line(command, *operands, json=json), self.progress))

    def checked(self, outcome: _process.Outcome) -> _process.Outcome:
        """Raises an exception unless the program answered, in full or in part."""
        outcome = replace(outcome, messages=[self.translate(message) for message in outcome.messages])
        if outcome.code in (0, 4) or outcome.code == 3 and outcome.output:
            return outcome
        if outcome.code == 3 or outcome.code == -2:  # stopped with nothing to show
            raise KeyboardInterrupt
        problem = outcome.messages[-1] if outcome.messages else f"the program ended with code {outcome.code}"
        raise {1: InputError, 2: UsageError}.get(outcome.code, HypercutError)(problem + self.attribute_hint())

    def attribute_hint(self) -> str:
        """The program knows only the attributes that it was handed, so it cannot suggest another."""
        if not isinstance(self.names, NetworkNames) or isinstance(self.names, FrameNames):
            return ""
        known = [str(name) for name in self.names.network.attribute_names()]
        asked = [name for keyword in NAMING for name in as_list(self.keywords.get(keyword))]
        if self.keywords.keys() & {"layer", *TABLES} or set(asked) <= {*known, "count"}:
            return ""
        return f" (the network's attributes are {known})"

    def translate(self, message: str) -> str:
        """Speaks of keywords in place of flags, and of nodes and edges in place of a file's lines."""

        def keyword(match: re.Match[str]) -> str:
            name, word = match[1].replace("-", "_"), match[2] or ""
            if name not in KNOWN:
                return match[0]
            if "=" in word or word in self.headers or word in ("point", "comma", "degrees", "planar", "count"):
                return f"{name}={word!r}"
            is_value = re.fullmatch(r"\d[\d.]*|inf|[A-Z]+|", word)
            return f"{name}={word}" if is_value else f"{name}= {word}"

        message = re.sub(r'"(--[a-z-]+)" flag:', r"\1:", message)
        message = re.sub(r"(?<![\w\"-])--([a-z]+(?:-[a-z]+)*)(?: (\w+(?:(?:\.|!?=)\w+)*))?", keyword, message)
        for file, (title, locate) in self.written.items():
            message = self.relocate(message, file, title, locate)
        return message

    def relocate(self, message: str, file: str, title: str, locate: Callable[[int], str | None]) -> str:
        """A message starts with the file that it is about, or else its lines are the network's."""

        def place(match: re.Match[str]) -> str:
            return locate(int(match[1])) or "the header"

        named = re.match(rf"(warning: )?(?:{re.escape(self.scratch.name + os.sep)})?{re.escape(file)}[:,] ?", message)
        if named is None and (title or re.match(r"(warning: )?[^:\"]*\.\w+[:,]", message)):
            return message
        rest = message[named.end() :] if named else message
        rest = re.sub(r"^(\d+)(?::\d+)?(?=:)", place, rest) if named else rest
        rest = re.sub(r"\bline (\d+)(?::\d+)?", place, rest)
        return (named and named[1] or "") + (f"{title}: " if title else "") + rest

    def pass_on(self, messages: Iterable[str]) -> list[str]:
        """Issues each warning once, and returns them all."""
        self.warnings = list(dict.fromkeys([*self.warnings, *messages]))
        for message in self.warnings:
            if ROUNDED not in message:
                warn(message)
        return self.warnings
