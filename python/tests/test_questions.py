import datetime
import inspect
import itertools
import json
import pickle
import re
import subprocess

import networkx
import pandas
import pytest

import hypercut
from hypercut import Edge, Group, Vertex


def test_budget_and_pareto(towns):
    assert hypercut.budget(towns, budget={"gbps": 40, "effort": 45}).cuts[0].side == {5}
    assert hypercut.budget(towns, budget={"gbps": 19.5}).status == "infeasible"
    front = hypercut.pareto(towns, cost=["gbps", "effort"], scale={"gbps": 0.5}).to_frame()
    assert front[["gbps", "effort"]].values.tolist() == [[10, 90], [20, 45]]
    assert front["edges"][1] == [(3, 5), (4, 5)]


def test_impact_matches_enumeration(towns):
    def worst(failures):
        sides = (set(side) for size in range(1, 6) for side in itertools.combinations(towns, size))
        weights = [sum(towns.nodes[v]["load"] for v in s) for s in sides if networkx.cut_size(towns, s) <= failures]
        return max(min(weight, 35.5 - weight) for weight in weights)

    result = hypercut.impact(towns, vertex_weight="load", budget={"count": 4})
    assert result.status == "optimal" and result.cuts[-1].cut_off == worst(4)
    assert all(cut.cut_off == worst(cut.costs["count"]) for cut in result.cuts)
    with pytest.warns(hypercut.HypercutWarning, match="no budget was given"):
        hypercut.impact(towns)


def test_list_gives_the_bridges():
    graph = networkx.barbell_graph(4, 3)
    result = hypercut.list(graph, all=True, budget={"count": 1})
    assert {frozenset(cut.edges[0]) for cut in result.cuts} == set(map(frozenset, networkx.bridges(graph)))
    assert hypercut.list(graph, within=1, count_only=True).count == 4
    assert hypercut.list(graph, top=2).more


def test_a_stream_is_the_list(towns):
    with hypercut.stream(towns, top=7, cost="gbps") as cuts:
        assert cuts.result is None and list(cuts) == hypercut.list(towns, top=7, cost="gbps").cuts
    assert (cuts.result.status, cuts.result.count, cuts.result.more, cuts.result.cuts) == ("optimal", 7, True, [])
    assert list(hypercut.stream(towns, budget={"count": 1})) == []
    with pytest.raises(hypercut.InputError, match="gpbs"):
        next(hypercut.stream(towns, cost="gpbs"))


def test_failing_vertices():
    graph = networkx.grid_2d_graph(4, 4)
    result = hypercut.mincut(graph, fail="vertices")
    [cut] = result.cuts
    assert result.value == networkx.node_connectivity(graph) == len(cut.failed) and cut.stranded == cut.side
    assert not networkx.is_connected(graph.subgraph(graph.nodes - cut.failed))
    assert hypercut.mincut(graph, source=(1, 1), sink=[(2, 2), (3, 3)]).value == 4


def test_interdict(towns):
    result = hypercut.interdict(towns, capacity="gbps", price="effort", budget=20, require=16)
    assert (result.before, result.value, result.met, result.cuts[0].removed) == (20, 15, False, [(3, 5)])
    curve = hypercut.interdict(towns, capacity="gbps", price="effort", curve=True).to_frame()
    assert curve[["spent", "left"]].values.tolist() == [[0, 20], [20, 15], [40, 10], [45, 0]]


def test_groups(towns):
    [cut] = hypercut.mincut(towns, group="duct", supply=0).cuts
    assert (cut.groups, cut.stranded, cut.broken) == (["river"], {3, 4, 5}, [(1, 3), (2, 4)])
    assert hypercut.mincut(towns, group="duct", protect="river").value == 2
    assert hypercut.interdict(towns, group="duct", capacity="gbps", budget=1).cuts[0].removed == ["river"]
    assert Edge((1, 2)) in hypercut.mincut(towns, group="duct", source=1, sink=[0, 2, 3]).cuts[0].groups


def test_groups_are_the_callers_own():
    ducts = [(1, "a;b"), 7, "none"]
    graph = networkx.Graph([(0, 1, {"d": ducts[:2]}), (1, 2, {"d": ducts[1:]}), (0, 2, {"d": [ducts[0], ducts[2]]})])
    costs = pandas.DataFrame({"repair": [1, 5, 2]}, index=ducts)
    result = hypercut.mincut(graph, group="d", group_costs=costs)
    assert (result.value, result.cuts[0].groups) == (1, [ducts[0]])
    assert hypercut.verify(graph, result)
    assert hypercut.mincut(graph, group="d", group_costs=costs, protect=Group(ducts[0])).value == 2


def test_what_if(towns):
    assert hypercut.mincut(towns, cost="gbps", without=(3, 1)).value == 10
    assert hypercut.mincut(towns, cost="gbps", protect=[(1, 3), (3, 5)]).value == 125
    assert hypercut.mincut(towns, without=[1, Vertex(4)]).value == 0
    towns.add_edge((1, 3), 0)
    with pytest.raises(hypercut.UsageError, match="more than one thing"):
        hypercut.mincut(towns, without=(1, 3))
    assert hypercut.mincut(towns, without=Edge((1, 3)), protect=((1, 3), 0)).cuts[0].edges == [(2, 4)]
    with pytest.raises(hypercut.InputError, match="no node, edge or group"):
        hypercut.mincut(towns, without=[(0, 5)])


def test_an_absent_edge_is_not_taken_for_its_two_nodes(towns):
    with pytest.raises(hypercut.InputError, match=r"\(0, 5\)"):
        hypercut.mincut(towns, without=(0, 5))


def test_vertex_tables(towns):
    frame = networkx.to_pandas_edgelist(towns)
    sites = pandas.DataFrame({"node": range(6), "people": [1, 1, 1, 1, 1, 50], "plant": [True] + [False] * 5})
    for table in [sites, sites.set_index("node"), sites.set_index("node").to_dict("index")]:
        result = hypercut.mincut(frame, vertex_table=table, vertex_weight="people", supply_if="plant", min_side="94%")
        assert result.cuts[0].cut_off == 52 and hypercut.verify(frame, result)
    with pytest.warns(hypercut.HypercutWarning, match="spare"):
        assert hypercut.mincut(frame, vertex_table={0: {}, "spare": {}}).cuts[0].side == {"spare"}


def test_verify_and_proofs(towns, tmp_path):
    result = hypercut.pareto(towns, cost=["gbps", "effort"], proof=tmp_path / "proof.gz")
    result.save(tmp_path / "result.json")
    verdict = hypercut.verify(towns, result)
    assert not verdict.proved and "status" in verdict.not_proved and verdict.claim and verdict.caveats == ()
    assert hypercut.verify(towns, tmp_path / "result.json", proof=tmp_path / "proof.gz").proved
    towns[0][1]["effort"] = towns[0][2]["effort"] = 1  # a better cut, which the result's own cuts do not show
    assert hypercut.verify(towns, result)
    with pytest.raises(hypercut.MismatchError):
        hypercut.verify(towns, result, proof=tmp_path / "proof.gz")
    towns[1][3]["gbps"] = 11
    with pytest.raises(hypercut.MismatchError, match='"gbps" is 21, not 20') as caught:
        hypercut.verify(towns, result)
    assert pickle.loads(pickle.dumps(caught.value)).problems == caught.value.problems


def test_shards(towns):
    shards = [pickle.loads(pickle.dumps(hypercut.list(towns, shard=(i, 3)))) for i in (1, 2, 3)]
    assert hypercut.merge(*shards).cuts == hypercut.list(towns).cuts
    with pytest.warns(hypercut.HypercutWarning, match=r"shards \[2\]"):
        assert hypercut.merge(shards[0], shards[2]).status != "optimal"


def test_randomized(towns):
    result = hypercut.mincut(towns, cost="gbps", method="single", trials=200, seed=0, threads=1)
    assert result.value == 20 and 0 < result.failure_probability < 0.01


def test_display_escapes_names(tmp_path):
    name = "<script>alert(1)</script>"
    graph = networkx.Graph([(name, "b"), ("b", "c"), ("b", "d"), ("c", "d")])
    result = hypercut.mincut(graph)
    assert repr(result) == "<hypercut.Result of mincut: optimal, value 1, 1 cut>"
    page = hypercut.report(graph, result, tmp_path / "page.html")
    assert page.html == (tmp_path / "page.html").read_text() and "alert(1)" in page.html
    for shown in (result._repr_html_(), page._repr_html_()):
        assert "<script" not in shown and "alert(1)" in shown
    assert hypercut.budget(graph, max_edges=0).to_frame().empty


def test_coordinates_reach_the_map(towns, tmp_path):
    networkx.set_node_attributes(towns, {v: (10 + v, 50 + v % 2) for v in towns}, "pos")
    hypercut.report(towns, hypercut.mincut(towns, cost="gbps"), geojson=tmp_path / "cut.geojson")
    features = json.loads((tmp_path / "cut.geojson").read_text())["features"]
    assert [[11, 51], [13, 51]] in [feature["geometry"]["coordinates"] for feature in features]


def test_files_in_and_out(towns, tmp_path):
    hypercut.convert(towns, tmp_path / "towns.csv", cost=["gbps", "effort"])
    assert hypercut.mincut(tmp_path / "towns.csv").value == 45
    assert set(hypercut.info(networkx.to_pandas_edgelist(towns))["default_costs"]) == {"gbps", "effort"}
    hypercut.generate("torus", tmp_path / "torus.csv", rows=3, columns=4)
    assert hypercut.info(tmp_path / "torus.csv")["edges"] == 24


def test_errors_speak_of_keywords(towns):
    with pytest.raises(TypeError, match="did you mean 'vertex_weight'"):
        hypercut.impact(towns, vertex_weights="load")
    with pytest.raises(hypercut.InputError, match="'gbps', 'effort'"):
        hypercut.mincut(towns, cost="gpbs")
    with pytest.raises(hypercut.UsageError, match="is a dict"):
        hypercut.impact(towns, budget=3)
    with pytest.raises(hypercut.UsageError, match="threads="):
        hypercut.mincut(towns, threads=-1)
    with pytest.raises(hypercut.UsageError, match="sheet= does not apply"):
        hypercut.mincut(towns, sheet="links")
    with pytest.raises(hypercut.InputError, match="no node '0'"):
        hypercut.mincut(towns, source="0", sink=1)


def test_a_time_limit_is_a_warning(towns):
    with pytest.warns(hypercut.HypercutWarning, match="time-limit"):
        assert hypercut.mincut(towns, time_limit=datetime.timedelta(microseconds=1)).stopped == "time-limit"


def command(*arguments):
    done = subprocess.run([hypercut._process.binary(), *arguments], capture_output=True, text=True)
    return done.stdout + done.stderr


def flags_in(text):
    return {flag.replace("-", "_") for flag in re.findall(r"(?m)^  (?:-\w, |    )--([a-z-]+)", text)}


def keywords_of(function):
    parameters = inspect.signature(function).parameters.values()
    return {parameter.name for parameter in parameters if parameter.kind == parameter.KEYWORD_ONLY} - {"progress"}


def test_each_command_has_a_function():
    commands = set(re.findall(r"(?m)^  ([a-z-]+)  +[A-Z]", command("--help"))) - {"help", "completion", "reading"}
    assert len(commands) > 12 and all(hasattr(hypercut, name.replace("-", "_")) for name in commands)


@pytest.mark.parametrize(
    "name", "mincut budget pareto interdict impact list what-if risk harden verify report info convert merge".split()
)
def test_keywords_are_the_flags(name):
    keywords = keywords_of(getattr(hypercut, name.replace("-", "_")))
    shown = flags_in(command(name, "--help")) | (flags_in(command("help", "reading")) if name != "merge" else set())
    assert shown - {"help", "quiet", "json", "csv", "output", name} <= keywords  # report has output for --report
    for keyword in keywords - shown:  # which the command must know all the same
        assert "unknown flag" not in command(name, "--" + keyword.replace("_", "-")), keyword
    assert "unknown flag" in command(name, "--no-such-flag")
