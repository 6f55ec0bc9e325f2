"""A frame must give what the same table gives as a file."""

import csv
import decimal
import json
import random
import re
import warnings

import geopandas
import networkx
import numpy
import pandas
import pytest
from shapely.geometry import LineString, Point

import hypercut


def random_frame(draw):
    """Gives a small table with some of the oddities of real ones."""
    size = draw.randint(4, 7)
    nodes = draw.choice([list(range(1, size + 1)), ["Kiel", "a,b", 'the "hub"', "007", "7", "Köln", "#9"][:size]])
    pairs = [(nodes[i - 1], nodes[i]) for i in range(size)] + [draw.sample(nodes, 2) for _ in range(draw.randint(1, 5))]

    def some(*choices):
        return [draw.choice(choices) for _ in pairs]

    shape = draw.choice(["from to", "u v", "Site A/Site B", "bus0 bus1", "nodes"])
    if shape == "nodes":
        columns = {"nodes": [draw.choice([list, tuple])([*pair, *draw.sample(nodes, 1)]) for pair in pairs]}
    else:
        columns = dict(zip(shape.split("/" if "/" in shape else " "), zip(*pairs)))
    oddities = {
        "km": some(1, 2, 7),
        "MW": some(0.1, 2.5, 30.0),
        "price": some(*map(decimal.Decimal, ["0.10", "2", "1E+1"])),
        "hours": some("1", "2.5", "12"),
        "euro": some("1,5", "2,25", "3"),
        "short": pandas.array(some(0.1, 0.7, 1.3), dtype=draw.choice(["float32", "Float32"])),
        "gaps": pandas.array(some(1, 2, 3, None), dtype="Int64"),
        "oneway": some(True, False),
        "status": some("open", "closed", "planned"),
        "in_service": some(True, True, False),
        "circuits": some(1, 1, 2),
        "osmid": some(11, [12, 13]),
        "owner": pandas.Categorical(some("North", "two\nlines")),
        "built": pandas.to_datetime(some("2020-01-02", "1999-12-31")),
        "id": draw.choice([[f"L{i}" for i in range(len(pairs))], some("L1", "L2", "L3")]),
    }
    frame = pandas.DataFrame(columns | {name: oddities[name] for name in draw.sample(sorted(oddities), 4)})
    return frame.set_axis(draw.sample(range(100), len(frame))) if draw.random() < 0.5 else frame


def random_keywords(draw, frame):
    options = [{}, {"missing": 5}, {"directed": True}, {"cost": "count"}, {"two_way": True}]
    for column, keywords in [
        ("in_service", {"where": {"in_service": True}}),
        ("km", {"where": "km<7", "cost": "km"}),
        ("owner", {"group": "owner"}),
        ("oneway", {"direction_column": "oneway", "directed": True}),
        ("circuits", {"copies_column": "circuits"}),
    ]:
        options += [keywords] * 2 * (column in frame)
    return draw.choice(options)


def without_places(message):
    """A file has lines and positions, where a frame has rows and labels."""
    return re.sub(
        r'^\S*table.csv[:,] ?(\d+(:\d+)?)?|(line|row|edges?, such as|edge) "?\d+"?(:\d+)?|the header|[: \']',
        "",
        message,
    )


def outcome(network, keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            result = hypercut.pareto(network, **keywords)
        except hypercut.HypercutError as error:
            return None, (type(error), without_places(str(error)))
    cuts = [(cut.costs, set(map(str, cut.side)), len(cut.edges)) for cut in result.cuts]
    return result, (result.status, cuts, sorted(map(without_places, result.warnings)))


def test_a_frame_is_read_as_its_file_is(tmp_path):
    answered = warned = 0
    for seed in range(60):
        draw = random.Random(seed)
        frame = random_frame(draw)
        keywords = random_keywords(draw, frame)
        shown = frame.assign(short=frame["short"].astype(float).round(1)) if "short" in frame else frame  # as it prints
        shown.to_csv(tmp_path / "table.csv", index=False, quoting=csv.QUOTE_ALL)
        result, found = outcome(frame, keywords)
        assert found == outcome(tmp_path / "table.csv", keywords)[1], (seed, keywords)
        if result is not None:
            answered, warned = answered + 1, warned + bool(result.warnings)
            for cut in result.cuts:  # its rows are the ones that cross
                for _, row in frame.loc[cut.edges].iterrows():
                    ends = set(row["nodes"] if "nodes" in frame else row.iloc[:2])
                    assert ends & cut.side and ends - cut.side, seed
    assert answered > 25 and warned > 10


def test_what_a_frame_once_hid():
    ring = pandas.DataFrame({"u": [1, 2, 3], "v": [2, 3, 1]})
    assert hypercut.mincut(ring.assign(w=[decimal.Decimal("0.1")] * 3)).value == 0.2
    assert hypercut.mincut(ring.assign(w=["5", "6", "70"])).value == 11
    assert hypercut.mincut(ring.assign(v=[2.0, 3.0, 1.0])).value == 2
    for kind in ["float32", "Float32", pandas.SparseDtype("float32")]:
        assert hypercut.mincut(ring.assign(w=pandas.array(numpy.float32([0.1] * 3), dtype=kind))).value == 0.2
    with pytest.warns(hypercut.HypercutWarning, match="where="):
        hypercut.mincut(ring.assign(status=["planned", "in service", "in service"]))


def test_short_floats_of_arrow():
    """Debian has no pyarrow. Without it, a stand-in has what is used of such a column."""
    try:
        column = pandas.Series([0.1, None], dtype="float32[pyarrow]")
    except (ImportError, NameError):
        kind = type("ArrowDtype", (), {"numpy_dtype": numpy.dtype("float32")})
        column = type("Series", (), {"dtype": kind, "tolist": lambda: [float(numpy.float32(0.1)), pandas.NA]})
    assert hypercut._cells.cells_of(hypercut._cells.values_of(column)) == ["0.1", ""]


def test_the_keys_of_a_multigraph_are_no_weights():
    graph = networkx.MultiGraph([("a", "b"), ("a", "b"), ("b", "c"), ("b", "c"), ("b", "c")])
    for edges in [graph.edges, graph.edges(), graph.edges(keys=True, data=True), graph.edges(data=True)]:
        [cut] = hypercut.mincut(edges).cuts
        assert (cut.side, cut.edges) == ({"a"}, list(edges)[:2])
    assert hypercut.mincut(graph.edges, without=("a", "b", 1)).value == 1
    with pytest.warns(hypercut.HypercutWarning, match="keys"):
        hypercut.mincut(list(graph.edges))


def test_nodes_that_no_file_holds():
    graph = networkx.grid_2d_graph(2, 3)
    frame = networkx.to_pandas_edgelist(graph)
    sites = {node: {"load": 1 + sum(node)} for node in graph}
    [cut] = hypercut.mincut(frame, source=(0, 0), sink=[(1, 2)], vertex_table=sites, protect=0).cuts
    assert (0, 0) in cut.side < set(graph) and len(cut.edges) == 2 and 0 not in cut.edges
    nets = pandas.DataFrame({"nodes": [((0, 0), (0, 1), "x"), [(0, 1), (5, 5)], ("x", (0, 0))]})
    assert hypercut.mincut(nets, sink="x", source=(5, 5)).cuts[0].edges == [1]


def test_rows_are_named_by_label_or_by_id():
    frame = pandas.DataFrame({"id": list("pqr"), "from": list("abc"), "to": list("bca"), "w": [1, 2, 4]}, [7, 8, 9])
    for item in [7, "p", "edge:p", hypercut.Edge(7)]:
        assert hypercut.mincut(frame, protect=item).cuts[0].edges == [8, 9]
    with pytest.raises(hypercut.InputError, match="row 8.*negative"):
        hypercut.mincut(frame.assign(w=[1, -2, 4], note=["two\nlines", "", ""]))
    with pytest.warns(hypercut.HypercutWarning, match="share their ids"):
        assert hypercut.mincut(frame.assign(id="p"), where="w>1").cuts[0].edges == [8]
    odd = frame.drop(columns="id").rename(columns={"from": "id"})
    assert hypercut.mincut(odd, source_column="id", target_column="to", where="w>1").cuts[0].edges == [8]
    numbered = frame.drop(columns="id").rename_axis("line")
    assert hypercut.mincut(numbered).cuts[0].costs == {"w": 3}
    assert hypercut.mincut(numbered, without=8).cuts[0].edges == [7]


def test_a_result_that_an_earlier_release_saved(tmp_path):
    frame = pandas.DataFrame({"id": list("pqr"), "from": list("abc"), "to": list("bca"), "w": [1, 2, 4]})
    source = {"files": ["network.json"], "format": "node-link", "vertices": 3, "edges": 3, "pins": 6, "flags": {}}
    cut = {"costs": {"w": 3}, "cut_off": 1, "side": ["b"], "edges": ["0", "1"]}
    saved = {"version": 1, "command": "mincut", "status": "optimal", "value": 3, "bound": 3, "method": "exact"}
    (tmp_path / "old.json").write_text(json.dumps(saved | dict(question={"costs": ["w"]}, input=source, cuts=[cut])))
    assert hypercut.verify(frame, tmp_path / "old.json").cuts == 1


def test_an_adjacency_matrix(towns):
    [cut] = hypercut.mincut(networkx.to_pandas_adjacency(towns, weight="gbps").iloc[::-1]).cuts
    assert (cut.costs, cut.edges) == ({"weight": 20}, [(1, 3), (2, 4)])
    with pytest.raises(hypercut.InputError, match="source_column="):
        hypercut.mincut(pandas.DataFrame([[0, 1, 5], [1, 2, 6], [2, 0, 7]]))


def test_tables_of_vertices_and_edges():
    links = pandas.DataFrame({"from": [1, 2, 3], "to": [2, 3, 1]}, index=list("xyz"))
    loads = pandas.DataFrame({"bus": [3, 2, 1], "load": [30, 20, 0]})
    plants = pandas.DataFrame({"plant": [1, 0, 0]}, index=[1, 2, 3])
    by_ends = pandas.DataFrame({"from": [2, 1, 3], "to": [3, 2, 1], "km": [2, 9, 4]})
    for km in [by_ends, pandas.DataFrame({"km": [2, 9, 4]}, list("yxz")), dict(x={"km": 9}, y={"km": 2}, z={"km": 4})]:
        tables = {"vertex_table": [loads, plants], "edge_table": km}
        result = hypercut.mincut(links, cost="km", vertex_weight="load", supply_if="plant", **tables)
        assert (result.value, result.cuts[0].cut_off, result.cuts[0].edges) == (6, 30, ["y", "z"])
        assert hypercut.verify(links, result)
    assert hypercut.mincut(links, vertex_table=loads, vertex_where="load>0").value == 1


def test_row_numbers_are_a_key_only_if_no_column_is():
    path = pandas.DataFrame({"u": [0, 1], "v": [1, 2]})

    def load_of_last(table):
        return (
            hypercut.what_if(path, failed=hypercut.Edge(1), supply=0, demand="load", vertex_table=table)
            .cuts[0]
            .unserved
        )

    assert (
        load_of_last(pandas.DataFrame({"load": [2, 0, 1]})) == load_of_last(pandas.Series([2, 0, 1], name="load")) == 1
    )
    assert load_of_last(pandas.DataFrame({"bus": [2, 1, 0], "load": [7, 8, 9]})) == 7
    with pytest.warns(hypercut.HypercutWarning, match="add"):
        assert load_of_last(pandas.DataFrame({"load": [5, 1, 3, 4], "bus": [2, 2, 1, 0]})) == 6
    with pytest.raises(hypercut.InputError, match="index it by node"):
        load_of_last(pandas.DataFrame({"load": [5, 9]}, index=["p", "q"]))


def test_a_row_stands_for_all_its_copies():
    ring = pandas.DataFrame({"u": list("abc"), "v": list("bca"), "circuits": [2, 1, 1]})
    keywords = {"copies_column": "circuits", "source": "a", "sink": "b"}
    assert hypercut.mincut(ring, protect=2, **keywords).cuts[0].edges == [0, 0, 1]
    assert hypercut.mincut(ring, without=0, **keywords).value == 1


@pytest.fixture
def streets():
    """Three streets as OSMnx's graph_to_gdfs gives them. The one from 30 to 10 is one-way."""
    places = {10: (8.0, 50.0), 20: (8.1, 50.0), 30: (8.1, 50.1)}
    nodes = geopandas.GeoDataFrame(
        {"y": [y for _, y in places.values()], "x": [x for x, _ in places.values()], "street_count": 2},
        geometry=[Point(place) for place in places.values()],
        index=pandas.Index(places, name="osmid"),
        crs=4326,
    )
    arcs = [(10, 20, 0), (20, 10, 0), (20, 30, 0), (30, 20, 0), (30, 10, 0)]
    edges = geopandas.GeoDataFrame(
        {"osmid": [5, 5, [6, 7], [6, 7], 8], "oneway": [False] * 4 + [True], "length": [70.5, 70.5, 20, 20, 30]},
        geometry=[LineString([places[u], (8.05, 50 + (u + v) / 1000), places[v]]) for u, v, _ in arcs],
        index=pandas.MultiIndex.from_tuples(arcs, names=["u", "v", "key"]),
        crs=4326,
    )
    return nodes, edges


def lines_in(path):
    shapes = [feature["geometry"] for feature in json.loads(path.read_text())["features"]]
    return [shape["coordinates"] for shape in shapes if shape and shape["type"] == "LineString"]


def test_the_frames_of_osmnx(streets, tmp_path):
    for network in [streets, streets[1]]:
        result = hypercut.mincut(network, cost="length", two_way=True, geojson=tmp_path / "cut.geojson")
        assert (result.value, result.cuts[0].side, result.cuts[0].edges) == (50, {30}, [(20, 30, 0), (30, 10, 0)])
        assert [[8.1, 50.1], [8.05, 50.04], [8, 50]] in lines_in(tmp_path / "cut.geojson")
        assert hypercut.verify(network, result)
    assert hypercut.mincut(streets, cost="length", directed=True, source=10, sink=30).value == 20
    with pytest.warns(hypercut.HypercutWarning, match="two_way="):
        hypercut.mincut(streets, cost="length")


def test_the_graph_of_osmnx(streets, tmp_path):
    nodes, edges = streets
    graph = networkx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from((node, {"x": row.x, "y": row.y}) for node, row in nodes.iterrows())
    graph.add_edges_from((*arc, row.to_dict()) for arc, row in edges.iterrows())
    assert hypercut.mincut(graph, cost="length", two_way=True, geojson=tmp_path / "cut.geojson").value == 50
    assert [[8.1, 50.1], [8.05, 50.04], [8, 50]] in lines_in(tmp_path / "cut.geojson")


def test_lines_alone_are_joined_at_their_ends(streets, tmp_path):
    lines = streets[1].iloc[::2].reset_index(drop=True)[["length", "geometry"]].rename_geometry("shape")
    assert hypercut.mincut(lines, cost="length").cuts[0].edges == [1, 2]
    planar = lines.set_crs(25832, allow_override=True)
    assert hypercut.info(planar)["coordinates"] == "planar" and hypercut.info(lines)["coordinates"] == "degrees"
