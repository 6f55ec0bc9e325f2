"""Spells frames and mappings as CSV, so that the program reads them as it would read that table in a file.

pandas publishes no types that could be checked without it, hence Any.
"""

import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ._errors import InputError
from ._network import in_order, is_collection, is_gap, text_of

# A cell that starts with # could pass for a comment.
NEED_QUOTES = '",\r\n#'


def is_list(value: object) -> bool:
    """Whether a cell holds several things. A tuple may be one node, and a shape is always one thing."""
    return is_collection(value) and not isinstance(value, tuple) and not hasattr(value, "wkt")


def list_text(names: Iterable[str]) -> str:
    """Spells a list as Python prints it, but with the escapes of JSON, which the program knows."""

    def literal(name: str) -> str:
        if name.isdecimal():
            return name
        return f"'{name}'" if repr(name) == f"'{name}'" else json.dumps(name, ensure_ascii=False)

    return "[" + ", ".join(map(literal, names)) + "]"


def cell_of(value: Any, name: Callable[[object], str] = text_of) -> str:
    if isinstance(value, str) or not is_list(value):
        return name(value)
    return list_text(map(name, in_order(value)))


def values_of(column: Any) -> list[Any]:
    """Lists a Series or an Index. Short floats keep their own digits, which tolist would widen to noise."""
    kind = column.dtype
    if hasattr(kind, "categories"):
        kind = kind.categories.dtype
    kind = getattr(kind, "numpy_dtype", getattr(kind, "subtype", kind))
    if str(kind) in ("float16", "float32"):
        return [value if is_gap(value) else float(str(kind.type(value))) for value in column.tolist()]
    return list(column.tolist())


def cells_of(values: Sequence[Any]) -> list[str]:
    kinds = set(map(type, values))
    if kinds <= {int, str, bool}:
        return list(map(str, values))
    if kinds == {float}:
        cells = list(map(repr, values))
        if "nan" not in cells and not all(map(float.is_integer, values)):
            return cells
        return ["" if cell == "nan" else cell.removesuffix(".0") for cell in cells]
    return [cell_of(value) for value in values]


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def escaped(cells: list[str]) -> list[str]:
    joined = "".join(cells)
    marks = [mark for mark in NEED_QUOTES if mark in joined]
    return [quoted(cell) if any(map(cell.__contains__, marks)) else cell for cell in cells] if marks else cells


@dataclass(eq=False)
class Column:
    header: str
    values: list[Any]
    is_index: bool = False
    cells: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.cells = cells_of(self.values)


@dataclass
class Sheet:
    """A table on its way to the program, with the caller's label for each row."""

    columns: list[Column]
    labels: list[Hashable]

    def named(self, *headers: str) -> Column | None:
        """Finds a column by its header, or else in another letter case."""
        exact = (column for column in self.columns if column.header in headers)
        loose = (column for column in self.columns if column.header.strip().lower() in map(str.lower, headers))
        return next(exact, None) or next(loose, None)

    def text(self) -> str:
        lines = map(",".join, zip(*(escaped([column.header, *column.cells]) for column in self.columns)))
        return "\n".join(lines) + "\n"

    def locate(self, line: int) -> str | None:
        """Says which row is on a line of the text, in which a cell may have line breaks."""
        start = 2
        for label, *cells in zip(self.labels, *(column.cells for column in self.columns)):
            end = start + "".join(cells).count("\n")
            if start <= line <= end:
                return f"row {label!r}"
            start = end + 1
        return None


def sheet_of(frame: Any) -> Sheet:
    """Takes the levels of the index that have names for columns too, as OSMnx's u and v must be."""
    headers = [str(label) for label in frame.columns]
    if len(set(headers)) < len(headers):
        raise InputError("two columns of the frame have the same name")
    columns = [
        Column(str(name), values_of(frame.index.get_level_values(level)), is_index=True)
        for level, name in enumerate(frame.index.names)
        if name is not None and str(name) not in headers
    ]
    for at, header in enumerate(headers):
        series = frame.iloc[:, at]
        if str(series.dtype) != "geometry":
            columns.append(Column(header, values_of(series)))
        elif header == geometry_column(frame):
            columns.append(Column(header if "geometry" in headers else "geometry", shapes_of(series)))
    return Sheet(columns, frame.index.tolist())


def geometry_column(frame: Any) -> str:
    return str(getattr(frame, "_geometry_column_name", "geometry"))


def shapes_of(series: Any) -> list[str]:
    return ["" if shape is None else shape.wkt for shape in series.tolist()]


def coordinates_of(table: object) -> str | None:
    """Says whether a GeoDataFrame is in degrees or planar, if it knows."""
    is_geographic = getattr(getattr(table, "crs", None), "is_geographic", None)
    if not isinstance(is_geographic, bool):
        return None
    return "degrees" if is_geographic else "planar"
