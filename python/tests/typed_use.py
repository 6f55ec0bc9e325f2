"""Not run, but checked by mypy: what a caller's own type checker must accept and refuse."""

import hypercut


def use(graph: object) -> float:
    result = hypercut.impact(graph, vertex_weight="load", budget={"count": 4}, time_limit=2.5)
    hypercut.list(graph, top="ten")  # type: ignore[arg-type]
    hypercut.mincut(graph, top=10)  # type: ignore[call-arg]
    assert hypercut.verify(graph, result, proof="proof.txt").proved
    assert hypercut.risk(graph, down=0.01, fail=["edges", "supplies"]).items[0].saves.low >= 0
    assert hypercut.harden(graph, nearest=3, tolerate="5%").plans[0].ends
    assert next(hypercut.stream(graph, all=True, demand="load")).fails
    return result.cuts[0].costs["count"]
