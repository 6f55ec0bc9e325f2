// Past these, nodes and links of a kind merge into one path, and lose their tips.
const singleNodes = 400, singleLinks = 300;

// A Painting is what the camera sees of a picture, in layers from the back to the front.
class Painting {
  constructor({ element, camera, picture, cut, places, gauge, size, onMap }) {
    // A click chooses a row by its pin or its spot.
    Object.assign(this, { camera, picture, cut, places, gauge, size, onMap, labeller: new Labeller(size), pinned: [], spots: [] });
    const nodes = picture.nodes.filter(node => camera.sees(node.pixel = camera.at(node))), links = picture.links.filter(link => !link.absent && this.inView(link));
    const marked = links.filter(link => link.fate || link.lost || link.protected || link.built), failing = marked.filter(link => link.fate && link.fate !== "broken");
    this.radius = clamp(Math.sqrt(this.size.width * this.size.height / nodes.length) / (this.onMap ? 15 : 11), 1.3, 7);
    element.style.setProperty("--weight", clamp(18 / Math.sqrt(failing.length), 1.2, 3));
    element.style.setProperty("--spokes", clamp(60 / failing.reduce((sum, link) => sum + link.pins.length, 0), 0.25, 0.85));
    const locator = locatorOf(this), badges = this.badges(marked);
    replace(element,
      this.panels(),
      this.onMap && this.glow(nodes),
      this.wires(links.filter(link => !link.fate && !link.lost), nodes.length),
      places && this.weakLinks(links),
      this.nodeCrowd(nodes),
      this.markedLinks(marked),
      this.singleNodes(nodes),
      badges,
      this.spotlight = svg("g", { class: "spotlight" }),
      places && this.pins());
    labelAll(this, nodes, failing);
    fill(element, {}, [this.labeller.texts, locator]);
  }

  inView({ pins, wrap, bends }) {
    const { width, height } = this.size;
    let sides = wrap ? 12 : 15;
    const outside = ([x, y]) => (x < -60) | (x > width + 60) << 1 | (y < -60) << 2 | (y > height + 60) << 3;
    for (const pin of pins) sides &= outside(pin.pixel);
    if (bends) for (const bend of bends) sides &= outside(this.camera.at(bend));
    return !sides;
  }

  panels() {
    const { cut, camera, picture: { panels, nodes } } = this, across = x => camera.at({ x, y: 0 })[0];
    if (!panels.length) return [];
    return [svg("path", { class: "divide", d: `M${xy(across((panels[PART].right + panels[REST].left) / 2), 4)}V${this.size.height}` }), panels.map(({ side, left, right }) => {
      const x = Math.max(across(left), 0) + 12, drawn = nodes.filter(node => node.side === side && !node.lost).length;
      const count = drawn < cut.sizes[side] ? `${amount(drawn)} of ${plural(cut.sizes[side], "node")}` : plural(drawn, "node");
      this.labeller.block(x, 8, Math.max(textWidth(count), textWidth(cut.names[side]) * 1.1), 38);
      return svg("g", { class: sideClass[side] },
        svg("rect", { class: "panel", x: across(left), width: across(right) - across(left), height: this.size.height, rx: 10 }),
        across(right) - x > 50 && [svg("text", { class: "heading", x, y: 23 }, cut.names[side]), svg("text", { class: "count", x, y: 40 }, count)]);
    })];
  }

  isCutOff(node) {
    return this.places ? this.places.cutOff[node.index] > 0 : node.side === PART || node.stranded;
  }

  // dots keeps one of the nodes that share a cell of the screen.
  dots(nodes, cell) {
    const cells = new Map(nodes.map(({ pixel }) => [Math.round(pixel[0] / cell) * 1e4 + Math.round(pixel[1] / cell), pixel]));
    return [...cells.values()].map(pixel => `M${xy(...pixel)}h0`).join("");
  }

  // glow tints the map behind what is cut off, which could be one node among thousands.
  glow(nodes) {
    const part = nodes.filter(node => this.isCutOff(node)), width = this.places ? clamp(5 * this.radius, 12, 26) : clamp(8 * this.radius, 22, 40);
    const inner = part.length > 1500 || this.places ? [] : part.flatMap(node =>
      node.links.filter(link => link.pins[0] === node && link.middle && !link.fate && !link.lost && link.pins.every(pin => this.isCutOff(pin))));
    return svg("path", { class: "glow side-a", "stroke-width": width, d: this.dots(part, width / 4) + inner.map(link => this.path(link)).join("") });
  }

  middle(link) {
    const [x, y] = this.camera.at(link.middle);
    if (!link.bend) return [x, y];
    const [p, q] = link.pins[0].index < link.pins[1].index ? link.pins : [link.pins[1], link.pins[0]];
    const [dx, dy] = [q.pixel[0] - p.pixel[0], q.pixel[1] - p.pixel[1]], length = Math.hypot(dx, dy) || 1;
    const offset = link.bend * Math.min(link.fate ? 15 : 7, length / 4) / length;
    return [x - offset * dy, y + offset * dx];
  }

  // path draws a link through its middle: one curve for two ends, or a spoke to each of more.
  path(link) {
    const [x, y] = this.middle(link), ends = link.pins.map(pin => pin.pixel);
    // A link across the gap is level in the middle, where its name stands.
    if (link.level) return ends.map(([px, py]) => `M${xy(x, y)}C${xy(x + (px - x) * 0.55, y)} ${xy(x + (px - x) * 0.55, py)} ${xy(px, py)}`).join("");
    if (link.size > 2) return ends.map(end => `M${xy(x, y)}L${xy(...end)}`).join("");
    const [p, q] = ends;
    if (link.bends) return `M${this.course(link).map(pixel => xy(...pixel)).join("L")}`;
    if (link.wrap) return [0, 1].map(end => `M${xy(...ends[end])}L${xy(...this.beyond(link, end))}`).join("");
    return `M${xy(...p)}Q${xy(2 * x - (p[0] + q[0]) / 2, 2 * y - (p[1] + q[1]) / 2)} ${xy(...q)}`;
  }

  course({ pins: [p, q], bends }) {
    return [p.pixel, ...bends.map(bend => this.camera.at(bend)), q.pixel];
  }

  // beyond returns where a link that wraps round the globe leads from one of its ends.
  beyond({ pins, wrap }, end) {
    const { x, y } = pins[1 - end];
    return this.camera.at({ x: x + (end ? wrap : -wrap), y });
  }

  arrows(link, size) {
    if (!link.roles) return "";
    if (link.bends) return link.pins.map((pin, end) => link.roles[end] === HEAD ? arrowPath(this.camera.at(link.bends.at(-end)), pin.pixel, this.radius + 2, size) : "").join("");
    if (link.wrap) return link.pins.map((pin, end) => link.roles[end] === HEAD ? arrowPath(this.beyond(link, end), pin.pixel, this.radius + 2, size) : "").join("");
    const [x, y] = this.middle(link), heads = link.pins.filter((_, i) => link.roles[i] === HEAD).map(pin => pin.pixel);
    const [[px, py], [qx, qy]] = link.pins.map(pin => pin.pixel), control = link.size > 2 ? [x, y] : [2 * x - (px + qx) / 2, 2 * y - (py + qy) / 2];
    return heads.filter(head => Math.hypot(head[0] - x, head[1] - y) > 1.5 * size)
      .map(head => arrowPath(link.level ? [x, head[1]] : control, head, this.radius + 2, size)).join("");
  }

  wires(links, nodeCount) {
    const lines = links.reduce((sum, link) => sum + (link.size > 2 ? link.pins.length : 1), 0), paths = ["", ""];
    const opacity = clamp(1.5 * (nodeCount + 20) / lines, 0.15, 0.85), detailed = lines < 3000;
    let junctions = "", arrows = "";
    for (const link of links) {
      const [p, q] = link.pins, tone = this.onMap && !this.places && link.pins.every(pin => pin.side === PART) ? PART : REST;
      paths[tone] += detailed || link.size > 2 || link.wrap || link.bends ? this.path(link) : `M${xy(...p.pixel)}L${xy(...q.pixel)}`;
      if (!detailed) continue;
      arrows += this.arrows(link, 7);
      if (link.size > 2) junctions += squarePath(...this.middle(link), 2.2);
    }
    const stubs = this.picture.nodes.filter(node => node.goesOn && node.side !== GAP).map(node => `M${xy(...node.pixel)}h${node.side === PART ? -24 : 24}`);
    return svg("g", { opacity, "stroke-width": detailed ? 1.2 : 0.7 },
      svg("path", { class: "stubs", d: stubs.join("") }), svg("path", { class: "wires", d: paths[REST] }), svg("path", { class: "wires inner", d: paths[PART] }),
      svg("path", { class: "junctions", d: junctions }), svg("path", { class: "arrows", d: arrows }));
  }

  // weakLinks draws what fails in some row of a list, the thicker the more harm it has a share in.
  weakLinks(links) {
    const paths = ["", "", ""], shares = this.places.links;
    for (const link of links) if (shares.has(link)) paths[shares.get(link) > 0.5 ? 2 : shares.get(link) > 0.15 ? 1 : 0] += this.path(link);
    return paths.map((d, level) => svg("path", { class: "weak-links", d, "stroke-width": [1.4, 2.4, 3.8][level], opacity: [0.55, 0.8, 1][level] }));
  }

  markedLinks(links) {
    const classOf = link => link.fate ?? (link.lost ? "lost" : link.built ? "built" : "protected"), order = ["lost", "protected", "built", "broken", "full", "left", "down"];
    const shape = (kind, some) => svg("g", { class: `link ${kind}` },
      svg("path", { class: some[0].size > 2 ? "spokes" : "line", d: some.map(link => this.path(link)).join("") }),
      svg("path", { class: "heads", d: some.map(link => this.arrows(link, 10)).join("") }));
    return order.map(kind => {
      const own = links.filter(link => classOf(link) === kind);
      if (own.length > singleLinks) return shape(kind, own);
      return own.map(link => {
        const costs = (link.costs ?? []).map((cost, i) => `\n${net.costs.link[i]}: ${amount(cost)}`).join("");
        const element = fill(shape(kind, [link]), {}, [svg("path", { class: "reach", d: this.path(link) }), svg("title", {}, `Link ${link.name}\n${endsOf(link)}${costs}`)]);
        element.onpointerenter = () => light(link.source ?? link);
        element.onpointerleave = () => light(null);
        return element;
      });
    });
  }

  // badges keep their size, so that a failure is seen however short its link is.
  badges(links) {
    const down = links.filter(link => link.fate === "down"), few = down.length <= (data.grouped ? 12 : 40);
    return [...few ? down : [], ...links.filter(link => link.protected || link.built && link.fate !== "down").slice(0, singleLinks)].map(link => {
      const [x, y] = this.middle(link);
      if (!this.labeller.free(x - 3, y - 3, 6, 6)) return null;
      this.labeller.block(x - 6, y - 6, 12, 12);
      return link.fate === "down" ? svg("g", { class: "mark-down" }, failureBadge(x, y)) : link.built ? builtBadge(x, y) : shield(x, y);
    });
  }

  standsOut(node) {
    return node.side === GAP || node.lost || node.protected || node.atCut || this.places?.nodes.has(node);
  }

  nodeCrowd(nodes) {
    if (nodes.length <= singleNodes) return [];
    const crowd = (classes, grow, test) => svg("path", { class: `crowd ${classes}`, "stroke-width": 2 * this.radius + grow, d: this.dots(nodes.filter(test), 1.5) });
    return [
      nodes.length < 6000 && crowd("side-b", 0, node => !this.isCutOff(node) && !node.lost),
      crowd("side-a", 1.2, node => this.isCutOff(node)),
      crowd("terminals", 1.2, node => node.source || node.sink),
    ];
  }

  singleNodes(nodes) {
    const all = nodes.length <= singleNodes, some = (test, most) => {
      const found = nodes.filter(test);
      return found.length <= most ? found : [];
    };
    const single = all ? nodes : [...new Set([
      ...some(node => node.supply, singleNodes), ...some(node => node.source || node.sink, 30),
      ...some(node => node.atCut, 80), ...nodes.filter(node => !node.atCut && this.standsOut(node) || node.side === GAP || node.failedSupply).slice(0, singleNodes)])];
    return single.sort((p, q) => (p.side === GAP) - (q.side === GAP)).map(node => {
      const [x, y] = node.pixel, terminal = node.source || node.sink, r = this.radiusOf(node);
      const mark = this.markOf(node, x, y, r);
      mark.append(svg("title", {}, node.name + (node.weight ? `\n${data.weighs}: ${amount(node.weight)}` : "")));
      if (r > 3) this.labeller.block(x - r, y - r, 2 * r, 2 * r);
      if (node.protected) this.labeller.block(x + r - 2, y - r - 6, 10, 10);
      return [mark, terminal && terminalRing(x, y, r), node.protected && shield(x + r + 3, y - r - 1)];
    });
  }

  markOf(node, x, y, r) {
    if (this.places?.nodes.has(node)) return svg("path", { class: "weak", d: squarePath(x, y, r) });
    const seen = { side: this.places && this.isCutOff(node) ? PART : node.side, guessed: this.onMap && net.mapped && !node.placed };
    return nodeMark(Object.assign(Object.create(node), seen), x, y, r);
  }

  radiusOf(node) {
    if (node.side === GAP || node.failedSupply) return 8;
    return Math.max(this.radius, node.atCut || node.source || node.sink || node.supply ? 3.2 : this.isCutOff(node) || this.standsOut(node) ? 2.8 : 0);
  }

  // pins number the places of the table's present page, the most harmful on top. Any other place is a dot.
  pins() {
    const { camera, labeller } = this, cells = new Map();
    for (const row of this.places.rows) {
      const at = placeOf(row)?.pixel, cell = at && Math.round(at[0] / 5) * 1e4 + Math.round(at[1] / 5);
      if (at && camera.sees(at) && !(cells.get(cell)?.row.harm >= row.harm)) cells.set(cell, { row, at });
    }
    this.spots = [...cells.values()];
    const spots = svg("path", { class: "spots", d: this.spots.map(({ at }) => `M${xy(...at)}h0`).join("") }), taken = new Labeller(this.size);
    return [spots, [...this.places.numbered].sort((p, q) => q.harm - p.harm).map(row => {
      const at = placeOf(row)?.pixel, pin = at && camera.sees(at) && placePin(...at, row.number);
      if (!pin || !taken.free(...pin.box)) return null;
      taken.block(...pin.box);
      labeller.block(...pin.box);
      this.pinned.push({ row, box: pin.box });
      return pin.shape;
    })];
  }

  // rowAt returns the row that a click means. A pin covers the spots beneath it, and near misses go to whatever is nearest.
  rowAt(x, y) {
    const reach = 18;
    const offPin = ({ box: [left, top, width, height] }) => Math.hypot(x - clamp(x, left, left + width), y - clamp(y, top, top + height));
    const targets = [
      ...this.pinned.map(pin => ({ row: pin.row, distance: offPin(pin) })),
      ...this.spots.map(({ row, at }) => ({ row, distance: Math.hypot(at[0] - x, at[1] - y) }))];
    const nearest = least(targets, ({ distance }) => distance);
    return nearest?.distance < reach ? nearest.row : null;
  }

  // shine picks out a link, group or node, or all that fails in a row.
  shine(thing) {
    const things = thing?.failures?.() ?? (thing ? [thing] : []);
    const links = new Set(things.flatMap(one => one.kind === "group" ? one.links : [one])), nodes = new Set(things.map(one => one.node ?? one).filter(one => one.kind === "node").map(node => node.index));
    const drawn = things.length ? this.picture.links.filter(link => !link.absent && links.has(link.source ?? link)) : [];
    const ring = ([cx, cy]) => svg("circle", { cx, cy, r: 13 });
    replace(this.spotlight, drawn.length > 0 && svg("path", { d: drawn.map(link => this.path(link)).join("") }),
      drawn.length <= 20 && drawn.map(link => ring(this.middle(link))), nodes.size > 0 && this.picture.nodes.filter(node => nodes.has(node.index)).map(node => ring(node.pixel)));
  }
}
