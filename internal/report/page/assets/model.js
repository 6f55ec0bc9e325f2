// The types in data.go, kinds.go, network.go and shapes.go describe this data.
const data = JSON.parse(byId("data").textContent);
const harmColumn = data.columns.findIndex(column => column.harm);

// A node lies in the part that is cut off, in the rest, or in the cut itself.
const PART = 0, REST = 1, GAP = 2;
const sideClass = ["side-a", "side-b"];
const HEAD = 2;
const baseline = numberOf(data.baseline ?? 0);

// load fills these in.
const net = { nodes: [], links: [], groups: [], supplies: [] }, rows = [], gauges = [];

async function inflate(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function load() {
  const [network, figures, shapes] = await Promise.all([data.network, data.rows, data.shapes].map(inflate));
  const parse = buffer => JSON.parse(new TextDecoder().decode(buffer));
  readNetwork(parse(network));
  readRows(parse(figures), readVarints(new Uint8Array(shapes)));
}

function readNetwork(source) {
  let x = 0, y = 0, pin = 0, next = 0;
  const nodes = net.nodes = source.names.map((name, index) => {
    if (source.x) [x, y] = [x + source.x[index], y + source.y[index]];
    return { kind: "node", index, name, weight: source.weights?.[index], placed: Boolean(source.x) && x >= 0, x, y, links: [], side: REST, fate: null };
  });
  const roles = source.roles && atob(source.roles);
  const links = net.links = source.sizes.map((size, index) => {
    const link = { kind: "link", index, size, pins: [], roles: roles && [], fate: null };
    for (const end = next + size; next < end; next++) {
      link.pins.push(nodes[pin += source.pins[next]]);
      link.roles?.push(roles.charCodeAt(next));
      nodes[pin].links.push(link);
    }
    return link;
  });
  readBends(source.bends ?? []);
  net.supplies = source.supplies.map(({ name, node }) => ({ kind: "supply", name, node: nodes[node] }));
  for (const entry of source.groups.entries) net.groups[entry.i] = { kind: "group", links: [], ...entry };
  for (const { i, costs } of source.nodes.entries) nodes[i].costs = costs;
  for (const { i, groups = [], ...entry } of source.links.entries) {
    Object.assign(links[i], entry, { groups: groups.map(g => net.groups[g]) });
    for (const group of links[i].groups) {
      group.links.push(links[i]);
      // A link that the input puts in no group has one of its own, which a person thinks of as the link.
      if (group.name === `edge ${entry.name}` || group.name === `candidate ${entry.name.replace(/^new\d*-/, "")}`) group.standsFor = links[i];
    }
  }
  for (const [marks, things] of [[source.nodeMarks, nodes], [source.linkMarks, links]]) {
    for (const [mark, indices] of Object.entries(marks)) for (const i of indices) things[i][mark] = true;
  }
  markTwins();
  const mapped = nodes.some(node => node.placed);
  Object.assign(net, {
    whole: source.whole, turn: mapped && source.turn, backdrop: mapped ? source.backdrop : null, pins: source.pins.length,
    mapped, supplied: source.nodeMarks.supply.length > 0,
    costs: { node: source.nodes.costs, link: source.links.costs, group: source.groups.costs },
  });
}

function readBends(numbers) {
  for (let at = 0; at < numbers.length;) {
    const link = net.links[numbers[at]], end = at + 2 + 2 * numbers[at + 1];
    let { x, y } = link.pins[0];
    link.bends = [];
    for (at += 2; at < end; at += 2) link.bends.push({ x: x += numbers[at], y: y += numbers[at + 1] });
  }
}

// markTwins finds the links that their ends alone would not tell apart.
function markTwins() {
  const first = new Map();
  for (const link of net.links.filter(({ pins }) => pins.length === 2)) {
    const key = pairKey(link);
    if (first.has(key)) link.hasTwin = first.get(key).hasTwin = true;
    else first.set(key, link);
  }
}

const pairKey = ({ pins: [p, q] }) => Math.min(p.index, q.index) * 2 ** 20 + Math.max(p.index, q.index);

function readVarints(bytes) {
  const numbers = new Uint32Array(bytes.length);
  let count = 0, shift = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    numbers[count] |= (byte & 127) << shift;
    shift += 7;
    if (byte < 128) {
      count++;
      shift = 0;
    }
  }
  return numbers.subarray(0, count);
}

// Each list of a shape, and what it holds. Those of no kind hold runs of nodes.
const kindOfList = {
  links: "links", downLinks: "links", groups: "groups", downGroups: "groups", nodes: "nodes", downNodes: "nodes",
  part: null, stranded: null, full: "links", supplies: "supplies",
};
const lists = Object.keys(kindOfList);

// A Row is one cut in numbers and, if the page has a drawing of it, in lists of indices.
class Row {
  constructor(number, texts, weight, shapes, start) {
    this.number = number;
    this.texts = texts;
    this.values = texts.map(numberOf);
    this.weight = weight;
    this.shapes = shapes;
    this.start = start;
    this.drawn = start < shapes.length;
    this.paid = this.place = undefined;
    this.harm = harmColumn < 0 ? numberOf(weight) : this.values[harmColumn];
  }

  find(list) {
    let at = this.start;
    for (let i = 0; lists[i] !== list; i++) at += 2 + this.shapes[at + 1];
    return at;
  }

  // total counts what the result lists, and members gives what the page holds of that.
  total(list) {
    return this.shapes[this.find(list)];
  }

  members(list) {
    const at = this.find(list);
    return this.shapes.subarray(at + 2, at + 2 + this.shapes[at + 1]);
  }

  things(list) {
    if (!this.drawn) return [];
    const things = [], { shapes } = this, all = net[kindOfList[list]];
    for (let at = this.find(list) + 2, end = at + shapes[at - 1]; at < end; at++) {
      if (all) things.push(all[shapes[at]]);
      else for (let v = shapes[at], after = shapes[++at]; v < after; v++) things.push(net.nodes[v]);
    }
    return things;
  }

  cutsOff(node) {
    const { shapes } = this, at = this.find("part") + 2;
    let passed = 0;
    while (passed < shapes[at - 1] && shapes[at + passed] <= node.index) passed++;
    return passed % 2 === 1;
  }

  // failures returns the nodes, and the groups or links, that are paid for.
  failures() {
    if (data.outages) return this.paid ??= outageLists.flatMap(list => this.things(list));
    if (!data.removal) return this.paid ??= this.things("nodes").concat(this.things(data.grouped ? "groups" : "links"));
    const cut = new Set(this.things("links"));
    return [...this.things("downNodes"), ...data.grouped ? this.things("downGroups") : this.things("downLinks").filter(link => cut.has(link))];
  }

  // failureCount includes those that the page does not hold.
  failureCount() {
    if (data.removal || !this.drawn) return this.failures().length;
    return (data.outages ? outageLists : ["nodes", data.grouped ? "groups" : "links"]).reduce((sum, list) => sum + this.total(list), 0);
  }
}

const outageLists = ["nodes", "groups", "links", "supplies"];

function readRows({ steps, values, weights, stranded, names, actions, gauges: held = [] }, shapes) {
  gauges.push(...held);
  let number = 0, at = 0;
  steps.forEach((step, i) => {
    const row = new Row(number += step, values.map(column => column[i]), weights[i], shapes, at);
    rows.push(Object.assign(row, { name: names?.[i], actions: actions?.[i], strandedWeight: stranded?.[i] }));
    if (!row.drawn) return;
    for (let list = 0; list < lists.length; list++) {
      const end = at + 2 + shapes[at + 1];
      for (let k = at + 3; k < end; k++) shapes[k] += shapes[k - 1];
      at = end;
    }
  });
  rows.sort((p, q) => p.number - q.number);
}

// A fate is "down" for what fails or is removed, "broken" for a link that only goes
// with something else, "left" for what a removal leaves in its cut, and "full" for a link that can carry no more.

// applyCut gives every node and link its place and fate in a row's cut, and returns the cut. Without a row it clears them.
function applyCut(row) {
  for (const node of net.nodes) Object.assign(node, { side: REST, fate: null, atCut: false, stranded: false, behind: false, failedSupply: false });
  for (const link of net.links) link.fate = null;
  if (!row?.drawn) return null;
  const [links, downLinks, groups, downGroups, nodes, downNodes, part, stranded, full, supplies] = lists.map(list => row.things(list));
  for (const node of part) node.side = PART;
  for (const node of stranded) node.stranded = true;
  for (const node of nodes) node.side = GAP;
  for (const thing of [...links, ...groups, ...nodes]) thing.fate = data.removal ? "left" : "down";
  for (const thing of [...downGroups, ...downNodes]) thing.fate = "down";
  for (const link of downLinks) link.fate = link.fate ? "down" : "broken";
  if (data.outages) for (const group of groups) for (const link of group.links) link.fate = "down";
  for (const link of full) link.fate = data.remainder ? "left" : "full";
  if (data.plans) applyPlan(row);
  for (const { node } of supplies) node.failedSupply = node.atCut = true;
  for (const link of [...links, ...full]) for (const pin of link.pins) pin.atCut = true;
  const size = row.total("part"), strandsOthers = stranded.length > 0 && (stranded.length !== part.length || part.some(node => !node.stranded));
  const severed = data.remainder ? !full.length : !data.removal || row.values[1] === 0 && !strandsOthers;
  for (const node of part) node.behind = !severed && !node.stranded;
  return {
    row, part, nodes, stranded, severed, supplies, groups: [...new Set([...downGroups, ...groups])],
    links: [...new Set([...links, ...downLinks, ...full])].filter(link => !link.absent),
    sizes: [size, data.vertices - size - row.total("nodes")], names: sideNames(row, severed),
  };
}

// sideNames says "cut off" only of what the figure of that name weighs, and "stranded" of a larger loss, as the text does.
function sideNames(row, severed) {
  if (data.demand) return ["Short of supply", "The rest"];
  if (!severed) return ["Behind the cut", "The rest"];
  return [harmColumn >= 0 && row.weight ? "Stranded" : "Cut off", net.supplied ? "Supplied" : "The rest"];
}

const isNumber = name => /^\d+$/.test(name);

// nameOf calls a link by its ends if its own name is only a number.
function nameOf(thing) {
  if (thing.kind !== "link" || !isNumber(thing.name)) return thing.name;
  if (thing.size !== 2) return `link ${thing.name}`;
  return thing.hasTwin ? `${endsOf(thing)} (link ${thing.name})` : endsOf(thing);
}

function endsOf(link) {
  const names = link.pins.map(pin => pin.name), heads = names.filter((_, i) => link.roles?.[i] === HEAD);
  if (link.size > 2) return names.slice(0, 3).join(", ") + (link.size > 3 ? ` and ${amount(link.size - Math.min(names.length, 3))} more` : "");
  return heads.length === 1 ? `${names.find((_, i) => link.roles[i] !== HEAD)} → ${heads[0]}` : names.join(" – ");
}

// titleOf also says what a thing is, where its name may not.
const titleOf = thing => thing.kind === "link" || thing.standsFor ? nameOf(thing.standsFor ?? thing) : `${thing.kind} ${thing.name}`;
