"""The results that hold more than cuts: those of `risk` and of `harden`."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from ._network import Item, Names
from ._result import Amount, Cut, Document, Origin, Result, Table, amount, frame_of, optional, read_cut, read_result

if TYPE_CHECKING:
    import pandas

MINUTES_PER_YEAR = 365 * 24 * 60


class Interval(NamedTuple):
    """A figure that is known only within bounds."""

    low: float
    high: float


@dataclass(frozen=True)
class SiteRisk:
    node: Any
    out: Interval
    """The chance that it is down, or that no supply reaches it."""
    demand: Amount


@dataclass(frozen=True)
class ItemRisk:
    item: Item
    saves: Interval
    """How far the expected loss, or else the chance of failure, would fall if the item could not fail."""
    down: float


@dataclass(frozen=True)
class LikelyCut:
    fails: list[Item]
    chance: float
    unserved: Amount | None


def bounds(name: str, figures: Iterable[Interval]) -> Table:
    listed = list(figures)
    return {f"{name}_low": [figure.low for figure in listed], f"{name}_high": [figure.high for figure in listed]}


@dataclass(frozen=True, repr=False, kw_only=True)
class Risk(Result):
    """How likely a loss is. The true figures are within `bounded` intervals, and in 99% of `estimated` ones."""

    failure: Interval | None
    """The chance that some demand is unserved, or that the network is parted."""
    availability_percent: Interval | None
    outage_minutes_per_year: Interval | None
    expected_loss: Interval | None
    """The mean unserved demand. This and `loss_per_year`, which is that times 8,760 hours, need a supply."""
    loss_per_year: Interval | None
    sites: list[SiteRisk]
    items: list[ItemRisk]
    """Those that are most worth making safe come first."""
    likeliest: list[LikelyCut]
    assumptions: list[str]

    _ROW: ClassVar[str] = "item"

    def sites_frame(self) -> "pandas.DataFrame":
        """Gives a row for each site, the least available first. The yearly figures are the worse bounds."""
        sites = sorted(self.sites, key=lambda site: -site.out.high)
        table: Table = {"node": [site.node for site in sites], "demand": [site.demand for site in sites]}
        table |= bounds("out", (site.out for site in sites))
        table["availability_percent"] = [100 * (1 - site.out.high) for site in sites]
        table["outage_minutes_per_year"] = [MINUTES_PER_YEAR * site.out.high for site in sites]
        return frame_of(table)

    def items_frame(self) -> "pandas.DataFrame":
        """Gives a row for each item that can fail, as `to_frame` does."""
        return self.to_frame()

    def _length(self) -> int:
        return len(self.items)

    def _table(self, rows: int | None) -> Table:
        items = self.items[:rows]
        table: Table = {
            "kind": [type(risk.item).__name__.lower() for risk in items],
            "item": [risk.item.key for risk in items],
            "down": [risk.down for risk in items],
        }
        return table | bounds("saves", (risk.saves for risk in items))

    def _figures(self) -> dict[str, object]:
        intervals = {"failure": self.failure, "expected_loss": self.expected_loss}
        shown = {name: f"{figure.low:.6g} to {figure.high:.6g}" for name, figure in intervals.items() if figure}
        return {**shown, **super()._figures()}


@dataclass(frozen=True)
class Plan:
    """What to protect and what to build."""

    spend: Amount
    protect: list[Item]
    add: list[Any]
    """The labels of a frame's candidates, the ids of a file's, or for `nearest` the program's own."""
    ends: list[tuple[Any, ...]]
    """The nodes that each of `add` joins."""
    loss: Amount
    """The most that failures within the budget then cut off or leave unserved, or how far `require` is missed."""
    left: Amount | None
    """The connectivity that they leave, for `require`."""
    worst: Cut | None
    """A cut that does so. An edge in it that the plan builds has the program's name, such as "new-7"."""


@dataclass(frozen=True, repr=False, kw_only=True)
class Hardened(Result):
    """The best plans, cheapest first. If none will do, `cuts` has a failure that no plan mends."""

    plans: list[Plan]
    as_is: Plan | None
    """The empty plan: the network as it stands."""

    _ROW: ClassVar[str] = "plan"

    def _length(self) -> int:
        return len(self.plans)

    def _table(self, rows: int | None) -> Table:
        plans = self.plans[:rows]
        names = ["spend", "loss", *["left"] * any(plan.left is not None for plan in plans), "protect", "add", "ends"]
        table: Table = {name: [getattr(plan, name) for plan in plans] for name in names}
        table["worst"] = [plan.worst and failures_of(plan.worst) for plan in plans]
        return table


def failures_of(cut: Cut) -> list[object]:
    if cut.fails is not None:
        return list(cut.fails)
    return [*cut.groups, *cut.failed] if cut.groups or cut.failed else cut.edges


def interval(document: Document, key: str) -> Interval | None:
    return Interval(document[key]["low"], document[key]["high"]) if key in document else None


def read_risk(common: dict[str, Any], document: Document, names: Names) -> Risk:
    details = document.get("risk", {})
    return Risk(
        **common,
        failure=interval(document, "failure"),
        availability_percent=interval(details, "availability_percent"),
        outage_minutes_per_year=interval(details, "outage_minutes_per_year"),
        expected_loss=interval(document, "expected_loss"),
        loss_per_year=interval(details, "loss_per_year"),
        sites=[
            SiteRisk(names.node(site["name"]), Interval(**site["out"]), amount(site["demand"]))
            for site in document.get("vertices", [])
        ],
        items=[
            ItemRisk(names.item(item["name"]), Interval(**item["saves"]), item["down"])
            for item in document.get("items", [])
        ],
        likeliest=[
            LikelyCut(list(map(names.item, cut["fails"])), cut["chance"], optional(cut, "unserved"))
            for cut in details.get("likeliest") or []
        ],
        assumptions=details.get("assumptions") or [],
    )


def read_hardened(common: dict[str, Any], document: Document, names: Names) -> Hardened:
    details = document.get("harden", {})
    ends: dict[str, tuple[Hashable, ...]] = {
        addition["id"]: tuple(map(names.node, addition["vertices"])) for addition in details.get("additions") or []
    }

    def read_plan(plan: Document) -> Plan:
        return Plan(
            spend=amount(plan["spend"]),
            protect=list(map(names.item, plan["protect"])),
            add=[names.candidates.label(name) if names.candidates else name for name in plan["add"]],
            ends=[ends[name] for name in plan["add"]],
            loss=amount(plan["loss"]),
            left=optional(plan, "left"),
            worst=plan["worst"] and read_cut(plan["worst"], names),
        )

    as_is = read_plan(details["before"]) if "before" in details else None
    return Hardened(**common, plans=list(map(read_plan, document.get("plans", []))), as_is=as_is)


def read_answer(text: str, document: Document, names: Names, warnings: list[str], origin: Origin | None) -> Result:
    result = read_result(text, document, names, warnings, origin)
    read = {"risk": read_risk, "harden": read_hardened}.get(result.command)
    if read is None:
        return result
    return read({field.name: getattr(result, field.name) for field in fields(result)}, document, names)
