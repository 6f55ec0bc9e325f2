"""The tables beside a network: of its vertices, edges, groups, supply units and scenarios."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence

from ._cells import Column, Sheet, cells_of, sheet_of
from ._errors import InputError
from ._frames import label_rows
from ._network import Names, NetworkNames, Rows, is_collection, is_gap

KEY_HEADERS = ("vertex", "node")


def as_sheet(table: object) -> Sheet:
    if hasattr(table, "columns"):
        return sheet_of(table)
    if hasattr(table, "to_frame"):  # a Series
        return sheet_of(getattr(table, "to_frame")())
    if not isinstance(table, Mapping):
        raise TypeError(f"a table must be a path, a DataFrame or a mapping, not a {type(table).__name__}")
    if not all(isinstance(row, Mapping) for row in table.values()):
        raise InputError("a table must map each key to its attributes, as in {'a': {'load': 5}}")
    headers = dict.fromkeys(name for row in table.values() for name in row)
    return Sheet([Column(str(name), [row.get(name) for row in table.values()]) for name in headers], list(table))


def key_by_labels(sheet: Sheet, header: str) -> Column:
    key = Column(header, list(sheet.labels))
    sheet.columns = [key, *(column for column in sheet.columns if not column.is_index)]
    return key


def has_row_numbers(table: object, sheet: Sheet) -> bool:
    """Whether a frame's index may be only what pandas numbered its rows with."""
    unnamed = not any(column.is_index for column in sheet.columns)
    return not isinstance(table, Mapping) and unnamed and set(map(type, sheet.labels)) <= {int}


def spell_nodes(names: Names, columns: Iterable[Column]) -> None:
    if isinstance(names, NetworkNames):
        for column in columns:
            column.cells = [names.cell_name(value) for value in column.values]


def text_columns(sheet: Sheet) -> list[Column]:
    return [column for column in sheet.columns if not set(map(type, column.values)) <= {int, float, bool}]


def best_key(table: object, sheet: Sheet, names: NetworkNames, mentioned: Collection[str]) -> Column:
    """Takes what has most of the nodes, and then least else. In a tie, row numbers yield to the first column alone."""
    known, index = set(names.of_nodes), Column("vertex", list(sheet.labels))
    spell_nodes(names, [index, *text_columns(sheet)])
    options = [column for column in sheet.columns if column.header not in mentioned]
    options.insert(has_row_numbers(table, sheet) and options[:1] == sheet.columns[:1], index)

    def fit(column: Column) -> tuple[int, int]:
        listed = {cell.strip() for cell in column.cells}
        return len(listed & known), -len(listed - known)

    key = max(options, key=fit)
    if names.is_complete and fit(key)[0] == 0:
        raise InputError("no row of vertex_table= is for a node of the network: index it by node")
    return key_by_labels(sheet, "vertex") if key is index else key


def vertex_sheet(table: object, names: Names, header: object, mentioned: Collection[str]) -> Sheet:
    """The key is the column with the header, or one named vertex or node, or else the index or what fits better."""
    sheet = as_sheet(table)
    key = sheet.named(*KEY_HEADERS) if header is None else sheet.named(str(header))
    if key is None and isinstance(names, NetworkNames):
        key = best_key(table, sheet, names, mentioned)
    elif key is None and not (has_row_numbers(table, sheet) and (sheet.named("id") or text_columns(sheet))):
        key = key_by_labels(sheet, "vertex")
    if key is not None and isinstance(names, NetworkNames):
        spell_nodes(names, [key])
        names.add_nodes(zip(key.cells, key.values))
        if names.is_complete:
            add_blank_rows(sheet, key, names.of_nodes)
    return sheet


def add_blank_rows(sheet: Sheet, key: Column, nodes: Sequence[str]) -> None:
    """A node without a row is at fault only if the question needs one of its values."""
    listed = {cell.strip() for cell in key.cells}
    absent = [name for name in dict.fromkeys(nodes) if name not in listed]
    if not listed.isdisjoint(nodes):  # else the program says that the table does not fit
        sheet.labels = [*sheet.labels, *absent]
        for column in sheet.columns:
            column.cells += absent if column is key else [""] * len(absent)


def edge_sheet(table: object, names: Names) -> Sheet:
    """A row is matched by its ends or its id, for which a label that is not a row number may stand."""
    sheet = as_sheet(table)
    spell_nodes(names, text_columns(sheet))
    has_named_levels = sum(column.is_index for column in sheet.columns) > 1
    if sheet.named("id") is None and not has_named_levels and not has_row_numbers(table, sheet):
        key = key_by_labels(sheet, "id")
        key.cells = [next(iter(names.edge_names(label)), cell) for label, cell in zip(sheet.labels, key.cells)]
    return sheet


def group_sheet(table: object, names: Names, group: str) -> Sheet:
    sheet = as_sheet(table)
    key = sheet.named("group", group) or key_by_labels(sheet, "group")
    key.header, key.cells = "group", [names.group_name(label) for label in key.values]
    return sheet


def supply_sheet(table: object, names: Names) -> Sheet:
    sheet = as_sheet(table)
    key = sheet.named(*KEY_HEADERS)
    spell_nodes(names, text_columns(sheet) if key is None else [key])
    ids = sheet.named("id")
    names.supplies = label_rows(sheet, None) if ids is None else Rows(sheet.labels, [c.strip() for c in ids.cells])
    return sheet


def scenario_sheet(given: object, names: Names) -> Sheet:
    """Takes a frame with the columns scenario and item, a mapping from names to items, or a list of lists of items."""
    scenarios: Iterable[tuple[Hashable, object]]
    if hasattr(given, "columns"):
        sheet = sheet_of(given)
        scenario, item = sheet.named("scenario"), sheet.named("item")
        if scenario is None or item is None or set(map(type, item.values)) == {str}:
            return sheet
        scenarios = [(name, cell) for name, cell in zip(scenario.values, item.values) if not is_gap(cell)]
    elif isinstance(given, Mapping):
        scenarios = given.items()
    elif isinstance(given, Iterable) and is_collection(given):
        scenarios = enumerate(given)
    else:
        raise TypeError(f"scenarios= must be a path, a DataFrame, a mapping or a list, not a {type(given).__name__}")
    rows = [(name, names.item_names(items)) for name, items in scenarios]
    labels = [name for name, _ in rows]
    names.scenarios = dict(zip(cells_of(labels), labels))
    return Sheet([Column("scenario", labels), Column("item", [items for _, items in rows])], labels)
