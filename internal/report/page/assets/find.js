// Find takes a name in any form that the page prints it in.

// plainly drops what differs between a name as it is printed and as it is typed: case, kinds of dash, and spaces around them.
const plainly = text => text.toLowerCase().replace(/\s*(->|[-–—→])\s*/g, "-").replace(/\s+/g, " ").trim();

// Only a whole name is sought in this spelling, or "in" would find every link.
const withKind = 1;

function spellingsOf(thing) {
  const spellings = [thing.name, `${thing.kind} ${thing.name}`];
  if (thing.kind === "link" && thing.size === 2) {
    const [p, q] = thing.pins.map(pin => pin.name), ends = endsOf(thing);
    spellings.push(`${p}-${q}`, `${q}-${p}`, nameOf(thing), `${shortTitle(thing)} ${ends}`, shortTitle(thing) + ends);
  }
  return spellings.map(plainly);
}

// matching returns the things that go by a name. A whole name hides those that only contain it, or 12 would find 112.
function matching(things, text) {
  const sought = plainly(text), spellings = thing => thing.spellings ??= spellingsOf(thing);
  const whole = things.filter(thing => spellings(thing).includes(sought));
  return new Set(whole.length ? whole : things.filter(thing => spellings(thing).some((spelling, i) => i !== withKind && spelling.includes(sought))));
}

// mentioning tests whether a cut touches a name, or is the scenario of that name.
function mentioning(text) {
  if (!text.trim()) return null;
  const found = matching([...net.nodes, ...net.links, ...Object.values(net.groups), ...net.supplies, ...rows].filter(thing => thing.name), text);
  const before = new Uint32Array(net.nodes.length + 1), links = Uint8Array.from(net.links, link => found.has(link) || link.pins.some(pin => found.has(pin)));
  net.nodes.forEach((node, v) => before[v + 1] = before[v] + found.has(node));
  return row => found.has(row) || row.drawn && (
    ["links", "full"].some(list => row.members(list).some(e => links[e])) ||
    ["groups", "nodes", "supplies"].some(list => row.things(list).some(thing => found.has(thing) || found.has(thing.node))) ||
    row.members("part").some((bound, i, bounds) => i % 2 === 1 && before[bound] > before[bounds[i - 1]]));
}
