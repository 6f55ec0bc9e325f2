"""The keywords of each function. Each is the program's flag of that name, with _ for -."""

import datetime
import decimal
import difflib
import inspect
import os
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, Protocol, TypedDict, TypeVar

from ._process import Progress

Number = int | float | decimal.Decimal
Path = str | os.PathLike[str]
# One of the caller's nodes, or several.
Nodes = Hashable | Iterable[Hashable]


class Frame(Protocol):
    """A pandas DataFrame."""

    def itertuples(self) -> Iterable[tuple[object, ...]]:
        ...


Table = Path | Frame | Mapping[Any, Mapping[str, object]]


class Reading(TypedDict, total=False):
    progress: Progress
    missing: Number | None
    where: Mapping[str, object] | str | Sequence[str] | None
    vertex_where: Mapping[str, object] | str | Sequence[str] | None
    vertex_table: Table | Sequence[Table] | None
    edge_table: Table | Sequence[Table] | None
    supply_table: Table | None
    candidates: Path | Frame | None
    vertex_key: str | None
    two_way: bool
    coordinates: Literal["degrees", "planar"] | None
    layer: str | None
    layer_cost: str | None
    group: str | None
    group_costs: Table | None
    group_separator: str | None
    core: int | None
    largest_component: bool
    # For frames and matrices, and for files.
    source_column: Hashable
    target_column: Hashable
    vertices_column: Hashable
    vertex_column: Hashable
    edge_column: Hashable
    direction_column: Hashable
    copies_column: Hashable
    ignore_column: str | Sequence[str] | None
    vertex_separator: str | None
    decimal: Literal["point", "comma"] | None
    snap: Number | None
    matrix: Literal["graph", "row-net", "column-net"] | None
    # For files only.
    format: str | None
    encoding: str | None
    separator: str | None
    sheet: str | None
    vertex_sheet: str | None
    edge_sheet: str | None
    member: str | None
    vertex_label: str | None
    union: bool
    max_input: int | str | None


FILES_ONLY = frozenset(
    "format encoding separator sheet vertex_sheet edge_sheet member vertex_label union max_input".split()
)
# These say how a table is laid out.
LAYOUT = frozenset(
    """source_column target_column vertices_column vertex_column edge_column direction_column copies_column
    ignore_column vertex_separator decimal snap""".split()
)
NODES, ITEMS = frozenset(["source", "sink", "supply"]), frozenset(["without", "protect", "failed"])
TABLES = ("vertex_table", "edge_table", "group_costs", "supply_table", "candidates", "scenarios")
PATHS = frozenset([*TABLES, "partition", "report", "geojson", "proof", "output", "apply"])

Failing = Literal["edges", "vertices", "supplies", "both"]


class Model(Reading, total=False):
    """What can fail, and what is then lost."""

    supply: Nodes
    supply_if: str | None
    fail: Failing | Iterable[Failing] | str | None
    directed: bool
    without: object
    protect: object
    report: Path | None
    geojson: Path | None
    time_limit: float | str | datetime.timedelta | None
    threads: int | None


class Service(TypedDict, total=False):
    demand: str | None
    supply_capacity: str | None
    capacity: str | None


class Terminals(TypedDict, total=False):
    source: Nodes
    sink: Nodes


class Solving(Model, Terminals, total=False):
    scale: Mapping[str, Number] | None
    epsilon: Number | None
    vertex_weight: str | None
    min_side: Number | str | None
    partition: Path | None
    proof: Path | None
    shard: tuple[int, int] | None
    method: Literal["exact", "qpt", "ptas", "single"] | None
    trials: int | None
    failure_probability: float | None
    seed: int | None
    reduce: bool


class Limited(Solving, total=False):
    budget: Mapping[str, Number] | None
    max_edges: int | None
    max_side: Number | None


class Cheapest(Limited, total=False):
    cost: str | Sequence[str] | None


class Impact(Cheapest, Service, total=False):
    pass


class Listing(Impact, total=False):
    top: int | None
    all: bool
    within: Number | None
    order: Literal["cost", "impact"] | None
    distinct: bool
    count_only: bool


class Interdiction(Solving, total=False):
    capacity: str | None
    price: str | None
    budget: Number | None
    curve: bool
    require: Number | None


class WhatIf(Model, Service, total=False):
    failed: object
    scenarios: Path | Frame | Mapping[Any, object] | Iterable[object] | None
    each: bool
    vertex_weight: str | None


class Risking(Model, Terminals, Service, total=False):
    down: Number | str | None
    rate: Number | str | None
    repair_hours: Number | str | datetime.timedelta | None
    per: str | None
    precision: float | None
    trials: int | None
    seed: int | None
    shard: tuple[int, int] | None


class Hardening(Model, Terminals, Service, total=False):
    budget: Mapping[str, Number] | None
    epsilon: Number | None
    vertex_weight: str | None
    proof: Path | None
    protect_price: str | None
    nearest: int | None
    add_price: str | None
    spend: Number | None
    tolerate: Number | str | None
    require: Number | None
    apply: Path | None


class Describing(Reading, total=False):
    cost: str | Sequence[str] | None
    directed: bool
    threads: int | None


class Converting(Describing, total=False):
    to: str | None


Keywords = dict[str, object]
Function = TypeVar("Function", bound=Callable[..., object])


def accept(function: str, given: Mapping[str, object], known: Collection[str]) -> Keywords:
    """Refuses an unknown keyword, and drops those that ask for nothing."""
    for name in given:
        if name not in known:
            hint = "".join(f"; did you mean {near!r}?" for near in difflib.get_close_matches(name, known, 1))
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{hint}")
    switches = {name for name, value in given.items() if value is False} - NODES - ITEMS - {"progress"}
    return {name: value for name, value in given.items() if value is not None and name not in switches}


def spelled_out(keywords: type) -> Callable[[Function], Function]:
    """Lists the keywords in a function's signature, for help() and for completion in notebooks."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        plain = [parameter for parameter in signature.parameters.values() if parameter.kind != parameter.VAR_KEYWORD]
        for name, kind in reversed(keywords.__annotations__.items()):
            default = True if name == "progress" else False if kind is bool else None
            plain.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default))
        setattr(function, "__signature__", signature.replace(parameters=plain))
        return function

    return decorate
