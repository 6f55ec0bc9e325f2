// A Labeller places each text where it covers nothing placed before, or not at all.
class Labeller {
  constructor(size) {
    this.size = size;
    this.boxes = [];
    this.texts = [];
  }

  block(x, y, width, height) {
    this.boxes.push([x, y, x + width, y + height]);
  }

  free(x, y, width, height) {
    return !this.boxes.some(([left, top, right, bottom]) => x < right && x + width > left && y < bottom && y + height > top);
  }

  // Each spot is the left end and the vertical middle of the text.
  place(text, classes, spots) {
    const width = textWidth(text), { size } = this;
    const spot = spots(width).find(([x, y]) => x > 2 && x + width < size.width - 2 && y > 8 && y < size.height - 8 && this.free(x, y - 6, width, 12));
    if (!spot) return false;
    this.block(spot[0] - 2, spot[1] - 7, width + 4, 14);
    this.texts.push(svg("text", { class: `label ${classes}`, x: spot[0] + width / 2, y: spot[1] + 4, "text-anchor": "middle" }, text));
    return true;
  }
}

// labelAll names what matters most first: what fails, the terminals, the ends of what fails, what is cut off, and then the rest.
function labelAll(painting, nodes, failing) {
  const named = new Set(), heaviest = (p, q) => numberOf(q.weight ?? 0) - numberOf(p.weight ?? 0);
  const label = (some, style, suffix = "") => some.filter(node => !named.has(node) && named.add(node)).forEach(node => labelNode(painting, node, style, suffix));
  if (painting.onMap && failing.length <= 20) for (const link of failing) keepClear(painting, link);
  label(nodes.filter(node => node.side === GAP || node.failedSupply).slice(0, 40), "major of-failure");
  for (const mark of ["source", "sink"]) {
    const terminals = nodes.filter(node => node[mark]).slice(0, 20);
    if (terminals.length <= 3) label(terminals, "major", ` (${mark})`);
    else named.add(terminals.find(node => labelNode(painting, node, "major", ` (${mark})`)));
  }
  if (failing.length <= 20) label(nodes.filter(node => node.atCut).slice(0, 60), "major");
  if (failing.length <= 20) for (const link of failing) labelLink(painting, link);
  if (data.plans) label(nodes.filter(node => node.links.some(link => link.planned)).slice(0, 40), "major");
  label(nodes.filter(node => node.lost || node.protected).slice(0, 20), "minor");
  const part = nodes.filter(node => painting.isCutOff(node)), roomy = nodes.length <= painting.size.width * painting.size.height / 2600;
  if (roomy || part.length <= 100 && painting.radius > 2.2 || part.length <= 12) label(part.sort(heaviest), "minor");
  if (roomy) label(nodes, "minor");
}

// keepClear keeps labels off the ends of a link, where its arrows are.
function keepClear(painting, link) {
  const [x, y] = painting.middle(link);
  for (const { pixel: [px, py] } of link.pins.slice(0, 4)) {
    const share = Math.min(1, (painting.radius + 9) / (Math.hypot(x - px, y - py) || 1));
    painting.labeller.block(px + share * (x - px) - 2, py + share * (y - py) - 2, 4, 4);
  }
}

function labelNode(painting, node, style, suffix) {
  const [x, y] = node.pixel, r = Math.max(painting.radiusOf(node), 3) + (node.source || node.sink ? 8 : 5);
  return painting.labeller.place(clip(node.name, painting.size.width < 500 ? 16 : 22) + suffix, `${sideClass[node.side] ?? ""} ${style}`, width => {
    const centred = clamp(x - width / 2, 4, painting.size.width - width - 4);
    const left = [x - r - width, y], right = [x + r, y], above = [centred, y - r - 5], below = [centred, y + r + 5];
    const corners = [-1, 1].flatMap(up => [[x + r - 4, y + up * (r + 3)], [x - r + 4 - width, y + up * (r + 3)]]);
    const [outward, inward] = node.side === PART ? [left, right] : [right, left];
    return node.inColumn ? [above, outward, below] : [above, below, outward, inward, ...corners];
  });
}

// labelLink gives a link's name, with the group that takes it down, or its size if the lines do not show that.
function labelLink(painting, link) {
  const group = link.groups.find(one => !one.standsFor && painting.cut.groups.includes(one)), numbered = isNumber(link.name), [x, y] = painting.middle(link);
  const parts = [
    !numbered ? clip(link.name, 18) : !painting.onMap && !group && `link ${clip(link.name, 12)}`,
    group ? clip(group.name, 14) : link.size > link.pins.length && painting.size.width >= 500 && plural(link.size, "node")];
  const text = parts.filter(Boolean).join(" · "), beside = width => painting.onMap ? [[x + 10, y], [x - 10 - width, y]] : [];
  if (text) painting.labeller.place(text, link.fate === "left" || link.fate === "full" ? "of-left" : "of-failure", width => [[x - width / 2, y - 15], [x - width / 2, y + 15], ...beside(width)]);
}
