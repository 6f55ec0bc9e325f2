"""Find where a network breaks most cheaply, and prove it.

    result = hypercut.impact(graph, vertex_weight="load", budget={"count": 4})
    graph.subgraph(result.cuts[0].side)

The functions are named after the commands of the hypercut program, which this package runs.
Their keywords are named after its flags.
"""

from typing import TYPE_CHECKING

from . import _process
from ._answers import Hardened, Interval, ItemRisk, LikelyCut, Plan, Risk, SiteRisk
from ._checks import Verdict, convert, generate, info, merge, report, verify
from ._errors import HypercutError, HypercutWarning, InputError, MismatchError, UsageError
from ._network import Edge, Group, Supply, Vertex
from ._questions import Stream, budget, harden, impact, interdict, mincut, pareto, risk, stream, what_if
from ._questions import list as list  # noqa: F401 - not in __all__, where it would hide the built-in
from ._result import Cut, Page, Result

__all__ = [
    "Cut",
    "Edge",
    "Group",
    "Hardened",
    "HypercutError",
    "HypercutWarning",
    "InputError",
    "Interval",
    "ItemRisk",
    "LikelyCut",
    "MismatchError",
    "Page",
    "Plan",
    "Result",
    "Risk",
    "SiteRisk",
    "Stream",
    "Supply",
    "UsageError",
    "Verdict",
    "Vertex",
    "budget",
    "convert",
    "generate",
    "harden",
    "impact",
    "info",
    "interdict",
    "merge",
    "mincut",
    "pareto",
    "report",
    "risk",
    "stream",
    "verify",
    "what_if",
]

__version__: str
"""The version of the program that the package runs."""

if not TYPE_CHECKING:  # to which this would make any name pass

    def __getattr__(name: str) -> str:
        if name != "__version__":
            raise AttributeError(f"module 'hypercut' has no attribute {name!r}")
        return _process.version()
