// The marks that drawings and legends share. They differ in shape as well as colour.

const squarePath = (x, y, r) => `M${xy(x - r, y - r)}h${2 * r}v${2 * r}h${-2 * r}z`;
const diamondPath = (x, y, r) => `M${xy(x, y - r)}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
const trianglePath = (x, y, r) => `M${xy(x, y - 1.5 * r)}l${1.4 * r} ${2.5 * r}h${-2.8 * r}z`;
const cross = (x, y, r) => svg("path", { class: "cross", d: `M${xy(x - r, y - r)}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}` });
const failureBadge = (x, y) => [svg("circle", { class: "badge", cx: x, cy: y, r: 6.5 }), cross(x, y, 2.6)];
const builtBadge = (x, y) => svg("g", { class: "mark-built" }, svg("circle", { cx: x, cy: y, r: 6.5 }), svg("path", { d: `M${xy(x - 3.5, y)}h7m-3.5 -3.5v7` }));
const shield = (x, y) => svg("path", { class: "shield", d: `M${xy(x, y - 6)}l5 2v4q0 4 -5 6q-5 -2 -5 -6v-4z` });

// arrowPath points from one place at another, and stops short of it.
function arrowPath([fromX, fromY], [x, y], short, size) {
  const length = Math.hypot(x - fromX, y - fromY) || 1, [dx, dy] = [(x - fromX) / length, (y - fromY) / length];
  const at = (back, aside) => xy(x - dx * back - dy * aside, y - dy * back + dx * aside);
  return `M${at(short, 0)}L${at(short + size, size * 0.42)}L${at(short + size, -size * 0.42)}z`;
}

function nodeMark(node, x, y, r) {
  const side = sideClass[node.stranded ? PART : node.side], classes = `node ${side} ${node.guessed ? "guessed" : ""} ${node.behind ? "behind" : ""}`;
  if (node.side === GAP) return svg("g", { class: `site ${node.fate}` }, svg("path", { class: "node", d: squarePath(x, y, 8) }), node.fate === "down" && cross(x, y, 3.6));
  if (node.lost) return svg("g", { class: "site lost" }, svg("path", { class: "node", d: squarePath(x, y, 5.5) }), cross(x, y, 2.6));
  if (node.failedSupply) return svg("g", { class: "site down" }, svg("path", { class: "node", d: trianglePath(x, y, 8) }), cross(x, y + 1, 2.6));
  if (node.supply) return svg("path", { class: `node supply ${node.side === PART ? side : ""}`, d: trianglePath(x, y, r) });
  if (node.side === PART || node.stranded) return svg("path", { class: classes, d: diamondPath(x, y, 1.3 * r) });
  return svg("circle", { class: classes, cx: x, cy: y, r });
}

const terminalRing = (x, y, r) => svg("circle", { class: "ring", cx: x, cy: y, r: r + 4 });

function placePin(x, y, number) {
  const half = Math.max(9, textWidth(String(number)) / 2 + 5);
  const shape = svg("g", { class: "pin" },
    svg("path", { d: `M${xy(x, y)}l-5 -8H${(x - half + 9).toFixed(1)}a9 9 0 0 1 0 -18h${2 * half - 18}a9 9 0 0 1 0 18H${(x + 5).toFixed(1)}z` }),
    svg("text", { x, y: y - 13 }, number));
  return { shape, box: [x - half, y - 26, 2 * half, 20] };
}

const swatch = (width, ...shapes) => svg("svg", { class: "swatch", width, height: 14, "aria-hidden": true }, shapes);
const nodeSwatch = (node, ...more) => swatch(16, nodeMark({ side: REST, ...node }, 8, 7, 5), more);
const linkSwatch = (classes, ...more) => swatch(28, svg("g", { class: `link ${classes}` }, svg("path", { class: "line", d: "M1 7H27" }), more));

// legend explains the marks that a picture has.
function legend({ nodes, links: held }, cut, places, onMap) {
  const links = held.filter(link => !link.absent);
  const item = (picture, text) => html("li", {}, picture, text), has = (things, test) => things.some(test);
  const verb = data.removal ? "Removed" : "Failed", wire = (d, ...more) => swatch(24, svg("path", { class: "wires", d }), more);
  return [
    cut && !cut.severed && cut.stranded.length > 0 && item(nodeSwatch({ side: PART }), "Stranded"),
    cut?.sizes[PART] > 0 && (cut.severed || has(nodes, node => node.behind)) && item(nodeSwatch({ side: PART, behind: !cut.severed }), cut.names[PART]),
    cut?.sizes[PART] > 0 && item(nodeSwatch({ side: REST }), cut.names[REST]),
    places && [
      item(swatch(18, svg("g", { transform: "translate(9 17) scale(.72)" }, placePin(0, 0, 1).shape)), "A row on this page"),
      item(nodeSwatch({ side: PART }), data.demand ? "Short of supply in one of those" : "Cut off by one of those"),
      places.rows.length > places.numbered.length && item(swatch(10, svg("path", { class: "spots", d: "M5 7h0" })), "Another row"),
      places.links.size > 0 && item(linkSwatch("down"), "Fails in some row"),
      places.nodes.size > 0 && item(swatch(16, svg("path", { class: "weak", d: squarePath(8, 7, 4) })), "Node that fails in some row")],
    has(nodes, node => node.fate === "down") && item(nodeSwatch({ side: GAP, fate: "down" }), `${verb} node`),
    has(nodes, node => node.fate === "left") && item(nodeSwatch({ side: GAP, fate: "left" }), "Node left in the cut"),
    has(links, link => link.fate === "down") && item(linkSwatch("down", failureBadge(14, 7)), `${verb} link${data.grouped && !data.outages ? " across the cut" : ""}`),
    has(links, link => link.fate === "broken") && item(linkSwatch("broken"), data.grouped ? "Other lost link" : "Link lost with its node"),
    has(links, link => link.fate === "left") && item(linkSwatch("left"), "Link left in the cut"),
    has(links, link => link.fate === "full") && item(linkSwatch("full"), "Full link"),
    has(nodes, node => node.failedSupply) && item(swatch(18, svg("g", { transform: "scale(.7)" }, nodeMark({ failedSupply: true }, 13, 12))), "Failed supply"),
    has(nodes, node => node.supply) && item(nodeSwatch({ supply: true }), "Supply"),
    has(nodes, node => node.source || node.sink) && item(swatch(16, terminalRing(8, 7, 2.5)), "Source or sink"),
    (has(links, link => link.lost) || has(nodes, node => node.lost)) && item(has(nodes, node => node.lost) ? nodeSwatch({ lost: true }) : linkSwatch("lost"), "Already lost"),
    has(links, link => link.built) && item(linkSwatch("built", builtBadge(14, 7)), "New link"),
    (has(links, link => link.protected) || has(nodes, node => node.protected)) && item(swatch(14, shield(7, 7)), "Protected"),
    data.directed && item(wire("M0 7H20", svg("path", { class: "arrows", d: arrowPath([0, 7], [24, 7], 0, 8) })), "One way"),
    has(links, link => link.size > 2) && item(wire("M1 7H12L22 1M12 7L22 13", svg("path", { class: "junctions", d: squarePath(12, 7, 3.5) })), "One link that joins 3 or more nodes"),
    onMap && net.mapped && has(nodes, node => !node.placed) && item(nodeSwatch({ guessed: true }), "No coordinates"),
  ];
}
