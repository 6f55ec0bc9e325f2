"""A network in memory, the names by which the program knows its parts, and the way back."""

import collections
import copy
import decimal
import functools
import json
import math
import numbers
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ._errors import InputError, UsageError


@dataclass(frozen=True)
class Vertex:
    """A vertex that fails, or that `without` or `protect` names."""

    key: object


@dataclass(frozen=True)
class Edge:
    """An edge that fails, or that `without` or `protect` names."""

    key: object


@dataclass(frozen=True)
class Group:
    """A group that fails, or that `without` or `protect` names."""

    key: object


@dataclass(frozen=True)
class Supply:
    """A supply unit that fails, or that `without` or `protect` names."""

    key: object


Item = Vertex | Edge | Group | Supply
# The prefixes of the items' full names.
KINDS: dict[str, Callable[[object], Item]] = {"vertex": Vertex, "edge": Edge, "group": Group, "supply": Supply}


# Gives an attribute's value for each edge or node, with None for a gap, or None if nothing has it.
Attribute = Callable[[str], Sequence[object] | None]


def no_attribute(name: str) -> None:
    return None


@dataclass
class Network:
    nodes: list[Hashable]
    # The caller's own edges, and the nodes of each.
    edges: Sequence[object]
    members: Sequence[Sequence[Hashable]]
    edge_attribute: Attribute
    node_attribute: Attribute = no_attribute
    # How many of each edge's first members are its tails. None means that there is no direction.
    tails: Sequence[int] | None = None
    # Whether the direction is only the order of two columns, which is no cause for a warning.
    ordered: bool = False
    # Whether the edges are labels, which can serve as their names.
    labelled: bool = False
    attribute_names: Callable[[], Iterable[object]] = tuple
    warnings: list[str] = field(default_factory=list)


def is_gap(value: object) -> bool:
    """Whether a value stands for none, as None, NaN and pandas's NA and NaT do."""
    if isinstance(value, numbers.Real):
        return not isinstance(value, numbers.Integral) and math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes))


def in_order(things: Iterable[Hashable]) -> list[Hashable]:
    """A set has no lasting order of its own."""
    return sorted(things, key=repr) if isinstance(things, (set, frozenset)) else list(things)


def plain(value: object) -> object:
    """Turns NumPy's scalars into Python's."""
    if type(value).__module__ == "numpy" and getattr(value, "ndim", None) == 0:
        # float32 widens to noise, and its own text does not.
        return float(str(value)) if "float" in type(value).__name__ else getattr(value, "item")()
    return value


def number_text(value: object) -> str:
    value = plain(value)
    if isinstance(value, numbers.Real) and not isinstance(value, (int, float)):
        value = float(value)
    return str(value)


def text_of(value: object) -> str:
    """Spells one value. 1.0 is 1, since a gap in a column of whole numbers turns them all into floats."""
    if isinstance(value, str):
        return str.__str__(value)
    if type(value) is int:
        return str(value)
    if isinstance(value, decimal.Decimal):
        return "" if value.is_nan() else f"{value:f}"
    value = plain(value)
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    return "" if is_gap(value) else number_text(value)


def json_value(value: object) -> str:
    if type(value) is int or type(value) is float and math.isfinite(value):
        return repr(value)
    if is_gap(value := plain(value)):
        return "null"
    if isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, (numbers.Real, decimal.Decimal)):
        text = number_text(value)
        return text if text[-1].isdigit() else json.dumps(text)
    if isinstance(value, Iterable) and is_collection(value) and not hasattr(value, "wkt"):
        return "[" + ",".join(map(json_value, value)) + "]"
    return json.dumps(str(value))


def is_sound(name: str) -> bool:
    return name.isprintable() and name == name.strip() != ""


def distinct_names(things: Sequence[object], sound: Callable[[str], bool] = is_sound) -> list[str]:
    """Names each thing as it prints, unless that would be lost on the way or taken twice."""
    names = list(map(str, things))
    taken = set(names)
    if len(taken) == len(names) and (sound is is_sound and set(map(type, things)) == {int} or all(map(sound, names))):
        return names
    used = set()
    for i, name in enumerate(names):
        if name in used or not sound(name):
            names[i] = (re.sub(r"[\W_]+", " ", name) + f" #{i + 1}").strip()
            while names[i] in taken or not sound(names[i]):
                names[i] = "_" + names[i]
            taken.add(names[i])
        used.add(name)
    return names


def is_sound_label(name: str) -> bool:
    """Whether the program takes a name for one group, and not for several or for none."""
    special = name.lower() in ("na", "n/a", "nan", "none", "null") or name.startswith("edge ")
    return not special and is_sound(name) and re.fullmatch(r"\w[\w .#/-]*", name) is not None


@dataclass
class Rows:
    """Leads from the names that the program gives the rows of a table back to their labels."""

    labels: Sequence[Hashable]
    # Each row's id, or "" if it has none.
    ids: Sequence[str]

    @staticmethod
    def by_name(labels: dict[str, Hashable]) -> "Rows":
        return Rows(list(labels.values()), list(labels))

    @functools.cached_property
    def names(self) -> list[str]:
        """A row without an id is named by its position, and rows that share an id have that added."""
        if all(self.ids) and len(set(self.ids)) == len(self.ids):
            return list(self.ids)
        ids = [name or str(row + 1) for row, name in enumerate(self.ids)]
        uses = collections.Counter(ids)
        return [name if uses[name] == 1 else f"{name}#{row + 1}" for row, name in enumerate(ids)]

    @functools.cached_property
    def row_named(self) -> dict[str, int]:
        return dict(zip(self.names, range(len(self.names))))

    def find(self, name: str) -> int | None:
        """Finds the row of an edge, which may be a copy such as L7#2."""
        return self.row_named.get(name, self.row_named.get(name.rpartition("#")[0]))

    def label(self, name: str) -> object:
        row = self.find(name)
        return name if row is None else self.labels[row]

    @functools.cached_property
    def by_label(self) -> dict[object, list[str]]:
        found: dict[object, list[str]] = {}
        for label, name in zip(self.labels, self.names):
            found.setdefault(label, []).append(name)
        return found


class Names:
    """Translates between the caller's objects and the program's names. For a file they are the same."""

    # The rows of supply_table and of candidates, and the names of scenarios, if those are in memory.
    supplies: Rows | None = None
    candidates: Rows | None = None
    scenarios: Mapping[str, Hashable] = {}

    def node(self, name: str) -> Hashable:
        return name

    def supply(self, name: str) -> object:
        """Without a table of units, a supply has its vertex's name."""
        return self.supplies.label(name) if self.supplies else self.node(name)

    def item(self, full_name: str) -> Item:
        kind, _, name = full_name.partition(":")
        key: object = getattr(self, "node" if kind == "vertex" else kind)(name)
        return key if isinstance(key, Edge) else KINDS[kind](key)  # an edge may be a group of its own

    def supply_names(self, key: object) -> list[str]:
        return self.supplies.by_label.get(key, []) if self.supplies and can_hash(key) else []

    def edge_names(self, item: object) -> list[str]:
        return [str(item)]

    def edge(self, name: str) -> object:
        return name

    def group(self, name: str) -> object:
        return name

    def group_name(self, group: object) -> str:
        return str(group)

    def detached(self) -> "Names":
        """Returns names that lead back to the same objects, but do not hold on to the graph, and can be pickled."""
        return self

    def node_names(self, given: object) -> list[str]:
        return [str(node) for node in self.spread(given)]

    def item_names(self, given: object) -> list[str]:
        """Names what `without` or `protect` lists."""
        return [self.item_name(item) for item in self.spread(given)]

    def item_name(self, item: object) -> str:
        if isinstance(item, Supply) and (names := self.supply_names(item.key)):
            return "supply:" + names[0]
        if isinstance(item, (Vertex, Edge, Group, Supply)):
            return f"{type(item).__name__.lower()}:{item.key}"
        return str(item)

    def spread(self, given: object) -> Iterable[object]:
        return given if isinstance(given, Iterable) and is_collection(given) else [given]


class NetworkNames(Names):
    # Whether of_nodes is known to name just the program's vertices.
    is_complete = True

    def __init__(self, network: Network, of_nodes: list[str] | None = None) -> None:
        self.network = network
        self.of_nodes = distinct_names(network.nodes) if of_nodes is None else of_nodes
        self.of_node = dict(zip(network.nodes, self.of_nodes))
        self.of_group: dict[object, str] = {}
        self.text_groups: set[str] = set()

    @functools.cached_property
    def of_edges(self) -> list[str]:
        edges = self.network.edges
        return distinct_names(edges) if self.network.labelled else list(map(str, range(1, len(edges) + 1)))

    @functools.cached_property
    def nodes(self) -> dict[str, Hashable]:
        return dict(zip(reversed(self.of_nodes), reversed(self.network.nodes)))

    @functools.cached_property
    def edges(self) -> dict[str, object]:
        return dict(zip(self.of_edges, self.network.edges))

    @functools.cached_property
    def groups(self) -> dict[str, object]:
        return {name: group for group, name in self.of_group.items()}

    def node(self, name: str) -> Hashable:
        return self.nodes.get(name, name)  # a file of vertices may add some

    def add_nodes(self, named: Iterable[tuple[str, Hashable]]) -> None:
        """Takes in the nodes of a vertex table that no edge touches."""
        for name, node in named:
            if name not in self.nodes and can_hash(node):
                self.nodes[name], self.of_node[node] = node, name

    def edge(self, name: str) -> object:
        edges = self.network.edges
        if not self.network.labelled and name.isdecimal() and name[0] != "0" and int(name) <= len(edges):
            return edges[int(name) - 1]
        return self.edges.get(name, name)  # a plan may add some

    def knows_edge(self, name: str) -> bool:
        return name in self.edges

    def group(self, name: str) -> object:
        if name not in self.groups and name.startswith("edge ") and self.knows_edge(name[5:]):
            return Edge(self.edge(name[5:]))
        return self.groups.get(name, name)

    def detached(self) -> Names:
        names = copy.copy(self)
        names.network = Network(
            self.network.nodes, self.network.edges, (), no_attribute, labelled=self.network.labelled
        )
        return names

    def group_name(self, group: object) -> str:
        if isinstance(group, Edge):
            return "edge " + self.one_edge(group.key)
        return self.of_group.get(group, str(group))

    def group_cells(self, cells: Sequence[object], separator: str | None) -> list[object]:
        """Turns each edge's group, or collection of groups, into a cell. Text is left for the program to split."""
        lists = [list(self.spread(cell)) if not isinstance(cell, str) and not is_gap(cell) else None for cell in cells]
        labels = list(dict.fromkeys([*self.of_group, *(label for labels in lists for label in labels or ())]))
        names = distinct_names(labels, lambda name: is_sound_label(name) and (separator or ";") not in name)
        self.of_group = dict(zip(labels, names))
        marks, texts = re.escape(separator) if separator else "[;|]", {cell for cell in cells if isinstance(cell, str)}
        self.text_groups |= {part.strip() for text in texts for part in re.split(marks, text)}
        return [
            cell if labels is None else (separator or ";").join(self.of_group[label] for label in labels)
            for cell, labels in zip(cells, lists)
        ]

    def is_node(self, item: object) -> bool:
        return can_hash(item) and item in self.of_node

    def cell_name(self, value: object) -> str:
        """Spells a value of a table that may be a node."""
        return self.of_node[value] if self.is_node(value) else text_of(value)

    def is_group(self, item: object) -> bool:
        return can_hash(item) and (item in self.of_group or item in self.text_groups)

    def node_names(self, given: object) -> list[str]:
        nodes = [given] if self.is_node(given) else list(self.spread(given))
        for node in nodes:
            if not self.is_node(node):
                raise InputError(f"the network has no node {node!r}")
        return [self.of_node[node] for node in nodes]

    @functools.cached_property
    def edges_by_key(self) -> dict[object, list[str]]:
        """Finds an edge by the caller's own object or, if it has no label, by its nodes."""
        found: dict[object, list[str]] = {}
        two_way = self.network.tails is None
        for name, edge, members in zip(self.of_edges, self.network.edges, self.network.members):
            keys = {edge} if can_hash(edge) else set()
            if not self.network.labelled:
                keys |= {tuple(members), frozenset(members)}
                if two_way and len(members) == 2:
                    keys |= {(*key[1::-1], *key[2:]) for key in keys if isinstance(key, tuple)}
            for key in keys:
                found.setdefault(key, []).append(name)
        return found

    def edge_names(self, item: object) -> list[str]:
        if isinstance(item, (list, set)):
            item = tuple(item) if isinstance(item, list) else frozenset(item)
        if can_hash(item):
            return self.edges_by_key.get(item, [])
        return [name for name, edge in zip(self.of_edges, self.network.edges) if edge is item]

    def one_edge(self, item: object) -> str:
        if len(names := self.edge_names(item)) != 1:
            raise InputError(f"{item!r} must be one edge of the network, and is {len(names)}")
        return names[0]

    def meanings(self, item: object) -> Iterator[list[str]]:
        kind, key = (type(item), item.key) if isinstance(item, (Vertex, Edge, Group, Supply)) else (None, item)
        if kind in (None, Vertex) and self.is_node(key):
            yield ["vertex:" + self.of_node[key]]
        if kind in (None, Edge) and (names := self.edge_names(key)):
            yield ["edge:" + name for name in names]
        if kind in (None, Group) and self.is_group(key):
            yield ["group:" + self.group_name(key)]
        if kind is Supply:
            yield ["supply:" + name for name in self.supply_names(key) or [self.cell_name(key)]]
        elif kind is None and isinstance(key, str) and (names := self.supply_names(key)):
            yield ["supply:" + name for name in names]

    def unknown_item(self, item: object) -> list[str]:
        raise InputError(f"the network has no node, edge or group {item!r}")

    def item_names(self, given: object) -> list[str]:
        # A tuple is always one thing, so that a misspelt edge cannot pass for its two nodes.
        several = isinstance(given, (list, set)) or not isinstance(given, tuple) and not any(self.meanings(given))
        names = []
        for item in self.spread(given) if several else [given]:
            meanings = list(self.meanings(item))
            if not meanings and isinstance(item, str) and item.partition(":")[0] in KINDS:
                kind, _, key = item.partition(":")
                meanings = list(self.meanings(KINDS[kind](key)))
            if len(meanings) > 1:
                raise UsageError(f"{item!r} names more than one thing: wrap it in hypercut.Vertex, Edge or the like")
            names += meanings[0] if meanings else self.unknown_item(item)
        return names


def can_hash(item: object) -> bool:
    try:
        hash(item)
    except TypeError:
        return False
    return True
