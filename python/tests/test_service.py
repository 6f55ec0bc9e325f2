"""Unserved demand, what_if, risk and harden, in the caller's own objects."""

import datetime
import itertools
import pickle

import networkx
import pandas
import pytest

import hypercut
from hypercut import Edge, Group, Supply, Vertex

LINES = pandas.DataFrame(
    {"from": [1, 1, 2, 3], "to": [2, 3, 3, 4], "rating": [150, 70, 90, 50], "km": [5, 9, 4, 7]}, index=list("abcd")
)
BUSES = pandas.DataFrame({"load": [0, 40, 60, 50], "x": [0, 4, 4, 7], "y": [0, 3, 0, 4]}, index=[1, 2, 3, 4])
UNITS = pandas.DataFrame({"vertex": [1, 4], "capacity": [200, 30]}, index=[10, 20])
GRID = {"vertex_table": BUSES, "supply_table": UNITS, "demand": "load", "capacity": "rating"}


def unserved(fails):
    flows = networkx.Graph()
    flows.add_nodes_from(["in", "out"])
    for label, (u, v, rating, _) in LINES.iterrows():
        flows.add_edge(u, v, capacity=0 if Edge(label) in fails else rating)
    flows = flows.to_directed()
    for label, (bus, capacity) in UNITS.iterrows():
        flows.add_edge("in", bus, capacity=0 if Supply(label) in fails else capacity)
    flows.add_edges_from((bus, "out", {"capacity": load}) for bus, load in BUSES["load"].items())
    return 150 - networkx.maximum_flow_value(flows, "in", "out")


ITEMS = [*map(Edge, LINES.index), *map(Supply, UNITS.index)]


def test_impact_with_a_demand():
    result = hypercut.impact(LINES, fail=["edges", "supplies"], budget={"count": 2}, **GRID)
    assert (result.baseline, result.total_demand) == (0, 150)
    worst = [max(map(unserved, itertools.combinations(ITEMS, count))) for count in (1, 2)]
    assert [cut.unserved for cut in result.cuts] == [unserved(cut.fails) for cut in result.cuts] == worst
    assert hypercut.verify(LINES, result) and result.to_frame()["fails"][0] == [Supply(10)]
    [cut] = hypercut.impact(LINES, fail="edges,supplies", protect=Supply(10), budget={"count": 1}, **GRID).cuts
    assert (cut.fails, cut.full, cut.side) == ([Edge("a")], ["b"], {2, 3, 4})


def test_a_vertex_that_supplies(towns):
    networkx.set_node_attributes(towns, {v: 40 * (v == 0) for v in towns}, "plant")
    keywords = {"demand": "load", "supply_capacity": "plant", "budget": {"count": 1}}
    assert hypercut.impact(towns, fail=["supplies"], **keywords).cuts[0].fails == [Supply(0)]
    assert hypercut.impact(towns, fail="vertices", **keywords).cuts[0].fails == [Vertex(0)]
    listed = hypercut.list(towns, group="duct", **keywords)
    assert [(cut.fails, cut.unserved) for cut in listed.cuts] == [([Group("river")], 8.5)]
    assert hypercut.verify(towns, listed)


def test_what_if():
    table = hypercut.what_if(LINES, each=True, fail=["edges", "supplies"], **GRID)
    assert {cut.fails[0]: cut.unserved for cut in table.cuts} == {item: unserved([item]) for item in ITEMS}
    storm = [Edge("a"), Supply(20)]
    assert hypercut.what_if(LINES, failed=storm, **GRID).cuts[0].unserved == unserved(storm) == 80
    rows = pandas.DataFrame({"scenario": [2030, 2030, 2031], "item": ["a", Supply(20), "d"]})
    for scenarios, names in [({2030: storm, 2031: "d"}, [2030, 2031]), (rows, [2030, 2031]), ([storm, ["d"]], [0, 1])]:
        result = hypercut.what_if(LINES, scenarios=scenarios, **GRID)
        assert result.to_frame()[["scenario", "unserved"]].values.tolist() == [[names[0], 80], [names[1], 20]]
    assert hypercut.verify(LINES, result)


def test_what_if_on_a_graph(towns):
    [cut] = hypercut.what_if(towns, failed=[(3, 1), Vertex(4)]).cuts
    assert set(cut.fails) == {Edge((1, 3)), Vertex(4)}
    with pytest.raises(hypercut.InputError, match=r"\(0, 5\)"):
        hypercut.what_if(towns, scenarios={"slip": [(0, 5)]})


def test_risk_agrees_with_a_sum_over_all_states():
    graph = networkx.from_pandas_edgelist(LINES, "from", "to", edge_attr="km")
    networkx.set_edge_attributes(graph, {(u, v): km / 100 for u, v, km in graph.edges(data="km")}, "down")
    out = dict.fromkeys(graph, 0)
    for states in itertools.product([True, False], repeat=4):
        chance, left = 1, networkx.create_empty_copy(graph)
        for is_down, (u, v, down) in zip(states, graph.edges(data="down")):
            chance *= down if is_down else 1 - down
            left.add_edges_from([] if is_down else [(u, v)])
        for node in graph.nodes - networkx.node_connected_component(left, 1):
            out[node] += chance

    result = hypercut.risk(graph, down="down", supply=1, vertex_table=BUSES, demand="load")
    assert result.status == "bounded" and result.items[0].item == Edge((3, 4)) == result.likeliest[0].fails[0]
    assert result.expected_loss.low == pytest.approx(sum(out[v] * BUSES["load"][v] for v in out), rel=1e-4)
    sites = result.sites_frame().set_index("node")
    assert sites.index[0] == 4 and sites["out_high"].to_dict() == pytest.approx(out, rel=1e-3)
    assert result.items_frame().iloc[0][["kind", "item", "down"]].tolist() == ["edge", (3, 4), 0.07]
    assert hypercut.verify(graph, pickle.loads(pickle.dumps(result))) and "saves_low" in result._repr_html_()
    yearly = hypercut.risk(LINES, rate=0.1, per="km", repair_hours=datetime.timedelta(hours=12), source=3, sink=4)
    assert yearly.outage_minutes_per_year.high == pytest.approx(0.7 * 12 * 60, rel=0.01)


def test_shards_of_risk_merge():
    with pytest.warns(hypercut.HypercutWarning, match="only sampling is shared"):
        merged = hypercut.merge(*(hypercut.risk(LINES, down=0.1, shard=(i, 2), **GRID) for i in (1, 2)))
    mean = sum(
        unserved(fails) * 0.1**count * 0.9 ** (4 - count)
        for count in range(5)
        for fails in itertools.combinations(ITEMS[:4], count)
    )
    low, high = merged.expected_loss
    assert low - 1e-9 <= mean <= high + 1e-9


def test_harden(tmp_path):
    options = pandas.DataFrame({"from": [1, 2], "to": [4, 4], "km": [8, 3]}, index=["long", "short"])
    fed = {"supply": 1, "vertex_table": BUSES, "vertex_weight": "load", "budget": {"count": 1}}
    for candidates, label in [
        (options, "short"),
        (options.reset_index(drop=True), 1),
        (options.assign(id=["n", "m"]), "short"),
    ]:
        result = hypercut.harden(LINES, candidates=candidates, add_price="km", apply=tmp_path / "built.csv", **fed)
        [plan] = result.plans
        assert (plan.spend, plan.add, plan.ends, plan.loss, result.as_is.loss) == (3, [label], [(2, 4)], 0, 50)
        assert hypercut.verify(LINES, result) and hypercut.mincut(tmp_path / "built.csv", cost="count").value == 2
    curve = hypercut.harden(LINES, protect_price="km", spend=10, **fed).to_frame()
    assert curve[["spend", "loss", "protect"]].values.tolist() == [[0, 50, []], [7, 0, [Edge("d")]]]
    assert curve["worst"][0] == ["d"]


def test_harden_a_graph_from_its_coordinates():
    graph = networkx.path_graph([(0, 0), (0, 1), (1, 1), (1, 0)])
    networkx.set_node_attributes(graph, {node: node for node in graph}, "pos")
    result = hypercut.harden(graph, nearest=2, add_price="km", budget={"count": 1}, coordinates="degrees")
    assert hypercut.verify(graph, result) and "plan" in repr(result)
    graph.add_edges_from(result.plans[0].ends)
    assert networkx.edge_connectivity(graph) == 2 and len(graph.edges) == 4
