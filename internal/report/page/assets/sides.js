// The two sides of a cut, left and right of a gap. A picture holds stand-ins for its nodes and links, with x and y in pixels.

const spans = link => link.pins.some(pin => pin.side === PART) && link.pins.some(pin => pin.side === REST);

// neighbourhood picks the nodes to draw: as many as suit the size, from the cut outward.
function neighbourhood(cut, { width, height }) {
  const area = width * height, most = clamp(Math.floor(height / (width < 500 ? 44 : 22)), 6, 24), around = clamp(Math.round(area / 15000) - 4, 4, 30);
  if (net.nodes.length <= area / 4500 && net.pins <= 1200) return { shown: new Set(net.nodes), crossing: cut.links };
  const shown = new Set(cut.nodes.slice(0, most));
  const [down, left] = [true, false].map(gone => cut.links.filter(link => spans(link) && (link.fate !== "left") === gone).slice(0, most));
  const crossing = Array.from({ length: most }, (_, i) => [down[i], left[i]]).flat().filter(Boolean).slice(0, Math.max(most - shown.size, 2));
  // The fewer things cross, the more of each one's ends fit on a side.
  const spokes = clamp(Math.floor(most * 2 / 3 / (crossing.length + shown.size)), 1, 6);
  const showEnds = pins => [PART, REST].forEach(side => {
    const own = [...new Set(pins)].filter(pin => pin.side === side);
    for (const pin of [...own.filter(pin => shown.has(pin)), ...own.filter(pin => !shown.has(pin))].slice(0, spokes)) shown.add(pin);
  });
  for (const node of [...shown]) showEnds(node.links.flatMap(link => link.pins));
  for (const link of crossing) showEnds(link.pins);
  for (const mark of ["source", "sink"]) {
    if (![...shown].some(node => node[mark])) net.nodes.filter(node => node[mark]).slice(0, 2).forEach(node => shown.add(node));
  }
  for (const side of [PART, REST]) spread(shown, side, around);
  if (cut.part.length <= around) for (const node of cut.part) shown.add(node);
  return { shown, crossing };
}

function spread(shown, side, more) {
  const queue = [...shown].filter(node => node.side === side);
  if (!queue.length) queue.push(...net.nodes.filter(node => node.side === side).slice(0, 1));
  for (const node of queue) {
    shown.add(node);
    const next = node.links.slice(0, 48).flatMap(link => link.pins.slice(0, 16)).filter(pin => pin.side === side && !shown.has(pin));
    for (const pin of [...new Set(next)].slice(0, Math.min(4, more))) {
      shown.add(pin);
      queue.push(pin);
      more--;
    }
  }
}

function sidesPicture(cut, size) {
  const { shown, crossing } = neighbourhood(cut, size), wanted = new Set(crossing), whole = shown.size === net.nodes.length && net.whole;
  const standIns = new Map([...shown].map(node => [node, Object.assign(Object.create(node), { x: 0, y: 0, atCut: false })]));
  const links = [];
  let room = 4 * shown.size + 20;
  for (const link of new Set([...crossing, ...[...shown].flatMap(node => node.links.slice(0, whole ? Infinity : 60))])) {
    const held = link.pins.map((_, i) => i).filter(i => shown.has(link.pins[i])), pins = held.map(i => standIns.get(link.pins[i]));
    const drawn = pins.length > 1 && (whole || wanted.has(link) || !(link.fate && spans(link)) && (room -= pins.length - 1) > 0);
    if (drawn) links.push(Object.assign(Object.create(link), { source: link, pins, roles: link.roles && held.map(i => link.roles[i]), bend: 0, bends: null, wrap: 0 }));
    else if (link.size > 1 && !link.fate) for (const pin of pins) pin.goesOn = true;
  }
  const picture = { nodes: [...standIns.values()], links, whole };
  picture.panels = layOutSides(picture, size);
  return picture;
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
function relax(nodes, distances, random) {
  const n = nodes.length, rounds = 30, moves = Math.min(n * n + 100, 20000);
  const x = Float64Array.from(nodes, random), y = Float64Array.from(nodes, random);
  const signs = Int8Array.from(nodes, node => node.side === PART ? -1 : 1), atCut = Uint8Array.from(nodes, node => node.atCut);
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
      confine(i);
      confine(j);
    }
  }
  let stress = 0;
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) stress += (Math.hypot(x[i] - x[j], y[i] - y[j]) / wanted(i, j) - 1) ** 2;
  return { x, y, stress };
}

// stretch maps the nodes' range on one axis into [low, high], at no more than limit pixels a unit.
function stretch(nodes, axis, low, high, limit, anchor = 0.5) {
  const [lowest, most] = extent(nodes.map(node => node[axis]));
  const scale = Math.min(limit, (high - low) / (most - lowest || 1));
  const start = low + anchor * (high - low - scale * (most - lowest));
  for (const node of nodes) node[axis] = start + scale * (node[axis] - lowest);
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
  const [lowest, most] = extent(nodes.map(node => node[axis]));
  [...nodes].sort((p, q) => p[axis] - q[axis]).forEach((node, i) =>
    node[axis] += share * (lowest + (most - lowest) * i / Math.max(1, nodes.length - 1) - node[axis]));
}

function embed(nodes, links) {
  const random = randomSource(), distances = hopDistances(nodes, links);
  const tries = Array.from({ length: nodes.length <= 60 ? 6 : 2 }, () => relax(nodes, distances, random));
  const best = least(tries, attempt => attempt.stress);
  nodes.forEach((node, i) => Object.assign(node, { x: best.x[i], y: best.y[i] }));
}

// panelsFor shares the width between the sides by what each holds.
function panelsFor(nodes, width) {
  const gap = clamp(width * 0.2, 60, 230), narrowest = Math.min(0.46, 150 / (width - gap));
  const [a, b] = [PART, REST].map(side => 1 + Math.sqrt(nodes.filter(node => node.side === side && !node.atCut).length));
  const total = Math.min(width - gap, 170 * (a + b) + 160), margin = (width - gap - total) / 2;
  const edge = margin + total * clamp(a / (a + b), narrowest, 1 - narrowest);
  return [{ side: PART, left: margin, right: edge }, { side: REST, left: edge + gap, right: width - margin }];
}

// fillPanel lines up the ends of cut links along the gap, if they fit, and spreads the other nodes behind them.
function fillPanel(nodes, { side, left, right }, top, bottom) {
  const own = nodes.filter(node => node.side === side);
  const ends = own.filter(node => node.atCut), column = ends.length <= (bottom - top) / 11 ? ends : [];
  const others = own.filter(node => !(node.atCut && column.length)), width = right - left;
  const depth = d => side === PART ? right - d : left + d;
  const inset = others.length ? Math.min(44, width * 0.2) : width / 2, far = width - Math.min(50, width * 0.2);
  const near = Math.min(far, inset + (column.length ? clamp(width / 5, 45, 110) : 0));
  const box = { left: Math.min(depth(near), depth(far)), right: Math.max(depth(near), depth(far)), top, bottom };
  for (const node of column) Object.assign(node, { x: depth(inset), inColumn: true });
  if (others.length > 12) {
    loosen(others, "x", 0.4);
    loosen(others, "y", 0.3);
    stretch(others, "y", top, bottom, 3);
  }
  stretch(others, "x", box.left, box.right, 200, !column.length ? 0.5 : side === PART ? 0.8 : 0.2);
  separate(others, Math.min(44, 0.7 * Math.sqrt((box.right - box.left + 20) * (bottom - top) / others.length)), box);
}

// untangle draws each node of the two columns toward the other ends of its bridges, so that fewer cross.
function untangle(nodes, bridges, top, bottom) {
  const columns = [PART, REST].map(side => nodes.filter(node => node.inColumn && node.side === side));
  const gap = clamp(0.9 * (bottom - top) / Math.max(bridges.length, columns[PART].length, columns[REST].length), 34, 80);
  for (const side of [PART, REST, PART, REST, PART]) {
    for (const node of columns[side]) {
      const across = bridges.filter(({ pins }) => pins.length <= 8 && pins.includes(node)).flatMap(({ pins }) => pins.filter(pin => pin.side !== side));
      if (across.length && bridges.length > 3) node.y += 0.6 * (centre(across).y - node.y);
    }
    stack(columns[side], gap, top, bottom);
  }
}

// layOutSides returns the panels. A bridge is what stands in the gap: the middle of a link that spans it, or a node of the cut.
function layOutSides(picture, { width, height }) {
  const survivors = pins => [...new Set(pins)].filter(pin => pin.side !== GAP), nodes = survivors(picture.nodes);
  const bridges = [
    ...picture.links.filter(spans).map(link => ({ pins: survivors(link.pins), at: link.middle = {} })),
    ...picture.nodes.filter(node => node.side === GAP).map(node =>
      ({ pins: survivors(picture.links.filter(link => link.pins.includes(node)).flatMap(link => link.pins)), at: node })),
  ];
  for (const { pins } of bridges) for (const pin of pins) pin.atCut = true;
  const panels = panelsFor(nodes, width), top = 78, bottom = height - 30;
  embed(nodes, [...picture.links.map(link => ({ pins: survivors(link.pins) })), ...bridges]);
  stretch(nodes, "y", top, bottom, 170);
  for (const panel of panels) fillPanel(nodes, panel, top, bottom);
  untangle(nodes, bridges, top, bottom);
  for (const { pins, at } of bridges) {
    const ends = [PART, REST].map(side => pins.filter(pin => pin.side === side)).filter(own => own.length);
    Object.assign(at, { x: (panels[PART].right + panels[REST].left) / 2, y: ends.length ? centre(ends.map(centre)).y : top });
  }
  stack(bridges.map(({ at }) => at), clamp(0.8 * (bottom - top) / bridges.length, 28, 48), top - 10, bottom);
  const inner = picture.links.filter(link => !(link.level = spans(link)));
  placeMiddles(inner);
  for (const link of inner.filter(({ pins }) => pins.every(pin => pin.inColumn))) {
    const [low, high] = extent(link.pins.map(pin => pin.y)), { side } = link.pins[0];
    const blocked = nodes.some(node => node.inColumn && node.side === side && low < node.y && node.y < high);
    if (blocked || link.size > 2) link.middle.x += (side === PART ? -1 : 1) * Math.min(50, 10 + (high - low) / 6);
  }
  return panels;
}
