// The chosen cut in numbers and names. It says all that the drawing does, for readers who cannot see that.

const numberCell = text => html("td", { class: "number" }, amount(text));
const numberHeading = text => html("th", { class: "number", scope: "col" }, text);
const heading = (...parts) => html("th", { scope: "col" }, ...parts);
const textCell = text => html("td", {}, html("bdi", {}, text));
const note = text => html("p", { class: "muted" }, text);

const scrollingTable = (label, headings, rows) => html("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": label },
  html("table", {}, html("thead", {}, html("tr", {}, headings)), html("tbody", {}, rows)));

// light picks out one link in both the drawing and the table.
function light(link) {
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  link?.shape?.classList.add("lit");
  link?.row?.classList.add("lit");
}

function endsText(link, side) {
  const names = link.pins.filter(pin => pin.side === side).slice(0, 3).map(pin => pin.name), more = link.counts[side] - names.length;
  return names.join(", ") + (more ? ` and ${amount(more)} more` : "");
}

function totals(point) {
  const total = (name, value, remark) => html("div", {}, html("dt", {}, name), html("dd", {}, html("b", {}, amount(value)), remark && html("small", {}, remark)));
  const unit = data.grouped ? "groups" : "links";
  // A plain count repeats the number of links or groups.
  const repeats = (column, i) => column.name === "count" && !column.limit && point.texts[i] === String(data.grouped ? point.groups : point.links);
  return [
    ...data.columns.map((column, i) => !repeats(column, i) &&
      total(data.interdict ? column.name : `total ${column.name}`, point.texts[i], column.limit ? `budget ${amount(column.limit)}` : column.note)),
    data.interdict && total(`${unit} removed`, point.removed, `of ${amount(data.grouped ? point.groups : point.links)} in the cut`),
    !data.interdict && data.grouped && total("groups lost", point.groups),
    !data.interdict && total("links cut", point.links),
    total("nodes on side A", point.side, `of ${amount(data.vertices)}`),
  ];
}

const fate = item => data.interdict && html("td", {}, item.removed ? html("b", {}, "✕ removed") : "left");
const shortfall = (listed, all, noun) => listed < all && note(`${amount(listed)} of ${plural(all, noun)} are listed here. --json lists them all.`);

const groupsCell = (link, cut) => html("td", {},
  link.groups.flatMap((name, i) => [i > 0 && ", ", html("bdi", { class: cut.lost.has(name) ? "lost" : "" }, name)]),
  link.more > 0 && ` and ${amount(link.more)} more`);

function linksCard(cut) {
  const links = [...cut.crossing].sort((p, q) => q.removed - p.removed);
  const card = (...content) => html("section", { id: "links", class: "card" }, html("h2", {}, "Links in the cut"), ...content);
  if (!links.length) return card(note("None: nothing joins the two sides."));
  const rows = links.map(link => {
    link.row = html("tr", {}, textCell(link.name), fate(link), [A, B].map(side => textCell(endsText(link, side))),
      data.grouped ? groupsCell(link, cut) : (link.costs ?? []).map(numberCell));
    link.row.onpointerenter = () => light(link);
    return link.row;
  });
  const table = scrollingTable("Links in the cut", [
    heading("Link"), data.interdict && heading("Fate"), ...[A, B].map(side => heading(sideSwatch(side), ` On side ${"AB"[side]}`)),
    ...data.grouped ? [heading("Groups (bold: in the cut)")] : data.costs.map(numberHeading)], rows);
  const move = by => () => {
    const link = links[clamp(links.findIndex(({ row }) => row.classList.contains("lit")) + by, 0, links.length - 1)];
    light(link);
    table.scrollTop = link.row.offsetTop - table.clientHeight / 2;
  };
  onKeys(table, { ArrowDown: move(1), ArrowUp: move(-1), Escape: () => light(null) });
  table.onpointerleave = table.onblur = () => light(null);
  return card(table, shortfall(links.length, cut.point.links, "link"));
}

function groupsCard(cut) {
  const rows = cut.groups.map(group => html("tr", {}, textCell(group.name), fate(group), (group.costs ?? []).map(numberCell)));
  return html("section", { id: "groups", class: "card" }, html("h2", {}, "Groups in the cut"),
    note("The links of a group fail together, and the group is paid for once."),
    scrollingTable("Groups in the cut", [heading("Group"), data.interdict && heading("Fate"), ...data.costs.map(numberHeading)], rows),
    shortfall(rows.length, cut.point.groups, "group"));
}

function sideCard(cut, side) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const nodes = cut.nodes.filter(node => node.side === side).sort((p, q) => compare(p.name, q.name));
  return html("section", { id: sideClass[side], class: `card ${sideClass[side]}` },
    html("h2", {}, sideSwatch(side), ` ${sideName[side]} · ${plural(cut.sizes[side], "node")}`),
    html("ul", { class: "names", tabindex: 0, "aria-label": sideName[side] },
      nodes.map(node => html("li", {}, html("bdi", {}, node.name), node.role && ` (${node.role})`))),
    nodes.length < cut.sizes[side] && note(`and ${amount(cut.sizes[side] - nodes.length)} more`));
}

const detailCards = cut => [
  html("div", { class: "stack" }, cut.groups.length > 0 && groupsCard(cut), linksCard(cut)),
  html("div", { class: "stack" }, sideCard(cut, A), sideCard(cut, B)),
];

// foldingNote says what the drawing leaves out.
function foldingNote(cut) {
  if (!cut) return "To keep this page small, it has no drawing of this cut. --json lists every cut in full.";
  if (cut.whole) return "";
  const drawn = cut.crossing.filter(link => link.drawn).length, folded = data.vertices - cut.drawnNodes.length;
  return [
    folded ? `Only the cut’s neighbourhood is drawn, with some of its links; the other ${plural(folded, "node")} ${folded === 1 ? "is" : "are"} folded into the dashed blob${cut.blobs.length > 1 ? "s" : ""}.`
      : "Only some of the links within each side are drawn.",
    drawn < cut.point.links && `${amount(drawn)} of the ${plural(cut.point.links, "link")} in the cut are drawn.`,
    cut.crossing.some(link => link.drawn && link.pins.length < link.counts[A] + link.counts[B]) && "Wide links have lines to only a few of their nodes.",
  ].filter(Boolean).join(" ");
}
