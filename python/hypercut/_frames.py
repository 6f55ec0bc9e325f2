"""A frame of edges. The program reads it as a table, and says which columns hold the nodes and the ids."""

import functools
import itertools
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from ._cells import Column, Sheet, cell_of, is_list, list_text
from ._errors import InputError
from ._network import Network, NetworkNames, Rows, can_hash, distinct_names, in_order, is_gap, no_attribute, text_of

# The header of each column that has a role: source, target, vertices, vertex or edge.
Roles = Mapping[str, str]
NODE_ROLES = ("source", "target", "vertices", "vertex")
# The header of the ids that are added to a table whose own "id" is something else.
SPARE_ID = "row label"
NO_ROLES = "cannot tell which columns hold the nodes: give source_column= and target_column=, or vertices_column="
# What `info` says of such a column.
ROLE_NOTES = {
    "the sources": "source",
    "the targets": "target",
    "the vertices": "vertices",
    "the pins": "vertex",
    "the edges' ids": "edge",
}


def roles_in(info: Mapping[str, Any]) -> Roles:
    if info["format"] != "csv":
        raise InputError(NO_ROLES)
    return {ROLE_NOTES[part["note"]]: part["name"] for part in info["parts"] if part.get("note") in ROLE_NOTES}


def is_plain(node: object) -> bool:
    """Whether a file could hold the node. Those that it would spell alike, such as 1 and "1", are one."""
    return isinstance(node, (str, int, float)) or type(node).__module__ in ("numpy", "decimal")


def holds_several(value: object, role: str) -> bool:
    return is_list(value) or isinstance(value, tuple) and role == "vertices"


def nodes_in(column: Column, role: str) -> Iterable[Hashable]:
    if set(map(type, column.values)) <= {int, str, float}:
        return column.values
    cells = (in_order(value) if holds_several(value, role) else [value] for value in column.values)
    nodes = list(itertools.chain.from_iterable(cells))
    for node in itertools.filterfalse(can_hash, nodes):
        raise InputError(f"a node must be hashable, and {node!r} is not")
    return nodes


def spell_nodes(column: Column, role: str, name: Callable[[object], str]) -> None:
    if not set(map(type, column.values)) <= {int, str}:
        column.cells = [
            list_text(map(name, in_order(value))) if holds_several(value, role) else cell_of(value, name)
            for value in column.values
        ]


def role_columns(sheet: Sheet, roles: Roles, wanted: Iterable[str]) -> list[tuple[Column, str]]:
    found = ((sheet.named(roles[role]), role) for role in wanted if roles.get(role))
    return [(column, role) for column, role in found if column is not None]


def drop_idle_index(sheet: Sheet, roles: Roles, mentioned: Iterable[str]) -> None:
    """An index labels the rows, so it is no cost unless a keyword names it."""
    kept = {*roles.values(), *mentioned}
    sheet.columns = [column for column in sheet.columns if not column.is_index or column.header in kept]


def label_rows(sheet: Sheet, ids: Column | None) -> Rows:
    """Gives each row an id of its own, which no filter can shift. Without ids, the labels serve."""
    if ids is not None:
        rows = Rows(sheet.labels, [cell.strip() for cell in ids.cells])
        names = list(rows.names)
    else:
        names = distinct_names(sheet.labels)
        rows, ids = Rows(sheet.labels, list(names)), Column(SPARE_ID if sheet.named("id") else "id", [])
    first = sheet.columns[0].cells
    for row in () if all(first) else range(len(first)):
        if not any(column.cells[row] for column in sheet.columns):
            names[row] = ""  # so that the row stays blank, and is skipped
    ids.cells = names
    if ids not in sheet.columns:
        sheet.columns.append(ids)
    return rows


class FrameNames(NetworkNames):
    """Text that the program splits or trims gives nodes that no cell holds. Those come back as text."""

    def __init__(self, sheet: Sheet, roles: Roles, vertex_count: int, by_label: bool) -> None:
        """Finishes the sheet. With `by_label`, the rows are named by their labels even if they have ids."""
        ends = role_columns(sheet, roles, NODE_ROLES)
        found = dict.fromkeys(itertools.chain.from_iterable(nodes_in(column, role) for column, role in ends))
        nodes = [node for node in found if not is_gap(node)]
        names = [text_of(node).strip() if is_plain(node) else "" for node in nodes]
        others = [at for at, node in enumerate(nodes) if not is_plain(node)]
        if others:
            taken = list(set(names) - {""})
            for at, name in zip(others, distinct_names([*taken, *(nodes[at] for at in others)])[len(taken) :]):
                names[at] = name
        super().__init__(Network(nodes, (), (), no_attribute, labelled=True), names)
        self.copies: dict[str, int] = {}
        self.is_complete = len(set(names)) == vertex_count and not roles.get("vertices")
        for column, role in ends:
            spell_nodes(column, role, self.cell_name)

        ids = next((column for column, _ in role_columns(sheet, roles, ["edge"])), None)
        if ids is not None and roles.get("vertex"):  # with a row for each pin, the ids are all that an edge has
            self.rows = Rows.by_name(dict(zip((cell.strip() for cell in ids.cells), ids.values)))
            return
        if ids is not None and by_label:
            ids.cells = distinct_names(sheet.labels)
        self.rows = label_rows(sheet, ids)

    def edge(self, name: str) -> object:
        return self.rows.label(name)

    def knows_edge(self, name: str) -> bool:
        return self.rows.find(name) is not None

    def node_names(self, given: object) -> list[str]:
        nodes = [given] if self.is_node(given) else list(self.spread(given))
        return [self.cell_name(node) for node in nodes]

    @functools.cached_property
    def edges_by_key(self) -> dict[object, list[str]]:
        return self.rows.by_label

    def count_copies(self, column: Column | None) -> None:
        if column is not None:
            counts = zip(self.rows.names, column.cells)
            self.copies = {name: int(cell) for name, cell in counts if cell.isdecimal() and int(cell) > 1}

    def edge_names(self, item: object) -> list[str]:
        """A row that stands for several edges names them all."""
        return [
            f"{name}#{copy + 1}" if name in self.copies else name
            for name in super().edge_names(item)
            for copy in range(self.copies.get(name, 1))
        ]

    def unknown_item(self, item: object) -> list[str]:
        """Leaves text to the program, which knows the ids too."""
        key = getattr(item, "key", item)
        return [self.item_name(item)] if isinstance(key, str) else super().unknown_item(item)
