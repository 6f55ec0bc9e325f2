// A layout gives x and y, in pixels, to a cut's nodes and blobs, and to the middle of each link.

const blobSize = { width: 92, height: 58 };

// randomSource is seeded, so that a page always looks the same.
function randomSource() {
  const state = Uint32Array.of(1);
  return () => (state[0] = Math.imul(state[0], 1664525) + 1013904223, state[0] / 2 ** 32);
}

// hopDistances returns how far each two nodes are apart. A wide link counts as several
// hops, or it would pull all its nodes into one heap. Nodes that no path joins count as
// a little further apart than any others.
function hopDistances(nodes, links) {
  const index = new Map(nodes.map((node, i) => [node, i]));
  const members = links.map(link => link.pins.map(pin => index.get(pin)));
  const incident = nodes.map(() => []);
  members.forEach((pins, e) => pins.forEach(v => incident[v].push(e)));
  let longest = 1;
  const rows = nodes.map((_, source) => {
    const row = new Float32Array(nodes.length).fill(-1), used = new Uint8Array(links.length), reached = [[source]];
    for (let hops = 0; hops < reached.length; hops++) {
      for (const u of reached[hops] ?? []) {
        if (row[u] >= 0) continue;
        longest = Math.max(longest, row[u] = hops);
        for (const e of incident[u]) {
          if (!used[e]) (reached[hops + Math.max(1, Math.round(Math.sqrt(members[e].length - 1)))] ??= []).push(...members[e]);
          used[e] = 1;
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
  const n = nodes.length, rounds = 30, moves = Math.min(n * n + 100, 20000);
  const x = Float64Array.from(nodes, random), y = Float64Array.from(nodes, random);
  const signs = Int8Array.from(nodes, node => node.side === A ? -1 : 1), atCut = Uint8Array.from(nodes, node => node.atCut);
  const wanted = (i, j) => distances[i][j] + (signs[i] === signs[j] ? 0 : 1);
  const confine = i => {
    const depth = signs[i] * x[i];
    x[i] = signs[i] * (atCut[i] ? Math.max(1, depth + (1 - depth) / 20) : Math.max(1.5, depth));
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
      if (split) { confine(i); confine(j); }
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

// stack keeps the items' order from top to bottom, and moves them as little as it can to
// leave gap between them. Neighbours that collide move on as one block.
function stack(items, gap, top, bottom) {
  items = [...items].sort((p, q) => p.y - q.y);
  gap = Math.min(gap, (bottom - top) / Math.max(1, items.length - 1));
  const blocks = [];
  items.forEach((item, i) => {
    const block = { sum: item.y - i * gap, count: 1 };
    while (blocks.length && blocks.at(-1).sum / blocks.at(-1).count > block.sum / block.count) {
      const above = blocks.pop();
      block.sum += above.sum;
      block.count += above.count;
    }
    blocks.push(block);
  });
  const starts = blocks.flatMap(({ sum, count }) => Array(count).fill(clamp(sum / count, top, bottom - (items.length - 1) * gap)));
  items.forEach((item, i) => item.y = starts[i] + i * gap);
}

// loosen moves the nodes part of the way toward even spacing on one axis, which opens up heaps.
function loosen(nodes, axis, share) {
  const [least, most] = extent(nodes.map(node => node[axis]));
  [...nodes].sort((p, q) => p[axis] - q[axis]).forEach((node, i) =>
    node[axis] += share * (least + (most - least) * i / Math.max(1, nodes.length - 1) - node[axis]));
}

function embed(cut) {
  const nodes = cut.drawnNodes, random = randomSource(), distances = hopDistances(nodes, cut.drawnLinks);
  const tries = Array.from({ length: nodes.length <= 60 ? 6 : nodes.length <= 130 ? 2 : 1 }, () => relax(nodes, distances, Boolean(cut.point), random));
  const best = tries.reduce((p, q) => q.stress < p.stress ? q : p);
  nodes.forEach((node, i) => Object.assign(node, { x: best.x[i], y: best.y[i] }));
}

// panelsFor shares the width between the sides by what each holds.
function panelsFor(cut, width) {
  if (!cut.point) return [{ side: B, left: 0, right: width }];
  const gap = clamp(width * 0.2, 60, 230), least = Math.min(0.42, 140 / (width - gap));
  const [a, b] = [A, B].map(side => 1 + Math.sqrt(cut.drawnNodes.filter(node => node.side === side && !node.atCut).length) +
    (cut.blobs.some(blob => blob.side === side) ? 2 : 0));
  const total = Math.min(width - gap, 170 * (a + b) + 160), margin = (width - gap - total) / 2;
  const edge = margin + total * clamp(a / (a + b), least, 1 - least);
  return [{ side: A, left: margin, right: edge }, { side: B, left: edge + gap, right: width - margin }];
}

// fillPanel lines up the ends of cut links along the gap, if they fit, and spreads the other nodes behind them.
function fillPanel(cut, { side, left, right }, top, bottom) {
  const own = cut.drawnNodes.filter(node => node.side === side), blob = cut.blobs.find(blob => blob.side === side);
  const ends = own.filter(node => node.atCut), column = ends.length <= (bottom - top) / 11 ? ends : [];
  const others = own.filter(node => !(node.atCut && column.length)), width = right - left;
  const depth = d => side === A ? right - d : left + d;
  const inset = others.length || blob ? Math.min(44, width * 0.2) : width / 2;
  const far = width - Math.min(blob ? blobSize.width + 46 : 50, width * (blob ? 0.6 : 0.15));
  const near = Math.min(far, inset + (column.length ? clamp(width / 5, 30, 110) : 0));
  const box = { left: Math.min(depth(near), depth(far)), right: Math.max(depth(near), depth(far)), top, bottom };
  for (const node of column) Object.assign(node, { x: depth(inset), inColumn: true });
  if (others.length > 12) {
    loosen(others, "x", 0.4);
    loosen(others, "y", 0.3);
    stretch(others, "y", top, bottom, 3);
  }
  stretch(others, "x", box.left, box.right, 200, !column.length ? 0.5 : side === A ? 0.8 : 0.2);
  separate(others, Math.min(44, 0.6 * Math.sqrt((box.right - box.left + 20) * (bottom - top) / others.length)), box);
  if (blob) Object.assign(blob, { x: depth(width - blobSize.width / 2 - 12), y: (top + bottom) / 2 });
}

// untangle draws each node of the two columns toward the other ends of its cut links, so that fewer cross.
function untangle(cut, crossing, top, bottom) {
  const columns = [A, B].map(side => cut.drawnNodes.filter(node => node.inColumn && node.side === side));
  const gap = clamp(0.9 * (bottom - top) / Math.max(crossing.length, columns[A].length, columns[B].length), 34, 80);
  for (const side of [A, B, A, B, A]) {
    for (const node of columns[side]) {
      const across = crossing.filter(link => link.pins.length <= 8 && link.pins.includes(node)).flatMap(link => link.pins.filter(pin => pin.side !== side));
      if (across.length && crossing.length > 3) node.y += 0.6 * (centre(across).y - node.y);
    }
    stack(columns[side], gap, top, bottom);
  }
}

// layOutSides puts the sides left and right of a gap that only cut links cross. It returns their panels.
function layOutSides(cut, { width, height }) {
  const panels = panelsFor(cut, width), top = 62, bottom = height - 30;
  const crossing = cut.drawnLinks.filter(link => link.crossing);
  embed(cut);
  stretch(cut.drawnNodes, "y", top, bottom, 170);
  for (const panel of panels) fillPanel(cut, panel, top, bottom);
  untangle(cut, crossing, top, bottom);
  placeMiddles(cut.drawnLinks);
  for (const link of cut.drawnLinks) {
    if (link.crossing) {
      link.middle = { x: (panels[A].right + panels[B].left) / 2, y: centre([A, B].map(side => centre(link.pins.filter(pin => pin.side === side)))).y };
    } else if (link.pins.every(pin => pin.inColumn)) {
      const [low, high] = extent(link.pins.map(pin => pin.y)), { side } = link.pins[0];
      const blocked = cut.drawnNodes.some(node => node.inColumn && node.side === side && low < node.y && node.y < high);
      if (blocked || link.wide) link.middle.x += (side === A ? -1 : 1) * Math.min(50, 10 + (high - low) / 6);
    }
  }
  stack(crossing.map(link => link.middle), clamp(0.8 * (bottom - top) / crossing.length, 28, 44), top - 10, bottom);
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
  const reach = Math.max(right - left, bottom - top, 1) / clamp(3 * Math.sqrt(nodes.length), 10, 80);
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
