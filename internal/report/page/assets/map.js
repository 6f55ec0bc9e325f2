// The whole network: at its coordinates if it has them, and otherwise so that distances follow the links.

let laidOut;

// mapPicture lays the network out once. Its nodes and links are the network's own.
function mapPicture() {
  if (laidOut) return laidOut;
  if (net.mapped) guessPlaces();
  else diagram();
  fanOut();
  const links = net.links.filter(link => link.pins.length > 1);
  placeMiddles(links);
  if (net.turn) links.forEach(wrapRound);
  return laidOut = { nodes: net.nodes, links, whole: net.whole, panels: [], box: boxOf([...net.nodes, ...links.flatMap(link => link.bends ?? [])]) };
}

function boxOf(points) {
  const [left, right] = extent(points.map(point => point.x)), [top, bottom] = extent(points.map(point => point.y));
  return { left, right, top, bottom, span: Math.max(right - left, bottom - top) };
}

// placeMiddles also gives parallel links a bend each, so that all can be seen.
function placeMiddles(links) {
  const seen = new Map();
  for (const link of links) {
    if (link.bends) {
      link.middle = halfwayAlong([link.pins[0], ...link.bends, link.pins[1]]);
      continue;
    }
    const key = link.pins.length === 2 ? pairKey(link) : link;
    link.middle = centre(link.pins);
    seen.set(key, [...seen.get(key)?.slice(0, 8) ?? [], link]);
  }
  for (const twins of seen.values()) twins.forEach((link, i) => link.bend = i - (twins.length - 1) / 2);
}

function halfwayAlong(points) {
  const lengths = points.slice(1).map((q, i) => Math.hypot(q.x - points[i].x, q.y - points[i].y));
  let left = lengths.reduce((sum, length) => sum + length, 0) / 2, i = 0;
  while (i < lengths.length - 1 && left > lengths[i]) left -= lengths[i++];
  const share = left / lengths[i] || 0, [p, q] = points.slice(i);
  return { x: p.x + share * (q.x - p.x), y: p.y + share * (q.y - p.y) };
}

// wrapRound sends a link the short way round the globe: out at one edge of the map, and in at the other.
function wrapRound(link) {
  const [p, q] = link.pins;
  if (link.size > 2 || Math.abs(q.x - p.x) <= net.turn / 2) return;
  link.wrap = Math.sign(q.x - p.x) * net.turn;
  link.middle = { x: p.x + (q.x - link.wrap - p.x) / 8, y: p.y + (q.y - p.y) / 8 };
  Object.assign(link, { bend: 0, bends: null });
}

// usualLength is the median length of the links that have one.
function usualLength(known = () => true) {
  const lengths = net.links.filter(({ pins }) => pins.length > 1 && known(pins[0]) && known(pins[1]))
    .map(({ pins: [p, q] }) => Math.hypot(p.x - q.x, p.y - q.y)).filter(length => length > 0);
  return Float64Array.from(lengths).sort()[lengths.length >> 1] ?? (boxOf(net.nodes.filter(known)).span / 10 || 1);
}

// guessPlaces puts each node that has no coordinates among its neighbours.
function guessPlaces() {
  const queue = net.nodes.filter(node => node.placed), known = new Set(queue), followed = new Set();
  if (queue.length === net.nodes.length) return;
  const reach = usualLength(node => node.placed) / 2, box = boxOf(queue);
  let turn = 0;
  const put = (node, { x, y }) => {
    Object.assign(node, { x: x + reach * Math.cos(turn += 2.4), y: y + reach * Math.sin(turn) });
    known.add(node);
    queue.push(node);
  };
  for (const node of queue) {
    for (const link of node.links.filter(link => !followed.has(link))) {
      followed.add(link);
      for (const pin of link.pins.filter(pin => !known.has(pin))) {
        put(pin, centre([node, ...pin.links.slice(0, 8).flatMap(({ pins }) => pins.slice(0, 8)).filter(other => other !== node && known.has(other))]));
      }
    }
  }
  const apart = net.nodes.filter(node => !known.has(node));
  apart.forEach((node, i) => put(node, { x: box.left + (box.right - box.left) * i / apart.length, y: box.bottom + 4 * reach }));
}

// fanOut parts the nodes that share a place, or the links between them would vanish.
function fanOut() {
  const taken = new Map(), step = usualLength() / 8;
  for (const node of net.nodes) {
    const key = `${node.x} ${node.y}`, earlier = taken.get(key) ?? 0, radius = step * Math.sqrt(earlier);
    taken.set(key, earlier + 1);
    node.x += radius * Math.cos(2.4 * earlier);
    node.y += radius * Math.sin(2.4 * earlier);
  }
}

// plainGraph returns lists of neighbours. A wide link is one more vertex, and each separate piece is tied to the one before.
function plainGraph() {
  const neighbours = net.nodes.map(() => []), join = (u, v) => { neighbours[u].push(v); neighbours[v].push(u); };
  for (const { pins } of net.links) {
    if (pins.length === 2) join(pins[0].index, pins[1].index);
    else if (pins.length > 2) pins.forEach((pin, i) => join(pin.index, i ? neighbours.length - 1 : neighbours.push([]) - 1));
  }
  const hops = new Int32Array(neighbours.length).fill(-1), roots = [];
  net.nodes.forEach((_, v) => hops[v] < 0 && roots.push(v) && walk(neighbours, v, hops));
  roots.forEach((v, i) => i > 0 && join(v, roots[i - 1 >> 2]));
  return neighbours;
}

// walk writes the hops from a source wherever they are still -1.
function walk(neighbours, source, hops) {
  const queue = [source];
  hops[source] = 0;
  for (const u of queue) for (const v of neighbours[u]) if (hops[v] < 0) hops[queue[queue.push(v) - 1]] = hops[u] + 1;
  return hops;
}

// pivotsOf picks vertices that are far apart, and returns the hops from each.
function pivotsOf(neighbours, count) {
  const nearest = new Int32Array(neighbours.length).fill(2 ** 30), pivots = [];
  for (let at = 0; pivots.length < count;) {
    const hops = walk(neighbours, at, new Int32Array(neighbours.length).fill(-1));
    pivots.push({ at, hops });
    for (let v = 0; v < hops.length; v++) nearest[v] = Math.min(nearest[v], hops[v]);
    for (let v = 0; v < hops.length; v++) if (nearest[v] > nearest[at]) at = v;
  }
  return pivots;
}

// diagram is the sparse form of Zheng, Pawar and Goodman's stress descent. Each vertex keeps its distance
// to its neighbours, to some of theirs, and to a few pivots that stand for all the rest.
function diagram() {
  const neighbours = plainGraph(), n = neighbours.length, random = randomSource(), pick = list => list[Math.floor(random() * list.length)];
  if (!n) return;
  const pivots = pivotsOf(neighbours, Math.min(n, clamp(Math.floor(5e5 / n), 16, 250))), rounds = n > 5000 ? 14 : 40;
  const x = Float64Array.from(neighbours, random), y = Float64Array.from(neighbours, random), share = Math.sqrt(n / pivots.length);
  const move = (u, v, wanted, force, both) => {
    const dx = x[u] - x[v] || 1e-3, dy = y[u] - y[v] || 1e-3, length = Math.sqrt(dx * dx + dy * dy);
    const step = Math.min(force / (wanted * wanted), 1) * (length - wanted) / length / (both ? 2 : 1);
    x[u] -= step * dx; y[u] -= step * dy;
    if (both) { x[v] += step * dx; y[v] += step * dy; }
  };
  const first = Math.max(extent(pivots[0].hops)[1], 1) ** 2;
  for (let round = 0; round < rounds; round++) {
    const rate = first * (0.05 / first) ** (round / (rounds - 1));
    for (let u = 0; u < n; u++) {
      for (let i = 0, start = Math.floor(random() * pivots.length); i < pivots.length; i++) {
        const { at, hops } = pivots[(start + i) % pivots.length];
        if (at !== u) move(u, at, hops[u], rate * Math.min(share, hops[u]), false);
      }
    }
    for (let i = 0; i < 6 * n; i++) {
      const u = Math.floor(random() * n), v = pick(neighbours[u]), w = pick(neighbours[u]);
      if (v === undefined) continue;
      move(u, v, 1, rate, true);
      if (v !== w) move(v, w, 2, rate, true);
    }
  }
  turnLevel(x, y);
}

// turnLevel lays the long axis along the drawing's longer side.
function turnLevel(x, y) {
  const [mx, my] = [mean(x), mean(y)], { width, height } = byId("drawing").getBoundingClientRect();
  let spread = 0, slant = 0;
  x.forEach((_, v) => { spread += (x[v] - mx) ** 2 - (y[v] - my) ** 2; slant += 2 * (x[v] - mx) * (y[v] - my); });
  const angle = Math.atan2(slant, spread) / 2 + (width < height ? Math.PI / 2 : 0), [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  net.nodes.forEach((node, v) => Object.assign(node, { x: x[v] * cos + y[v] * sin, y: y[v] * cos - x[v] * sin }));
}

// thingsOf returns all that a cut touches, with what its plan does.
const thingsOf = cut => [...cut.nodes, ...cut.part, ...cut.links, ...cut.supplies.map(({ node }) => node), ...[...net.links, ...net.nodes].filter(thing => thing.planned)];

// boxAround frames some nodes and links with enough of their surroundings to tell where they are.
function boxAround(things, { width, height }) {
  const near = new Set(things.flatMap(thing => thing.pins ? [...thing.pins, ...thing.bends ?? []] : thing));
  if (!near.size) return mapPicture().box;
  const wanted = near.size + Math.round(width * height / 25000) - 3, box = boxOf([...near]), middle = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
  const distances = Float64Array.from(net.nodes, node => Math.max(Math.abs(node.x - middle.x), Math.abs(node.y - middle.y))).sort();
  const reach = near.size > 30 ? 0 : distances[clamp(wanted, 0, distances.length - 1)];
  return boxOf([...near, { x: middle.x - reach, y: middle.y - reach }, { x: middle.x + reach, y: middle.y + reach }]);
}

// placeOf returns the node that marks a row's place: of those that border on what fails, the nearest to their middle.
function placeOf(row) {
  if (row.place !== undefined) return row.place;
  const border = [...row.things("nodes"), ...row.things("supplies").map(({ node }) => node)], ends = row.things("links").slice(0, 12).flatMap(link => link.pins);
  border.push(...ends.filter(pin => row.cutsOff(pin)));
  if (!border.length && data.outages) border.push(...ends);
  const candidates = border.length ? border : row.things("part").slice(0, 50), middle = centre(candidates);
  return row.place = least(candidates, node => (node.x - middle.x) ** 2 + (node.y - middle.y) ** 2) ?? null;
}
