// The drawing of one cut. Zooming moves things apart but keeps their size, so more labels fit.

// Sides differ in shape as well as colour: A is a diamond, B a disc.
function nodeShape(side, x, y, r, classes = "") {
  const attributes = { class: `node ${sideClass[side]} ${classes}` }, d = 1.3 * r;
  return side === A
    ? svg("path", { ...attributes, d: `M${xy(x, y - d)}l${d} ${d}l${-d} ${d}l${-d} ${-d}z` })
    : svg("circle", { ...attributes, cx: x, cy: y, r });
}

const squarePath = (x, y, r) => `M${xy(x - r, y - r)}h${2 * r}v${2 * r}h${-2 * r}z`;
const removalMark = (x, y) => [
  svg("circle", { class: "badge", cx: x, cy: y, r: 7 }),
  svg("path", { class: "cross", d: `M${xy(x - 3, y - 3)}l6 6m0 -6l-6 6` }),
];
const swatch = (width, ...shapes) => svg("svg", { class: "swatch", width, height: 14, "aria-hidden": true }, ...shapes);
const sideSwatch = side => swatch(14, nodeShape(side, 7, 7, 5.5));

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

  // Each spot is the left end and the vertical middle of the text.
  place(text, classes, spots) {
    const width = textWidth(text);
    const spot = spots(width).find(([x, y]) =>
      x > 2 && x + width < this.size.width - 2 && y > 8 && y < this.size.height - 8 &&
      !this.boxes.some(([left, top, right, bottom]) => x < right && x + width > left && y - 6 < bottom && y + 6 > top));
    if (!spot) return;
    this.block(spot[0] - 2, spot[1] - 7, width + 4, 14);
    this.texts.push(svg("text", { class: `label ${classes}`, x: spot[0] + width / 2, y: spot[1] + 4, "text-anchor": "middle" }, text));
  }
}

class Drawing {
  constructor(element) {
    this.element = element;
    this.preferMap = true;
    const zoom = factor => () => this.zoom(factor, this.size.width / 2, this.size.height / 2);
    const pan = (dx, dy) => () => this.pan(dx, dy);
    onKeys(element, {
      "+": zoom(1.5), "=": zoom(1.5), "-": zoom(1 / 1.5), 0: () => this.fit(),
      ArrowLeft: pan(60, 0), ArrowRight: pan(-60, 0), ArrowUp: pan(0, 60), ArrowDown: pan(0, -60),
    });
    byId("zoom-in").onclick = zoom(1.5);
    byId("zoom-out").onclick = zoom(1 / 1.5);
    byId("zoom-fit").onclick = () => this.fit();
    for (const mode of ["map", "sides"]) {
      byId(`mode-${mode}`).onclick = () => {
        this.preferMap = mode === "map";
        this.show(this.cut);
      };
    }
    element.addEventListener("wheel", event => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 100), ...pointerIn(element, event));
    }, { passive: false });
    element.ondblclick = event => this.zoom(2, ...pointerIn(element, event));
    element.onpointerdown = event => element.setPointerCapture(event.pointerId);
    element.onpointermove = event => element.hasPointerCapture(event.pointerId) && this.pan(event.movementX, event.movementY);
  }

  show(cut) {
    this.cut = cut;
    this.size = sizeOf(this.element);
    // Only a map can make sense of a whole network this large.
    const choice = cut.hasMap && cut.drawnNodes.length <= 1000 && Boolean(cut.point);
    this.onMap = cut.hasMap && (this.preferMap || !choice);
    byId("modes").hidden = !choice;
    byId("mode-map").setAttribute("aria-pressed", this.onMap);
    byId("mode-sides").setAttribute("aria-pressed", !this.onMap);
    this.element.classList.toggle("map", this.onMap);
    this.panels = this.onMap ? [] : layOutSides(cut, this.size);
    this.toInput = this.onMap && layOutMap(cut, this.size);
    this.element.setAttribute("aria-label", cut.point
      ? `${plural(cut.sizes[A], "node")} on side A, ${amount(cut.sizes[B])} on side B, and ${plural(cut.point.links, "link")} between them. The tables below list them.`
      : `The network of ${plural(data.vertices, "node")}`);
    replace(byId("legend"), this.legend());
    this.fit();
  }

  fit() {
    this.camera = { scale: 1, x: 0, y: 0 };
    this.paint();
  }

  zoom(factor, x, y) {
    const camera = this.camera, scale = clamp(camera.scale * factor, 1, 500), change = scale / camera.scale;
    this.camera = { scale, x: x - (x - camera.x) * change, y: y - (y - camera.y) * change };
    this.pan(0, 0);
  }

  pan(dx, dy) {
    const camera = this.camera;
    camera.x = clamp(camera.x + dx, this.size.width * (1 - camera.scale), 0);
    camera.y = clamp(camera.y + dy, this.size.height * (1 - camera.scale), 0);
    this.paint();
  }

  at({ x, y }) {
    return [x * this.camera.scale + this.camera.x, y * this.camera.scale + this.camera.y];
  }

  paint() {
    const { cut } = this, labeller = new Labeller(this.size);
    const crossing = cut.drawnLinks.filter(link => link.crossing);
    const visible = cut.drawnNodes.filter(node => {
      const [x, y] = this.at(node);
      return x > -10 && y > -10 && x < this.size.width + 10 && y < this.size.height + 10;
    });
    const radius = clamp(42 / Math.sqrt(visible.length), 2.4, 7);
    this.element.style.setProperty("--weight", clamp(16 / Math.sqrt(crossing.length), 0.9, 2.6));
    this.element.style.setProperty("--spokes", clamp(60 / crossing.reduce((sum, link) => sum + link.ends.length, 0), 0.25, 0.85));
    replace(this.element,
      this.panelShapes(labeller),
      this.onMap && this.glow(visible),
      this.innerShapes(),
      crossing.map(link => this.crossingShape(link, labeller)),
      cut.blobs.map(blob => this.blobShape(blob, labeller)),
      visible.flatMap(node => this.nodeShapes(node, radius, labeller)),
      this.locator(labeller));
    this.label(visible, crossing, radius, labeller);
    fill(this.element, {}, labeller.texts);
  }

  panelShapes(labeller) {
    const { cut, size } = this;
    if (!cut.point || !this.panels.length) return [];
    const [middle] = this.at({ x: (this.panels[A].right + this.panels[B].left) / 2, y: 0 });
    return [svg("path", { class: "divide", d: `M${xy(middle, 4)}V${size.height}` }), ...this.panels.map(panel => {
      const [left] = this.at({ x: panel.left, y: 0 }), [right] = this.at({ x: panel.right, y: 0 });
      const heading = `${sideName[panel.side]} · ${plural(cut.sizes[panel.side], "node")}`, x = Math.max(left, 0) + 14;
      const fits = right - x > textWidth(heading) * 1.1;
      labeller.block(x, 10, textWidth(heading) * 1.1, 22);
      return svg("g", { class: sideClass[panel.side] },
        svg("rect", { class: "panel", x: left, width: right - left, height: size.height, rx: 10 }),
        right - x > 50 && svg("text", { class: "heading", x, y: 26 }, fits ? heading : sideName[panel.side]));
    })];
  }

  // glow tints the map behind the smaller side, which could be one node among thousands.
  glow(nodes) {
    const side = this.cut.sizes[A] <= this.cut.sizes[B] ? A : B;
    const inner = this.cut.drawnLinks.filter(link => !link.crossing && link.pins.length > 1 && link.pins[0].side === side);
    const dots = nodes.filter(node => node.side === side).map(node => `M${xy(...this.at(node))}h0`);
    return svg("path", { class: `glow ${sideClass[side]}`, d: [...dots, ...inner.map(link => this.path(link, link.pins))].join("") });
  }

  // path draws a link through its middle: one curve for two ends, or a spoke to each of more.
  path(link, ends) {
    const [x, y] = this.at(link.middle);
    if (link.crossing && !this.onMap) {
      // Level in the middle, where its name stands.
      const branch = ([px, py]) => `M${xy(x, y)}C${xy(x + (px - x) * 0.55, y)} ${xy(x + (px - x) * 0.55, py)} ${xy(px, py)}`;
      return ends.map(end => branch(this.at(end))).join("");
    }
    if (link.wide) return ends.map(end => `M${xy(x, y)}L${xy(...this.at(end))}`).join("");
    const [p, q] = ends.map(end => this.at(end));
    return `M${xy(...p)}Q${xy(2 * x - (p[0] + q[0]) / 2, 2 * y - (p[1] + q[1]) / 2)} ${xy(...q)}`;
  }

  innerShapes() {
    const ties = ["", ""];
    let wires = "", junctions = "", lines = 0;
    for (const link of this.cut.drawnLinks) {
      if (link.crossing) continue;
      const blob = link.ends.find(end => end.blob), alone = link.pins.length === 1;
      // On a map a blob is at no true place, so lines to it would mislead.
      if (blob && !this.onMap) ties[blob.side] += `M${xy(...this.at(alone ? link.pins[0] : link.middle))}L${xy(...this.at(blob))}`;
      if (alone) continue;
      wires += this.path(link, link.pins);
      lines += link.wide ? link.pins.length : 1;
      if (link.wide) junctions += squarePath(...this.at(link.middle), 2.2);
    }
    const opacity = clamp(1.5 * (this.cut.drawnNodes.length + 20) / lines, 0.2, 0.85);
    return [
      ...[A, B].map(side => svg("path", { class: `ties ${sideClass[side]}`, d: ties[side] })),
      svg("path", { class: "wires", d: wires, opacity }),
      svg("path", { class: "junctions", d: junctions, opacity }),
    ];
  }

  crossingShape(link, labeller) {
    const [x, y] = this.at(link.middle), d = this.path(link, link.pins), blobs = link.ends.filter(end => end.blob);
    const costs = (link.costs ?? []).map((cost, i) => `\n${data.costs[i]}: ${amount(cost)}`).join("");
    if (link.removed || link.wide) labeller.block(x - 5, y - 4, 10, 8);
    link.shape = svg("g", { class: link.removed ? "link removed" : "link" },
      svg("title", {}, `Link ${link.name}${link.removed ? ", removed" : ""}\n${[A, B].map(side => endsText(link, side)).join(" — ")}${costs}`),
      svg("path", { class: "reach", d: link.wide ? squarePath(x, y, 4) : d }),
      blobs.length > 0 && svg("path", { class: "spokes to-blob", d: this.path(link, blobs) }),
      svg("path", { class: link.wide ? "spokes" : "line", d }),
      link.removed ? removalMark(x, y) : link.wide && svg("path", { class: "junction", d: squarePath(x, y, 4) }));
    link.shape.onpointerenter = () => light(link);
    link.shape.onpointerleave = () => light(null);
    return link.shape;
  }

  blobShape(blob, labeller) {
    const [x, y] = this.at(blob), { width, height } = blobSize;
    labeller.block(x - width / 2, y - height / 2, width, height);
    return svg("g", { class: `blob ${sideClass[blob.side]}` },
      svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 22 }),
      svg("text", { class: "size", x, y: y - 2 }, amount(blob.size)),
      svg("text", { x, y: y + 14 }, `more on ${"AB"[blob.side]}`));
  }

  nodeShapes(node, radius, labeller) {
    const [x, y] = this.at(node), r = node.atCut || node.role ? Math.max(radius, 4) + 0.5 : radius;
    const shape = nodeShape(node.side, x, y, r, this.onMap && !node.at ? "guessed" : "");
    shape.append(svg("title", {}, node.name));
    if (radius > 3 || node.atCut) labeller.block(x - r, y - r, 2 * r, 2 * r);
    return [shape, node.role && svg("circle", { class: "ring", cx: x, cy: y, r: r + 5 })];
  }

  // label names what matters most first: terminals, the ends of cut links, those links, and then the rest.
  label(nodes, crossing, radius, labeller) {
    const labelNode = node => {
      const [x, y] = this.at(node), r = Math.max(radius, 4) + (node.role ? 9 : 5);
      const text = clip(node.name, 22) + (node.role ? ` (${node.role})` : "");
      labeller.place(text, `${sideClass[node.side]} ${node.atCut || node.role ? "major" : "minor"}`, width => {
        const centred = clamp(x - width / 2, 4, this.size.width - width - 4);
        const left = [x - r - width, y], right = [x + r, y], above = [centred, y - r - 5], below = [centred, y + r + 5];
        const corners = [-1, 1].flatMap(up => [[x + r - 4, y + up * (r + 3)], [x - r + 4 - width, y + up * (r + 3)]]);
        const [outward, inward] = node.side === A ? [left, right] : [right, left];
        return node.inColumn && !this.onMap ? [above, outward, below] : [above, below, outward, inward, ...corners];
      });
    };
    nodes.filter(node => node.role).forEach(labelNode);
    nodes.filter(node => node.atCut && !node.role).forEach(labelNode);
    for (const link of this.onMap || crossing.length > 20 ? [] : crossing) {
      const [x, y] = this.at(link.middle), lift = link.removed ? 16 : link.wide ? 13 : 10;
      labeller.place(this.caption(link), link.removed ? "of-removed" : "of-link", width => [[x - width / 2, y - lift], [x - width / 2, y + lift]]);
    }
    const others = nodes.filter(node => !node.atCut && !node.role);
    if (others.length <= 130) others.sort((p, q) => p.side - q.side).forEach(labelNode);
  }

  // caption names a cut link, with the group that takes it down, or its size if the lines do not show that.
  caption(link) {
    const name = /^\d+$/.test(link.name) ? `link ${clip(link.name, 12)}` : clip(link.name, 18);
    const group = link.groups?.find(group => this.cut.lost.has(group)), size = link.counts[A] + link.counts[B];
    return name + (group ? ` · ${clip(group, 14)}` : size > link.pins.length ? ` · ${plural(size, "node")}` : "");
  }

  // locator shows where in the whole map the picture lies.
  locator(labeller) {
    if (!this.onMap || !data.backdrop) return null;
    const side = 120, left = this.size.width - side - 10, top = 10, { camera } = this;
    const xs = data.backdrop.filter((_, i) => i % 2 === 0), ys = data.backdrop.filter((_, i) => i % 2 === 1);
    const width = extent(xs)[1], height = extent(ys)[1], scale = (side - 16) / Math.max(width, height, 1);
    const project = (x, y) => [
      clamp(left + side / 2 + (x - width / 2) * scale, left, left + side),
      clamp(top + side / 2 + (y - height / 2) * scale, top, top + side),
    ];
    const corner = (x, y) => project(...this.toInput((x - camera.x) / camera.scale, (y - camera.y) / camera.scale));
    const [x0, y0] = corner(0, 0), [x1, y1] = corner(this.size.width, this.size.height);
    labeller.block(left, top, side, side);
    return svg("g", { class: "locator" },
      svg("title", {}, "Where this picture lies in the whole network"),
      svg("rect", { x: left, y: top, width: side, height: side, rx: 8 }),
      svg("path", { d: xs.map((x, i) => `M${xy(...project(x, ys[i]))}h0`).join("") }),
      svg("rect", { class: "window", x: x0 - 2, y: y0 - 2, width: x1 - x0 + 4, height: y1 - y0 + 4 }));
  }

  legend() {
    const { cut } = this, links = cut.drawnLinks;
    const item = (picture, text) => html("li", {}, picture, text);
    const line = (classes, marks) => swatch(30, svg("g", { class: classes }, svg("path", { class: "line", d: "M1 7H29" }), marks));
    const star = svg("g", {}, svg("path", { class: "wires", d: "M1 7H12L22 1M12 7L22 13" }), svg("path", { class: "junctions", d: squarePath(12, 7, 3.5) }));
    return [
      ...(cut.point ? [A, B] : []).map(side => item(sideSwatch(side), sideName[side])),
      links.some(link => link.crossing && !link.removed) && item(line("link"), data.interdict ? "Link left in the cut" : "Cut link"),
      links.some(link => link.removed) && item(line("link removed", removalMark(15, 7)), "Removed link"),
      links.some(link => !link.crossing) && item(swatch(24, svg("path", { class: "wires", d: "M0 7H24" })), cut.point ? "Other link" : "Link"),
      links.some(link => link.wide) && item(swatch(24, star), "One link that joins 3 or more nodes"),
      this.onMap && cut.drawnNodes.some(node => !node.at) && item(swatch(14, nodeShape(B, 7, 7, 4.5, "guessed")), "No coordinates"),
    ];
  }
}
