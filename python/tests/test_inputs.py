import decimal
import fractions
import math
import pickle
import random
import sys
import types

import igraph
import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import hypercut


def weighted(seed):
    draw = random.Random(seed)
    graph = networkx.connected_watts_strogatz_graph(14, 4, 0.4, seed=seed)
    for u, v in graph.edges:
        graph[u][v]["weight"] = draw.choice([draw.randint(1, 9), draw.random()])
    return graph


@pytest.mark.parametrize("seed", range(5))
def test_every_kind_agrees_with_stoer_wagner(seed):
    graph = weighted(seed)
    least, _ = networkx.stoer_wagner(graph)
    for network in [
        graph,
        networkx.MultiGraph(graph),
        igraph.Graph.from_networkx(graph),
        networkx.to_pandas_edgelist(graph),
        networkx.to_scipy_sparse_array(graph),
        scipy.sparse.tril(networkx.to_scipy_sparse_array(graph)),
        list(graph.edges(data="weight")),
        graph.edges(data=True),
    ]:
        result = hypercut.mincut(network)
        assert result.status == "optimal" and result.value == pytest.approx(least)
        assert networkx.cut_size(graph, result.cuts[0].side, weight="weight") == pytest.approx(least)
        assert hypercut.verify(network, result).cuts == 1


class Site:
    def __str__(self):
        return "site"


def test_any_hashable_comes_back():
    nodes = [1, "1", 1.5, (0, 1), frozenset("a"), Site(), Site(), "", " a", "a", 'a,"b"', "a\nb", "\ud800", "é"]
    nodes += ["007", "7", "NA", "vertex:a", "--top", -3, 2**70, "1 #2", b"a", False, "</td>", '"', '"7"', "[1]"]
    graph = networkx.path_graph(nodes)
    for u, v in zip(nodes, nodes[1:]):
        [cut] = hypercut.mincut(graph, source=u, sink=v, progress=False).cuts
        assert cut.side == set(nodes[: nodes.index(v)]) and cut.edges == [(u, v)]


def test_networkx_edges_can_be_removed(towns):
    graph = networkx.MultiGraph(towns)
    graph.add_edge(1, 3, key="spare", gbps=1)
    [cut] = hypercut.mincut(graph, cost="gbps").cuts
    assert sorted(cut.edges, key=str) == [(1, 3, "spare"), (1, 3, 0), (2, 4, 0)]
    graph.remove_edges_from(cut.edges)
    assert cut.side in list(networkx.connected_components(graph))


def test_isolated_nodes_and_loops_count():
    graph = networkx.Graph([(0, 1), (1, 1)])
    graph.add_node("alone")
    [cut] = hypercut.mincut(graph).cuts
    assert (cut.side, cut.edges) == ({"alone"}, [])


@pytest.mark.parametrize(
    "kind",
    [lambda g: g, igraph.Graph.from_networkx, networkx.to_pandas_edgelist, networkx.to_scipy_sparse_array],
    ids=["networkx", "igraph", "pandas", "scipy"],
)
def test_directions(kind):
    graph = networkx.gnp_random_graph(12, 0.4, seed=3, directed=True)
    networkx.set_edge_attributes(graph, {(u, v): 1 + (3 * u + v) % 7 for u, v in graph.edges}, "weight")
    result = hypercut.mincut(kind(graph), source=0, sink=5, directed=True)
    assert result.value == networkx.maximum_flow_value(graph, 0, 5, capacity="weight")
    assert hypercut.verify(kind(graph), result)


def test_an_ignored_direction_is_a_warning_at_the_callers_line():
    with pytest.warns(hypercut.HypercutWarning, match="directed=") as caught:
        result = hypercut.mincut(networkx.DiGraph([(0, 1), (1, 0)]))
    assert result.value == 2 and result.warnings == [str(caught[0].message)] and caught[0].filename == __file__
    with pytest.raises(hypercut.HypercutError, match="direction"):
        hypercut.mincut(networkx.path_graph(3), directed=True)


def test_igraph_names_and_parallel_edges():
    graph = igraph.Graph.TupleList([("a", "b"), ("a", "b"), ("b", "c"), ("b", "c"), ("b", "c")])
    [cut] = hypercut.mincut(graph).cuts
    assert (cut.side, cut.edges) == ({"a"}, [("a", "b", 0), ("a", "b", 1)])
    graph.vs["name"] = ["same"] * 3
    assert hypercut.mincut(graph).cuts[0].side == {0}


def test_a_frame_gives_its_index_labels():
    frame = pandas.DataFrame(
        {"id": [7, 8, 9], "From": [10, 20, 30], "To": [20, 30, 40], "km": [3.5, 1, 2], "hours": [1, 9, 2], "up": True},
        index=pandas.MultiIndex.from_tuples([("n", 1), ("n", 2), ("s", 1)]),
    )
    [cut] = hypercut.mincut(frame).cuts
    assert (cut.costs, cut.side, cut.edges) == ({"km": 2, "hours": 2}, {40}, [("s", 1)])
    assert frame.loc[cut.edges, "id"].tolist() == [9]
    assert hypercut.mincut(frame, protect=("s", 1)).cuts[0].edges == [("n", 1)]
    frame.loc[("n", 2), "up"] = False
    assert hypercut.mincut(frame, where={"up": True}).value == 0


def test_the_other_shapes_of_a_frame():
    nets = pandas.DataFrame({"pins": [["a", "b", "c"], "c;d", {"d", "e"}], "w": [3, 1, 2]}, index=list("xyz"))
    pins = pandas.DataFrame({"net": list("xxxyyzz"), "pin": list("abccdde"), "w": [3, 3, None, 1, 1, 2, 2]})
    bare = pandas.DataFrame([["a", "c", 3], ["c", "d", 1], ["d", "e", 2], ["a", "b", 3]], index=list("xyzq"))
    for frame, keywords in [(nets, {}), (pins, {}), (bare, {"source_column": 0, "target_column": 1})]:
        [cut] = hypercut.mincut(frame, **keywords).cuts
        assert (cut.side, cut.edges) == ({"d", "e"}, ["y"])
    with pytest.raises(hypercut.InputError, match="source_column="):
        hypercut.mincut(bare)
    pins.loc[1, "w"] = 4
    with pytest.raises(hypercut.InputError, match="row 1.*differs.*row 0"):
        hypercut.mincut(pins)


def test_frames_that_could_mislead():
    frame = pandas.DataFrame({"u": [0, 1, None], "v": [1, 2, 0]}, index=[5, 5, 6])
    with pytest.raises(hypercut.InputError, match='row 6: column "u" is empty'):
        hypercut.mincut(frame)
    with pytest.warns(hypercut.HypercutWarning, match="repeats labels"):
        hypercut.mincut(frame.dropna())


def test_layers_and_a_column_named_count():
    frame = pandas.DataFrame({"u": [1, 2, 1, 2], "v": [2, 3, 2, 3], "net": list("aabb"), "km": [1, 2, 4, 3]})
    assert [cut.costs for cut in hypercut.pareto(frame, layer="net").cuts] == [{"a": 1, "b": 4}, {"a": 2, "b": 3}]
    assert hypercut.verify(frame, hypercut.pareto(frame, layer="net"))
    frame = frame.drop(columns="net").rename(columns={"km": "count"})
    with pytest.warns(hypercut.HypercutWarning, match='own column "count"'):
        assert hypercut.verify(frame, hypercut.list(frame))


def test_matrices():
    incidence = scipy.sparse.csr_matrix([[1, 1, 1, 0], [1, 1, 1, 0], [0, 0, 1, 1]])
    for matrix, view in [(incidence, "row-net"), (incidence.T, "column-net")]:
        [cut] = hypercut.mincut(matrix, matrix=view).cuts
        assert (cut.side, cut.edges) == ({3}, [2])
    with pytest.raises(hypercut.UsageError, match="row-net"):
        hypercut.mincut(incidence)
    for kind, value in [(bool, 1), (numpy.float32, 0.1), (numpy.uint8, 200)]:
        assert hypercut.mincut(scipy.sparse.coo_matrix(numpy.array([[0, value], [value, 0]], kind))).value == value
    with pytest.warns(hypercut.HypercutWarning, match="direct"):
        assert hypercut.mincut(scipy.sparse.csr_matrix([[0, 1], [2, 0]])).value == 3


def test_lists_of_edges():
    edges = [({"a", "b", "c"}, {"weight": 5}), ("c", "d", {"weight": 2}), (["d", "e", "f"], {"weight": 3})]
    [cut] = hypercut.mincut(edges).cuts
    assert cut.edges[0] is edges[1] and cut.cut_off == 3
    assert hypercut.mincut(edges, protect=edges[1]).value == 3
    assert hypercut.mincut([(1, 2), (2, 3), (3, 1)], without=(2, 1)).value == 1
    assert hypercut.mincut([(1, 2, 3), (1, 2, 3, 4)]).cuts[0].side == {4}
    with pytest.warns(hypercut.HypercutWarning, match="as sets"):
        assert hypercut.mincut([(1, 2, 3), (2, 3, 1)]).value == 1
    with pytest.raises(hypercut.InputError, match="others do not"):
        hypercut.mincut([("a", "b", 2), ("b", "c")])


def test_a_generator_of_edges_is_read_once():
    result = hypercut.mincut((v, v + 1) for v in range(3))
    assert result.value == 1 and hypercut.verify([(0, 1), (1, 2), (2, 3)], pickle.loads(pickle.dumps(result)))


def test_numbers_of_every_kind():
    weights = [decimal.Decimal("0.1"), fractions.Fraction(1, 4), numpy.float32(0.2), numpy.int64(3), 1e-3]
    edges = [("a", "b", weight) for weight in weights] + [("b", "c", math.inf)]
    assert hypercut.mincut(edges).value == 3.551
    assert hypercut.interdict([("a", "b", math.inf)], capacity="weight", budget=1).before == math.inf


def test_a_bad_value_names_its_edge(towns):
    towns[3][5]["gbps"] = -1
    with pytest.raises(hypercut.InputError, match=r"edge \(3, 5\).*negative"):
        hypercut.mincut(towns, cost="gbps")
    towns[3][5]["gbps"] = math.nan
    with pytest.raises(hypercut.InputError, match=r"edge \(3, 5\).*missing="):
        hypercut.mincut(towns, cost="gbps")
    assert hypercut.mincut(towns, cost="gbps", missing=0).value == 15
    del towns.nodes[4]["load"]
    with pytest.raises(hypercut.InputError, match='node 4|"4"'):
        hypercut.mincut(towns, vertex_weight="load")


def test_paths(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-links.csv").write_text('id,source,target,km\nA,1,"x,y",3\nB,"x,y",3,2\n')
    sites = pandas.DataFrame({"load": [5, 1, 9]}, index=[1, "x,y", 3])
    result = hypercut.mincut("-links.csv", source="x,y", sink=[1], vertex_table=sites, vertex_weight="load")
    assert (result.cuts[0].side, result.cuts[0].edges, result.cuts[0].cut_off) == ({"x,y", "3"}, ["A"], 5)
    assert hypercut.verify(tmp_path / "-links.csv", result)
    with pytest.raises(hypercut.InputError, match="absent.csv"):
        hypercut.mincut("absent.csv")


@pytest.mark.parametrize("thing", [None, 3, {"a": ["b"]}, numpy.eye(2), [networkx.path_graph(3)] * 2])
def test_what_is_no_network(thing):
    with pytest.raises(TypeError):
        hypercut.mincut(thing)


NETS = {"x": ["a", "b", "c"], "y": ["c", "d"], "z": ["d", "e", "f"]}
WEIGHTS, LOADS = {"x": 3, "y": 1, "z": 2}, dict(zip("abcdef", [1, 1, 1, 5, 1, 1]))


def library(name, monkeypatch):
    """Debian has neither XGI nor HyperNetX. Without one, a stand-in has the few calls that are used."""
    try:
        return __import__(name), True
    except ImportError:
        module = types.ModuleType(name)
        module.Hypergraph = type("Hypergraph", (types.SimpleNamespace,), {})
        monkeypatch.setitem(sys.modules, name, module)
        return module, False


def check_nets(hypergraph):
    [cut] = hypercut.mincut(hypergraph, vertex_weight="load").cuts
    assert (cut.costs, cut.side, cut.edges, cut.cut_off) == ({"weight": 1}, set("abc"), ["y"], 3)


def test_xgi(monkeypatch):
    xgi, real = library("xgi", monkeypatch)
    edges, nodes = {e: {"weight": w} for e, w in WEIGHTS.items()}, {v: {"load": w} for v, w in LOADS.items()}
    if not real:
        view = type("EdgeView", (dict,), {"members": lambda self: [set(NETS[e]) for e in self]})
        return check_nets(xgi.Hypergraph(nodes=nodes, edges=view(edges)))
    hypergraph = xgi.Hypergraph(NETS)
    hypergraph.set_edge_attributes(edges)
    hypergraph.set_node_attributes(nodes)
    check_nets(hypergraph)
    arcs = xgi.DiHypergraph([([1], [2, 3]), ([2, 3], [4]), ([4], [1]), ([4], [1])])
    assert [hypercut.mincut(arcs, source=s, sink=t, directed=True).value for s, t in [(1, 4), (4, 1)]] == [1, 2]


def test_hypernetx(monkeypatch):
    hypernetx, real = library("hypernetx", monkeypatch)
    edges, nodes = {e: {"weight": w} for e, w in WEIGHTS.items()}, {v: {"load": w} for v, w in LOADS.items()}
    if real:
        return check_nets(hypernetx.Hypergraph(NETS, edge_properties=edges, node_properties=nodes))
    check_nets(
        hypernetx.Hypergraph(incidence_dict=NETS, nodes=nodes, get_properties=lambda k, level: [edges, nodes][level][k])
    )
