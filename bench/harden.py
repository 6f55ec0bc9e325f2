"""Prints, as JSON, the price and seconds of the peers' plans for making a network k-edge-connected.

    harden.py LINKS CANDIDATES K LIMIT SCRATCH [HEICONNECT]

Each plan is checked. NetworkX is timed within the interpreter, without reading. HeiConnect is timed as a
process, and is given the cactus of minimum cuts for nothing.
"""

import csv
import json
import pathlib
import signal
import subprocess
import sys
import time

import networkx

links, candidates, k, limit, scratch = sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4]), pathlib.Path(sys.argv[5])


def rows(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


graph = networkx.Graph((row["source"], row["target"]) for row in rows(links))
prices = {frozenset((row["source"], row["target"])): int(row["km"]) for row in rows(candidates)}


def give_up(*_):
    raise TimeoutError


def judge(find):
    signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    try:
        plan = find()
    except TimeoutError:
        return {"seconds": limit, "capped": True}
    except subprocess.CalledProcessError:
        return {"invalid": True}
    finally:
        seconds = time.perf_counter() - start
        signal.setitimer(signal.ITIMER_REAL, 0)
    built = graph.copy()
    built.add_edges_from(plan)
    if not all(frozenset(edge) in prices for edge in plan) or networkx.edge_connectivity(built) < k:
        return {"invalid": True}
    return {"seconds": seconds, "price": sum(prices[frozenset(edge)] for edge in plan)}


def write_for_heiconnect(names):
    """Up to a connectivity of 2, the cactus is the graph with each class of better-connected vertices as one."""
    number = {name: i for i, name in enumerate(names)}
    lines = [f"{len(names)} {graph.number_of_edges()}"] + [" ".join(str(number[v] + 1) for v in graph[u]) for u in names]
    (scratch / "network.graph").write_text("\n".join(lines) + "\n")
    (scratch / "links").write_text("".join("{} {} {}\n".format(*(number[v] + 1 for v in sorted(ends)), km) for ends, km in prices.items()))
    classes = sorted(sorted(number[v] for v in members) for members in networkx.k_edge_components(graph, k))
    class_of = {names[v]: i for i, members in enumerate(classes) for v in members}
    cactus = networkx.Graph()
    for u, v in graph.edges:
        if class_of[u] != class_of[v]:
            cactus.add_edge(class_of[u], class_of[v], weight=cactus.get_edge_data(class_of[u], class_of[v], {"weight": 0})["weight"] + 1)
    nodes = "".join(f'<node id="{i}"><data key="containedVertices">{",".join(map(str, members))}</data></node>' for i, members in enumerate(classes))
    edges = "".join(f'<edge source="{u}" target="{v}"><data key="weight">{weight}</data></edge>' for u, v, weight in cactus.edges(data="weight"))
    (scratch / "cactus.xml").write_text(f"<graphml><graph>{nodes}{edges}</graph></graphml>")


def heiconnect(names, *method):
    files = ["-g", scratch / "network.graph", "-c", scratch / "cactus.xml", "-l", scratch / "links", "-o", scratch / "plan"]
    subprocess.run([sys.argv[6], *files, "--output-links", "-a", *method], check=True, capture_output=True)
    return [tuple(names[int(v) - 1] for v in line.split()[:2]) for line in (scratch / "plan").read_text().splitlines()]


offered = [(*sorted(ends), km) for ends, km in prices.items()]
report = {"NetworkX": judge(lambda: list(networkx.k_edge_augmentation(graph, k, avail=offered)))}
if len(sys.argv) > 6 and k <= 3 and networkx.edge_connectivity(graph) == k - 1:  # it raises the connectivity by one
    vertices = list(graph)
    write_for_heiconnect(vertices)
    for method in ["gwc"], ["mst-connect"], ["mst-connect-ls", "--depth", "3"]:
        report[method[0]] = judge(lambda: heiconnect(vertices, *method))
print(json.dumps(report))
