// A layout gives x and y, in pixels, to a cut's nodes and blobs, and to the middle of each link.

const blobSize = { width: 92, height: 58 };

// randomSource is seeded, so that a page always looks the same.
function randomSource() {
  let state = 1;
  return () => (state = state * 48271 % 2147483647) / 2147483647;
}

// hopDistances returns how many links lie between each two nodes. Nodes that no
// path joins count as a little further apart than any others.
function hopDistances(nodes, links) {
  const index = new Map(nodes.map((node, i) => [node, i]));
  const members = links.map(link => link.pins.map(pin => index.get(pin)));
  const incident = nodes.map(() => []);
  members.forEach((pins, e) => pins.forEach(v => incident[v].push(e)));
  let longest = 1;
  const rows = nodes.map((_, source) => {
    const row = new Float32Array(nodes.length).fill(-1), used = new Uint8Array(links.length), queue = [source];
    row[source] = 0;
    for (const u of queue) {
      for (const e of incident[u]) {
        if (used[e]) continue;
        used[e] = 1;
        for (const v of members[e]) {
          if (row[v] >= 0) continue;
          longest = Math.max(longest, row[v] = row[u] + 1);
          queue.push(v);
        }
      }
    }
    return row;
  });
  return rows.map(row => row.map(hops => hops < 0 ? longest + 1 : hops));
}

// relax moves random pairs of nodes toward their hop distance, by ever smaller steps
// (Zheng, Pawar and Goodman's stress descent), and keeps each side in its half.
// It returns the stress that is left.
function relax(nodes, distances, split, random) {
  const n = nodes.length, rounds = 40, moves = Math.min(2 * n * n, 30000);
  const x = Float64Array.from(nodes, random), y = Float64Array.from(nodes, random);
  const wanted = (i, j) => distances[i][j] + (nodes[i].side === nodes[j].side ? 0 : 1);
  const confine = (i, pull) => {
    const sign = nodes[i].side === A ? -1 : 1, depth = sign * x[i];
    x[i] = sign * (nodes[i].atCut ? Math.max(1, depth + (1 - depth) * pull) : Math.max(1.5, depth));
  };
  const first = distances.reduce((most, row) => Math.max(most, extent(row)[1]), 1) ** 2;
  for (let round = 0; round < rounds; round++) {
    const rate = first * (0.03 / first) ** (round / (rounds - 1));
    for (let move = 0; move < moves; move++) {
      const i = Math.floor(random() * n), j = Math.floor(random() * n);
      if (i === j) continue;
      const dx = x[i] - x[j] || 1e-3, dy = y[i] - y[j] || 1e-3, length = Math.sqrt(dx * dx + dy * dy), d = wanted(i, j);
      const step = Math.min(rate / (d * d), 1) * (length - d) / (2 * length);
      x[i] -= step * dx; y[i] -= step * dy;
      x[j] += step * dx; y[j] += step * dy;
      if (split) { confine(i, 0.05); confine(j, 0.05); }
    }
  }
  let stress = 0;
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) stress += (Math.hypot(x[i] - x[j], y[i] - y[j]) / wanted(i, j) - 1) ** 2;
  return { x, y, stress };
}

// stretch maps the nodes' range on one axis into [low, high], at no more than limit pixels a unit.
function stretch(nodes, axis, low, high, limit, anchor = 0.5) {
  const [least, most] = extent(nodes.map(node => node[axis]));
  const scale = Math.min(limit, (high - low) / (most - least || 1));
  const start = low + anchor * (high - low - scale * (most - least));
  for (const node of nodes) node[axis] = start + scale * (node[axis] - least);
}

// separate pushes apart the nodes that are closer than gap, within a box.
function separate(nodes, gap, box) {
  for (let round = 0; round < (nodes.length > 400 ? 2 : 30); round++) {
    nodes.forEach((p, i) => {
      for (let j = 0; j < i; j++) {
        const q = nodes[j], dx = p.x - q.x || Math.cos(i) / 10, dy = p.y - q.y || Math.sin(i) / 10;
        if (Math.abs(dx) > gap || Math.abs(dy) > gap) continue;
        const length = Math.hypot(dx, dy), push = Math.max(0, gap - length) / (2 * length);
        p.x += push * dx; p.y += push * dy;
        q.x -= push * dx; q.y -= push * dy;
      }
    });
    for (const node of nodes) {
      node.x = clamp(node.x, box.left, box.right);
      node.y = clamp(node.y, box.top, box.bottom);
    }
  }
}

// stack keeps the items' order from top to bottom, and leaves at least gap between them if there is room.
function stack(items, gap, top, bottom) {
  items = [...items].sort((p, q) => p.y - q.y);
  gap = Math.min(gap, (bottom - top) / items.length);
  const down = [], up = [];
  items.forEach((item, i) => down[i] = Math.max(item.y, i ? down[i - 1] + gap : top));
  for (let i = items.length - 1; i >= 0; i--) up[i] = Math.min(items[i].y, i < items.length - 1 ? up[i + 1] - gap : bottom);
  items.forEach((item, i) => item.y = clamp((down[i] + up[i]) / 2, top + i * gap, bottom - (items.length - 1 - i) * gap));
}

// layOutSides puts the sides left and right of a gap that only cut links cross. It returns their panels.
function layOutSides(cut, { width, height }) {
  const nodes = cut.drawnNodes, split = Boolean(cut.point), random = randomSource();
  const distances = hopDistances(nodes, cut.drawnLinks);
  const tries = Array.from({ length: nodes.length <= 60 ? 6 : nodes.length <= 130 ? 2 : 1 }, () => relax(nodes, distances, split, random));
  const best = tries.reduce((p, q) => q.stress < p.stress ? q : p);
  nodes.forEach((node, i) => Object.assign(node, { x: best.x[i], y: best.y[i] }));

  const members = [A, B].map(side => nodes.filter(node => node.side === side));
  const blobs = [A, B].map(side => cut.blobs.find(blob => blob.side === side));
  const weights = [A, B].map(side => Math.sqrt(members[side].length) + (blobs[side] ? 2 : 0));
  const gap = clamp(width * 0.17, 50, 190), share = clamp(weights[A] / (weights[A] + weights[B]), width < 600 ? 0.42 : 0.24, width < 600 ? 0.58 : 0.76);
  const edge = (width - gap) * share, top = 54, bottom = height - 28;
  const panels = split ? [{ side: A, left: 0, right: edge }, { side: B, left: edge + gap, right: width }] : [{ side: B, left: 0, right: width }];
  stretch(nodes, "y", top, bottom, 170);
  for (const { side, left, right } of panels) {
    const own = members[side], blob = blobs[side];
    const outer = Math.min(blob ? blobSize.width + 50 : 56, (right - left) * 0.62), inner = split ? Math.min(40, (right - left) * 0.12) : outer;
    const box = side === A ? { left: left + outer, right: right - inner, top, bottom } : { left: left + inner, right: right - outer, top, bottom };
    stretch(own, "x", box.left, box.right, 190, !split || !cut.crossing.length ? 0.5 : side === A ? 1 : 0);
    if (own.length > 12) stretch(own, "y", top, bottom, 2.5);
    separate(own, Math.min(40, 0.6 * Math.sqrt((box.right - box.left) * (bottom - top) / own.length)), box);
    if (blob) Object.assign(blob, { x: side === A ? left + blobSize.width / 2 + 12 : right - blobSize.width / 2 - 12, y: (top + bottom) / 2 });
  }

  placeMiddles(cut.drawnLinks);
  const crossing = cut.drawnLinks.filter(link => link.crossing), x = edge + gap / 2;
  for (const link of crossing) {
    const [p, q] = [A, B].map(side => centre(link.pins.filter(pin => pin.side === side)));
    link.middle = { x, y: p.y + (q.y - p.y) * (x - p.x) / (q.x - p.x) };
  }
  stack(crossing.map(link => link.middle), 30, top - 20, bottom);
  return panels;
}

const centre = nodes => ({ x: mean(nodes.map(node => node.x)), y: mean(nodes.map(node => node.y)) });

// placeMiddles bends parallel links apart, so that each can be seen.
function placeMiddles(links) {
  const seen = new Map();
  for (const link of links) {
    const ends = link.wide && link.pins.length > 1 ? link.pins : link.ends;
    const middle = link.middle = centre(ends), key = xy(middle.x, middle.y), earlier = seen.get(key) ?? 0;
    seen.set(key, earlier + 1);
    const [p, q] = [...ends].sort((u, v) => u.x - v.x || u.y - v.y), length = Math.hypot(q.x - p.x, q.y - p.y) || 1;
    const offset = Math.min(Math.ceil(earlier / 2), 4) * (earlier % 2 ? 1 : -1) * Math.min(link.crossing ? 12 : 5, length / 5);
    middle.x -= offset * (q.y - p.y) / length;
    middle.y += offset * (q.x - p.x) / length;
  }
}

// guessPositions puts each node that has no coordinates among its neighbours.
function guessPositions(cut) {
  const nodes = cut.drawnNodes;
  for (const node of nodes) [node.x, node.y] = node.at ?? [];
  const placed = node => node.x !== undefined, known = nodes.filter(placed);
  const [left, right] = extent(known.map(node => node.x)), [top, bottom] = extent(known.map(node => node.y));
  const reach = Math.max(right - left, bottom - top, 1) / 25;
  let turn = 0;
  const near = (node, { x, y }) => Object.assign(node, { x: x + reach * Math.cos(turn += 2.4), y: y + reach * Math.sin(turn) });
  for (let waiting = nodes.filter(node => !placed(node)); waiting.length; waiting = waiting.filter(node => !placed(node))) {
    const neighbours = new Map(waiting.map(node => [node, []]));
    for (const { pins } of cut.drawnLinks) {
      const anchors = pins.filter(placed).slice(0, 8);
      for (const pin of pins) neighbours.get(pin)?.push(...anchors);
    }
    const reached = waiting.filter(node => neighbours.get(node).length);
    for (const node of reached) near(node, centre(neighbours.get(node)));
    if (!reached.length) waiting.forEach((node, i) => near(node, { x: left + (right - left) * i / waiting.length, y: bottom + 2 * reach }));
  }
}

// layOutMap keeps the input's coordinates. It returns the way back from pixels to them.
function layOutMap(cut, { width, height }) {
  const nodes = cut.drawnNodes;
  guessPositions(cut);
  const margin = Math.min(cut.blobs.length ? blobSize.width + 40 : 64, width / 5);
  const [left, right] = extent(nodes.map(node => node.x)), [top, bottom] = extent(nodes.map(node => node.y));
  const scale = Math.min((width - 2 * margin) / (right - left || 1), (height - 56) / (bottom - top || 1));
  const origin = { x: (left + right - width / scale) / 2, y: (top + bottom - height / scale) / 2 };
  const taken = new Map();
  for (const node of nodes) {
    // Nodes at one place fan out, or the links between them would vanish.
    const key = `${node.x} ${node.y}`, earlier = taken.get(key) ?? 0, radius = 9 * Math.sqrt(earlier);
    taken.set(key, earlier + 1);
    node.x = (node.x - origin.x) * scale + radius * Math.cos(2.4 * earlier);
    node.y = (node.y - origin.y) * scale + radius * Math.sin(2.4 * earlier);
  }
  const [a, b] = [A, B].map(side => centre(nodes.filter(node => node.side === side)).x);
  for (const blob of cut.blobs) {
    const onLeft = (blob.side === A) === (a <= b);
    Object.assign(blob, { x: onLeft ? blobSize.width / 2 + 12 : width - blobSize.width / 2 - 12, y: height / 2 });
  }
  placeMiddles(cut.drawnLinks);
  return (x, y) => [origin.x + x / scale, origin.y + y / scale];
}
