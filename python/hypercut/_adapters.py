"""Reads the graphs of other libraries. None is imported here, so none is required.

Those libraries publish no types that could be checked without them, hence Any.
"""

import functools
import itertools
import numbers
import operator
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._cells import values_of
from ._errors import InputError, UsageError
from ._keywords import Keywords
from ._network import Attribute, Network, can_hash, in_order, is_collection, is_gap, no_attribute

Records = Sequence[Mapping[Any, object]]


def attribute_of(records: Callable[[], Records]) -> Attribute:
    def attribute(name: str) -> list[object] | None:
        values = [record.get(name) for record in records()]
        return values if any(map(operator.is_not, values, itertools.repeat(None))) else None

    return attribute


def network_of(
    nodes: Iterable[Hashable],
    edges: Sequence[object],
    members: Sequence[Sequence[Hashable]],
    edge_records: Callable[[], Records],
    node_records: Callable[[], Records] = tuple,
) -> Network:
    network = Network(list(nodes), edges, members, attribute_of(edge_records), attribute_of(node_records))
    network.attribute_names = lambda: dict.fromkeys(itertools.chain(*edge_records(), *node_records()))
    return network


def from_networkx(graph: Any, keywords: Keywords) -> Network:
    # This is the order of graph.edges, whose views are slower.
    members: list[tuple[Hashable, ...]] = []
    records, passed, two_way = [], set(), not graph.is_directed()
    for u, neighbours in graph.adjacency():
        for v, record in neighbours.items():
            if v not in passed:
                members.append((u, v))
                records.append(record)
        if two_way:
            passed.add(u)
    edges: Sequence[tuple[Hashable, ...]] = members
    if graph.is_multigraph():
        edges = [(*ends, key) for ends, parallel in zip(members, records) for key in parallel]
        members = [edge[:2] for edge in edges]
        records = [record for parallel in records for record in parallel.values()]
    network = network_of(graph, edges, members, lambda: records, lambda: list(graph.nodes.values()))
    if graph.is_directed():
        network.tails = [1] * len(edges)
    return network


def from_igraph(graph: Any, keywords: Keywords) -> Network:
    # igraph takes a number for an index, so only text can stand for a vertex.
    nodes = graph.vs["name"] if "name" in graph.vs.attributes() else []
    if len({node for node in nodes if isinstance(node, str)}) != graph.vcount():
        nodes = list(range(graph.vcount()))
    members = [(nodes[u], nodes[v]) for u, v in graph.get_edgelist()]
    edges: Sequence[object] = members
    if graph.has_multiple():
        edges = [(*ends, index) for index, ends in enumerate(members)]
    return Network(
        nodes,
        edges,
        members,
        lambda name: graph.es[name] if name in graph.es.attributes() else None,
        lambda name: graph.vs[name] if name in graph.vs.attributes() else None,
        tails=[1] * len(members) if graph.is_directed() else None,
        attribute_names=lambda: [*graph.es.attributes(), *graph.vs.attributes()],
    )


def from_sparse(matrix: Any, keywords: Keywords) -> Network:
    view, (rows, columns) = keywords.pop("matrix", "graph"), matrix.shape
    if view not in ("graph", "row-net", "column-net"):
        raise UsageError("matrix= must be 'graph', 'row-net' or 'column-net'")
    entries = (matrix.T if view == "column-net" else matrix).tocsr(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if view != "graph":
        pins, starts = entries.indices.tolist(), entries.indptr.tolist()
        nets = [pins[start:end] for start, end in zip(starts, starts[1:])]
        return Network(list(range(entries.shape[1])), range(len(nets)), nets, no_attribute, labelled=True)
    if rows != columns:
        raise UsageError(f"a matrix of {rows} by {columns} is no graph: give matrix='row-net' or 'column-net'")
    cells = entries.tocoo()
    kept: Any = slice(None)
    # Without directed=True, an entry and its equal mirror image are one edge, and so is an entry of a triangle.
    triangular = (cells.row <= cells.col).all() or (cells.row >= cells.col).all()
    symmetric = not keywords.get("directed") and (entries != entries.T).nnz == 0
    if symmetric:
        kept = cells.row <= cells.col
    members = list(zip(cells.row[kept].tolist(), cells.col[kept].tolist()))
    values = cells.data[kept]
    weights = list(values) if values.dtype.kind == "f" and values.itemsize < 8 else (values + 0).tolist()
    network = Network(list(range(rows)), members, members, {"weight": weights}.get, attribute_names=lambda: ["weight"])
    network.tails, network.ordered = [1] * len(members), symmetric or triangular
    return network


def is_square(frame: Any) -> bool:
    """Whether a frame is an adjacency matrix, with the same labels on both sides."""
    if not (len(frame.index) == len(frame.columns) > 1 and set(frame.index) == set(frame.columns)):
        return False
    # Three edges of (u, v, weight) without a header have such labels too, but seldom an empty diagonal.
    return type(frame.columns).__name__ != "RangeIndex" or not any(frame.loc[at, at] for at in frame.columns)


def from_square(frame: Any, keywords: Keywords) -> Network:
    nodes = list(frame.columns)
    columns = [values_of(frame.loc[nodes, node]) for node in nodes]
    entries = {(u, v): w for v, column in enumerate(columns) for u, w in enumerate(column) if not is_gap(w) and w != 0}
    triangular = all(u <= v for u, v in entries) or all(u >= v for u, v in entries)
    symmetric = not keywords.get("directed") and all(entries.get((v, u)) == w for (u, v), w in entries.items())
    kept = sorted((u, v) for u, v in entries if u <= v or not symmetric)
    members, weights = [(nodes[u], nodes[v]) for u, v in kept], [entries[pair] for pair in kept]
    network = Network(nodes, members, members, {"weight": weights}.get, attribute_names=lambda: ["weight"])
    network.tails, network.ordered = [1] * len(members), symmetric or triangular
    return network


def from_xgi(hypergraph: Any, keywords: Keywords) -> Network:
    nodes, edges, tails = list(hypergraph.nodes), list(hypergraph.edges), None
    position = {node: i for i, node in enumerate(nodes)}.__getitem__  # sets have no lasting order
    if hasattr(hypergraph.edges, "dimembers"):
        ends = hypergraph.edges.dimembers()
        members = [[*sorted(tail, key=position), *sorted(head, key=position)] for tail, head in ends]
        tails = [len(tail) for tail, _ in ends]
    else:
        members = [sorted(pins, key=position) for pins in hypergraph.edges.members()]
    network = network_of(
        nodes,
        edges,
        members,
        lambda: [hypergraph.edges[e] for e in edges],
        lambda: [hypergraph.nodes[v] for v in nodes],
    )
    network.tails, network.labelled = tails, True
    return network


def from_hypernetx(hypergraph: Any, keywords: Keywords) -> Network:
    incidence = dict(hypergraph.incidence_dict)
    nodes, edges = list(hypergraph.nodes), list(incidence)

    def records(things: list[Hashable], level: int) -> Callable[[], Records]:
        def flatten(properties: Mapping[str, Any]) -> Mapping[str, object]:
            return {**properties.get("misc_properties", {}), **properties}

        return functools.cache(lambda: [flatten(hypergraph.get_properties(thing, level=level)) for thing in things])

    network = network_of(nodes, edges, [list(incidence[e]) for e in edges], records(edges, 0), records(nodes, 1))
    network.labelled = True
    return network


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Number) and not isinstance(value, bool)


def is_whole(value: object) -> bool:
    return isinstance(value, numbers.Integral)


def from_edges(given: Iterable[Any]) -> Network:
    """Reads (u, v), (u, v, weight), (u, v, attributes), a collection of nodes, or (collection, attributes)."""
    edges = list(given)
    if edges and any(is_a(edges[0], kind) for kind in ADAPTERS):
        raise TypeError("only files can be overlaid: join the graphs first, with an attribute for layer= to name")
    for edge in edges:
        if not is_collection(edge) or isinstance(edge, Mapping):
            raise InputError(f"each edge must be a collection of nodes, such as (u, v), and one is {edge!r}")
    rows: list[list[Any]] = list(map(in_order, edges))
    triples = [row for edge, row in zip(edges, rows) if not isinstance(edge, (set, frozenset)) and len(row) == 3]
    weighted = len(triples) == len(rows) > 0 and all(is_number(row[2]) for row in rows)
    if not weighted and any(is_number(row[2]) and not (is_whole(row[2]) and is_whole(row[0])) for row in triples):
        raise InputError("some edges look like (u, v, weight), and others do not: write a wider edge as a set")
    records: list[Mapping[Any, object]] = []
    for row in rows:
        if weighted:
            records.append({"weight": row.pop()})
        elif row and isinstance(row[-1], Mapping):
            records.append(row.pop())
            if len(row) == 1 and is_collection(row[0]):
                row[:] = in_order(row[0])
        else:
            records.append({})
    for node in itertools.chain.from_iterable(rows):
        if not can_hash(node):
            raise InputError(f"a node must be hashable, and {node!r} is not")
    nodes = dict.fromkeys(itertools.chain.from_iterable(rows))
    network = network_of(nodes, edges, rows, lambda: records)
    if all(len(row) == 2 for row in rows) and not any(isinstance(edge, (set, frozenset)) for edge in edges):
        network.tails, network.ordered = [1] * len(rows), True
    if weighted and all(is_whole(record["weight"]) and record["weight"] in nodes for record in records):
        network.warnings.append("each edge is read as (u, v, weight); write edges of three nodes as sets")
    if weighted and are_keys(rows, [record["weight"] for record in records]):
        network.warnings.append("each edge is read as (u, v, weight); if those are keys, pass the MultiGraph itself")
    return network


def are_keys(ends: Sequence[Sequence[Hashable]], numbers: Sequence[object]) -> bool:
    """Whether the numbers count each pair's edges from 0, as the keys of a MultiGraph do."""
    seen: dict[tuple[Hashable, ...], int] = {}
    for nodes, number in zip(ends, numbers):
        pair = tuple(nodes)
        if not is_whole(number) or number != seen.get(pair, 0):
            return False
        seen[pair] = seen.get(pair, 0) + 1
    return True


def from_edge_view(view: Any) -> Network:
    """Reads graph.edges or graph.edges(...), in which a MultiGraph's key is neither a weight nor a node."""
    kind, edges = type(view).__name__, list(view)
    keyed = "Multi" in kind and bool(view.keys)
    network = from_edges((*edge[:2], *edge[3:]) for edge in edges) if keyed else from_edges(edges)
    network.edges, network.ordered = edges, not kind.startswith(("Out", "In"))
    network.warnings.clear()  # a view leaves no doubt of what is a weight
    return network


ADAPTERS: dict[str, Callable[[Any, Keywords], Network]] = {
    "networkx.Graph": from_networkx,
    "igraph.Graph": from_igraph,
    "pandas.DataFrame": from_square,  # any other frame is read as a table
    "xgi.Hypergraph": from_xgi,
    "xgi.DiHypergraph": from_xgi,
    "hypernetx.Hypergraph": from_hypernetx,
}


def is_a(thing: object, kind: str) -> bool:
    module, _, name = kind.rpartition(".")
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))


def adapt(thing: object, keywords: Keywords) -> Network:
    """Takes from the keywords those that say how to read the thing."""
    for kind, adapter in ADAPTERS.items():
        if is_a(thing, kind):
            return adapter(thing, keywords)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(thing):
        return from_sparse(thing, keywords)
    if is_a(thing, "numpy.ndarray"):
        raise TypeError("an array could hold edges or be a matrix: pass its tolist(), or a scipy.sparse matrix")
    if any(is_a(thing, "networkx.classes.reportviews." + kind) for kind in ("OutEdgeView", "OutEdgeDataView")):
        return from_edge_view(thing)
    if isinstance(thing, Iterable) and is_collection(thing) and not isinstance(thing, Mapping):
        return from_edges(thing)
    raise TypeError(
        f"cannot read a {type(thing).__name__} as a network: give a path, a graph of NetworkX or igraph, "
        "a DataFrame, a sparse matrix, a hypergraph of XGI or HyperNetX, or a list of edges"
    )
