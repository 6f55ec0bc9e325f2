"""What a question returns."""

import html
import json
import math
import os
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from ._keywords import Keywords, Path
from ._network import Item, Names

if TYPE_CHECKING:
    import pandas

# Whole numbers are exact, others are the nearest float, and "inf" is math.inf.
Amount = int | float
# The program's JSON.
Document = dict[str, Any]

Table = dict[str, list[object]]

SHOWN_ROWS, SHOWN_NAMES = 20, 8
CUT_COLUMNS = """spent left removed removed_vertices unserved fails full cut_off groups failed edges side
broken stranded""".split()


def frame_of(table: Table) -> "pandas.DataFrame":
    import pandas

    return pandas.DataFrame(table)


def amount(value: Amount | str) -> Amount:
    return math.inf if isinstance(value, str) else value


def optional(document: Document, key: str) -> Amount | None:
    return amount(document[key]) if key in document else None


@dataclass(frozen=True)
class Cut:
    """A side, and what fails to cut it off, in the caller's own nodes and edges."""

    costs: dict[str, Amount]
    cut_off: Amount | None
    """The weight of the lighter side or, with a supply, of `side`."""
    side: set[Any]
    edges: list[Any]
    """The edges that cross between the two sides."""
    groups: list[Any]
    failed: set[Any]
    broken: list[Any] | None
    """Every edge that is lost. This and `stranded` are None unless groups or vertices fail."""
    stranded: set[Any] | None
    removed: list[Any] | None
    """The edges or groups that `interdict` removes. This and the rest are None for other questions."""
    removed_vertices: set[Any] | None
    spent: Amount | None
    left: Amount | None
    fails: list[Item] | None = None
    """All that fails. This is None but with a `demand`, and for `what_if`."""
    unserved: Amount | None = None
    full: list[Any] | None = None
    """Those of `edges` that work, and carry all that they can."""
    scenario: Any = None


def read_cut(cut: Document, names: Names) -> Cut:
    def nodes(key: str) -> set[Hashable] | None:
        return set(map(names.node, cut[key])) if key in cut else None

    def links(key: str, link: Callable[[str], object]) -> list[object] | None:
        return list(map(link, cut[key])) if key in cut else None

    return Cut(
        costs={name: amount(value) for name, value in cut["costs"].items()},
        cut_off=optional(cut, "cut_off"),
        side=nodes("side") or set(),
        edges=links("edges", names.edge) or [],
        groups=links("groups", names.group) or [],
        failed=nodes("failed") or set(),
        broken=links("broken", names.edge),
        stranded=nodes("stranded"),
        removed=links("removed", names.group if "groups" in cut else names.edge),
        removed_vertices=nodes("removed_vertices"),
        spent=optional(cut, "spent"),
        left=optional(cut, "left"),
        fails=list(map(names.item, cut["fails"])) if "fails" in cut else None,
        unserved=optional(cut, "unserved"),
        full=links("full", names.edge),
        scenario=names.scenarios.get(cut["scenario"], cut["scenario"]) if "scenario" in cut else None,
    )


@dataclass(frozen=True)
class Origin:
    """How a result's network was read, and the way back to its objects."""

    reading: Keywords
    names: Names


@dataclass(frozen=True)
class Page:
    """An interactive drawing of a result. A notebook shows it."""

    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        source = html.escape(self.html)
        return f'<iframe sandbox="allow-scripts" style="width:100%;height:48em;border:0" srcdoc="{source}"></iframe>'


@dataclass(frozen=True, repr=False)
class Result:
    """The answer to a question. `optimal` and `infeasible` are proved."""

    command: str
    status: Literal["optimal", "feasible", "infeasible", "unknown", "bounded", "estimated"]
    cuts: list[Cut]
    value: Amount | None
    """The largest cost of `mincut`'s cut, or the connectivity that `interdict` leaves."""
    bound: Amount | None
    """A proved lower bound on the best value."""
    before: Amount | None
    """The connectivity before `interdict` removes anything."""
    met: bool | None
    """Whether `require` is met, or None if that was not asked or is not decided."""
    count: int | None
    more: bool
    """Whether `top` left some cuts out."""
    stopped: str | None
    """Why the run ended early."""
    complete_below: Amount | None
    """A stopped `impact` or `list` is final for the cuts that cost less than this."""
    failure_probability: float | None
    warnings: list[str]
    json: str = field(compare=False)
    """All that the program wrote, with exact numbers, and names in place of the caller's objects."""
    _origin: Origin | None = field(compare=False)
    baseline: Amount | None = None
    """The demand that is unserved with no failure."""
    total_demand: Amount | None = None

    _ROW: ClassVar[str] = "cut"

    def save(self, path: Path) -> None:
        """Writes the JSON, which `verify`, `merge` and `report` take, here or as commands."""
        with open(os.fspath(path), "w", encoding="utf-8") as file:
            file.write(self.json)

    def to_frame(self) -> "pandas.DataFrame":
        """Gives the result's table, which has a row for each cut. This needs pandas."""
        return frame_of(self._table(None))

    def _length(self) -> int:
        return len(self.cuts)

    def _table(self, rows: int | None) -> Table:
        """Gives the first rows. A cost that is named like a field becomes cost_NAME."""
        cuts = self.cuts[:rows]
        columns: Table = {}
        if any(cut.scenario is not None for cut in cuts):
            columns["scenario"] = [cut.scenario for cut in cuts]
        for name in cuts[0].costs if cuts and cuts[0].left is None else ():
            label = f"cost_{name}" if name in Cut.__annotations__ else name
            columns[label] = [cut.costs[name] for cut in cuts]
        for name in CUT_COLUMNS:
            values = [getattr(cut, name) for cut in cuts]
            if name in ("edges", "side") or any(
                values if name in ("groups", "failed") else (v is not None for v in values)
            ):
                columns[name] = values
        return columns

    def _figures(self) -> dict[str, object]:
        figures: dict[str, object] = {"value": self.value, "before": self.before, "met": self.met}
        if self.status != "optimal":
            figures |= {"bound": self.bound, "stopped": self.stopped, "complete_below": self.complete_below}
        figures |= {"failure_probability": self.failure_probability, "baseline": self.baseline or None}
        return {name: figure for name, figure in figures.items() if figure is not None}

    def _headline(self) -> str:
        figures = "".join(f", {name} {figure}" for name, figure in self._figures().items())
        count, more = self.count or self._length(), ", and there are more" if self.more else ""
        return f"{self.command}: {self.status}{figures}, {count} {self._ROW}{'s' * (count != 1)}{more}"

    def __repr__(self) -> str:
        return f"<hypercut.Result of {self._headline()}>"

    def _repr_html_(self) -> str:
        def row(tag: str, cells: Iterable[str]) -> str:
            return (
                "<tr>"
                + "".join(
                    f'<{tag} style="text-align:left;padding:0.3em 0.6em">{html.escape(cell)}</{tag}>' for cell in cells
                )
                + "</tr>"
            )

        parts = [f"<p><strong>{html.escape(self._headline())}</strong></p>"]
        parts += [f"<p>Warning: {html.escape(warning)}</p>" for warning in self.warnings]
        if self._length():
            columns = self._table(SHOWN_ROWS)
            body = "".join(row("td", map(brief, [i, *cells])) for i, cells in enumerate(zip(*columns.values())))
            parts.append(f"<table><thead>{row('th', ['', *columns])}</thead><tbody>{body}</tbody></table>")
        if self._length() > SHOWN_ROWS:
            parts.append(f"<p>and {self._length() - SHOWN_ROWS} more: see to_frame()</p>")
        # The classes keep a notebook from typesetting the $ in a name.
        return '<div class="tex2jax_ignore mathjax_ignore">' + "".join(parts) + "</div>"


def brief(cell: object) -> str:
    if not isinstance(cell, (list, set)):
        return str(cell)
    try:
        things = sorted(cell) if isinstance(cell, set) else cell
    except TypeError:
        things = sorted(cell, key=str)
    more = f" and {len(cell) - SHOWN_NAMES} more" if len(cell) > SHOWN_NAMES else ""
    return (", ".join(map(str, things[:SHOWN_NAMES])) or "none") + more


def read_result(text: str, document: Document, names: Names, warnings: list[str], origin: Origin | None) -> Result:
    return Result(
        command=document["command"],
        status=document["status"],
        cuts=[read_cut(cut, names) for cut in document["cuts"]],
        value=optional(document, "value"),
        bound=optional(document, "bound"),
        before=optional(document, "before"),
        met=document.get("require", {}).get("met"),
        count=document.get("count"),
        more=document.get("more", False),
        stopped=document.get("stopped"),
        complete_below=optional(document, "complete_below"),
        failure_probability=document.get("failure_probability"),
        warnings=warnings,
        json=text,
        _origin=origin,
        baseline=optional(document, "baseline"),
        total_demand=optional(document, "total_demand"),
    )


def parse(text: str) -> Document:
    document: Document = json.loads(text)
    return document
