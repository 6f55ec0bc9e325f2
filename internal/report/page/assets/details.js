// The chosen cut in numbers and names. It says all that the drawing does, for readers who cannot see that.

const listedThings = 1000, listedNodes = 300;

const total = (name, value, remark) => html("div", {}, html("dt", {}, name), html("dd", {}, html("b", {}, amount(value)), remark && html("small", {}, remark)));

function shareOfAll(text) {
  return data.weighs ? numberOf(data.weight) > 0 && percent(numberOf(text) / numberOf(data.weight)) : `of ${amount(data.vertices)}`;
}

// totals leads with the whole damage, where that is more than the figures of the cut tell.
function totals(row, cut) {
  const figures = data.columns.map(({ name, limit, note: remark, harm, counts }, i) =>
    total(harm || counts || data.removal || data.plans ? name : `total ${name}`, row.texts[i], harm ? shareOfAll(row.texts[i]) : limit && !counts ? `limit ${amount(limit)}` : remark));
  if (!cut) return figures;
  const counted = data.columns.some(column => column.counts), verb = data.removal ? "removed" : "lost";
  const count = (name, n) => n > 0 && total(name, n), [groups, nodes] = data.removal ? ["downGroups", "downNodes"] : ["groups", "nodes"];
  const sizes = (name, weight, size) => [
    weight && data.weighs && total(`${data.weighs} ${name}`, weight, shareOfAll(weight)),
    total(`nodes ${name}`, size, `of ${amount(data.vertices)}`)];
  const part = (row.weight || data.weighs || data.demand) && cut.sizes[PART] > 0 && sizes(cut.names[PART].toLowerCase(), row.weight, cut.sizes[PART]);
  const partLeads = cut.names[PART] === "Stranded";
  return [
    partLeads ? part : !cut.severed && cut.stranded.length > 0 && sizes("stranded", row.strandedWeight, row.total("stranded")),
    figures,
    !counted && !data.outages && [count(`groups ${verb}`, row.total(groups)), count(`nodes ${verb}`, row.total(nodes))],
    (!counted && !data.outages || data.grouped || cut.nodes.length > 0) && count(`links ${data.grouped || cut.nodes.length ? "broken" : verb}`, row.total("downLinks")),
    !data.remainder && count("links full", row.total("full")),
    !partLeads && part,
  ];
}

function listTotals(shown, places) {
  const worst = least(shown, row => -row.harm);
  return [
    total(data.places, places.rows.length, places.rows.length < rows.length && `of ${amount(rows.length)}`),
    worst && harmColumn >= 0 && total(`most ${data.columns[harmColumn].name}`, harmText(worst), shareOfAll(harmText(worst))),
    total("nodes at risk", places.atRisk, net.whole ? `of ${amount(data.vertices)}` : "or more"),
  ];
}

const card = (id, title, ...content) => html("section", { id, class: "card" }, html("h2", {}, title), content);
const shortfall = (listed, all, noun) => listed < all && note(`${amount(listed)} of ${plural(all, noun)} are listed here. --json lists them all.`);

const fateNames = data.removal ? { down: "✕ removed", broken: "lost with it", left: "left" } : { down: data.outages ? "✕ fails" : "✕ in the cut", broken: "lost with it", full: "full", left: "left" };
const fateOrder = (p, q) => Object.keys(fateNames).indexOf(p.fate) - Object.keys(fateNames).indexOf(q.fate);

// thingsTable lists links, groups or nodes with their costs. Pointing at a row, or the arrow keys, pick one out in the drawing.
function thingsTable(title, all, headings, cells) {
  const things = [...all].sort(fateOrder).slice(0, listedThings), { kind } = things[0], costs = net.costs[kind];
  const fates = data.removal || things.some(thing => thing.fate !== "down");
  const table = scrollingTable(title, [heading(kind[0].toUpperCase() + kind.slice(1)), fates && heading("Fate"), headings, costs.map(name => numberHeading(name))], things.map(thing => {
    thing.line = html("tr", {}, html("td", { class: "name" }, bdi(thing.name)), fates && html("td", { class: `fate ${thing.fate}` }, fateNames[thing.fate]),
      cells(thing), costs.map((name, i) => numberCell(name, thing.costs[i])));
    thing.line.onpointerenter = () => light(thing);
    return thing.line;
  }));
  const move = by => () => {
    const thing = things[clamp(things.findIndex(({ line }) => line.classList.contains("lit")) + by, 0, things.length - 1)];
    light(thing);
    table.scrollTop = thing.line.offsetTop - table.clientHeight / 2;
  };
  onKeys(table, { ArrowDown: move(1), ArrowUp: move(-1), Escape: () => light(null) });
  table.onpointerleave = table.onblur = () => light(null);
  return table;
}

function linksCard(cut) {
  const { row } = cut, full = row.total("full");
  const title = data.plans ? "Links in the worst failure left" : data.removal ? "Links" : full ? "Links that are lost or full" : "Links that are lost";
  if (!cut.links.length) return !cut.nodes.length && !data.outages && card("links", title, note("None: nothing joins the two sides."));
  const isLost = group => cut.groups.includes(group) && group.fate === "down";
  const table = thingsTable(title, cut.links, [heading("Ends"), data.grouped && heading("Goes with")], link => [
    html("td", { class: "ends" }, endsWithSides(link)),
    data.grouped && html("td", { "data-label": "group" }, bdi(link.groups.filter(isLost).slice(0, 4).map(group => group.name).join(", ")))]);
  return card("links", title, table, !(data.plans && net.whole) && shortfall(Math.min(cut.links.length, listedThings), Math.max(row.total("links"), row.total("downLinks")) + full, "link"));
}

// endsWithSides puts the tails first, and otherwise the ends that are cut off.
function endsWithSides(link) {
  const directed = link.roles?.includes(HEAD), later = pin => directed ? link.roles[link.pins.indexOf(pin)] === HEAD : pin.side === REST;
  const [first, second] = [false, true].map(late => link.pins.filter(pin => later(pin) === late).slice(0, 3)), more = link.size - first.length - second.length;
  const names = pins => pins.map((pin, i) => [i > 0 && (link.size > 2 ? ", " : " – "), html("bdi", { class: ["part", "", "failed"][pin.side] }, pin.name)]);
  return html("span", {}, names(first), first.length > 0 && second.length > 0 && (directed ? " → " : " – "), names(second), more > 0 && ` and ${amount(more)} more`);
}

const groupsCard = cut => card("groups", data.removal ? "Groups" : "Groups that fail",
  note("The links of a group fail together, and the group is paid for once."),
  thingsTable("Groups", cut.groups, numberHeading("links"), group => numberCell("links", group.links.length + (net.whole ? "" : "+"))),
  shortfall(cut.groups.length, cut.row.total("groups"), "group"));

const failedCard = cut => card("failed", data.removal ? "Nodes" : "Nodes that fail",
  thingsTable("Nodes", cut.nodes, [], () => []), shortfall(Math.min(cut.nodes.length, listedThings), cut.row.total("nodes"), "node"));

const suppliesCard = cut => card("supplies", "Supplies that fail", scrollingTable("Supplies", [heading("Supply"), heading("At")],
  cut.supplies.map(({ name, node }) => html("tr", {}, html("td", { class: "name" }, bdi(name)), html("td", { "data-label": "at" }, bdi(node.name))))));

// nodesCard lists the heaviest first.
function nodesCard(id, title, all, size) {
  const { compare } = new Intl.Collator("en", { numeric: true }), weight = node => numberOf(node.weight ?? 0);
  const nodes = [...all].sort((p, q) => weight(q) - weight(p)).slice(0, listedNodes).sort((p, q) => weight(q) - weight(p) || compare(p.name, q.name));
  const chip = node => html("li", {}, bdi(node.name), ["source", "sink"].map(mark => node[mark] && ` (${mark})`), node.weight && html("small", {}, amount(node.weight)));
  return card(id, [nodeSwatch({ side: PART }), ` ${title} · ${plural(size, "node")}`],
    (data.demand || data.weighs) && note([data.demand && "More is needed here than can arrive. ", data.weighs && `Each with its ${data.weighs}, the largest first.`]),
    html("ul", { class: "names side-a", tabindex: 0, "aria-label": title }, nodes.map(chip)),
    nodes.length < size && note(`and ${amount(size - nodes.length)} more`));
}

const detailCards = cut => [
  html("div", { class: "stack" }, !planIsBeside && planCard(cut), cut.groups.length > 0 && groupsCard(cut), cut.nodes.length > 0 && failedCard(cut),
    cut.supplies.length > 0 && suppliesCard(cut), linksCard(cut)),
  html("div", { class: "stack" },
    !cut.severed && cut.stranded.length > 0 && nodesCard("stranded", "Stranded", cut.stranded, cut.row.total("stranded")),
    cut.sizes[PART] > 0 && nodesCard("part", cut.names[PART], cut.part, cut.sizes[PART])),
];
