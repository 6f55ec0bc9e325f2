// A gauge is a figure for each place: a table, and colours on the map. See gauges.go.

const gaugeRows = 50;

class Reading extends Spot {
  constructor({ sites, level = 0, cells }, gauge) {
    super(sites);
    Object.assign(this, { level, cells, gauge });
  }

  get name() {
    const withKind = this.gauge.subject !== "Site";
    return this.sites.map(site => html("span", {}, siteName(site, withKind)));
  }
}

// Gauges shows one colouring at a time, with its table beside the map. It stands in for a Choice.
class Gauges {
  constructor(gauges) {
    for (const gauge of gauges) this.prepare(gauge);
    this.coloured = gauges.filter(gauge => gauge.colour);
    replace(byId("colours"), this.coloured.length > 1 && this.coloured.map(gauge => gauge.button = button(gauge.colour, () => this.colourBy(gauge))));
    replace(byId("gauges"), this.coloured.map(gauge => gauge.card));
    replace(byId("tables"), gauges.filter(gauge => !gauge.colour).map(gauge => gauge.card));
  }

  prepare(gauge) {
    gauge.readings = gauge.readings.map(reading => new Reading(reading, gauge));
    // A link of several groups takes the colour of the gravest.
    gauge.of = new Map();
    for (const reading of gauge.readings) for (const thing of reading.failures()) if (!gauge.of.has(thing)) gauge.of.set(thing, reading);
    const body = html("div"), search = html("input", { type: "search", placeholder: "A name" });
    search.oninput = () => replace(body, this.table(gauge, search.value.trim()));
    search.oninput();
    gauge.card = html("section", { class: "card gauge" }, html("h2", {}, gauge.title), gauge.note && note(gauge.note),
      gauge.total > 12 && html("label", { class: "find" }, "Find", search), body);
  }

  table(gauge, sought) {
    const sites = gauge.readings.flatMap(reading => reading.sites), own = site => site.kind === "link" && site.links[0] || site;
    const found = sought && matching([...sites.map(own), ...net.nodes], sought);
    const isFound = site => found.has(own(site)) || site.nodes.some(node => found.has(node)) || site.links.some(link => link.pins.some(pin => found.has(pin)));
    const readings = sought ? gauge.readings.filter(reading => reading.sites.some(isFound)) : gauge.readings, shown = readings.slice(0, gaugeRows);
    const table = scrollingTable(gauge.title, [heading(gauge.subject), gauge.headings.map(text => numberHeading(text))], shown.map(reading => this.line(reading)));
    const step = by => () => shown.length && this.choose(shown[clamp(shown.indexOf(this.chosen) + by, 0, shown.length - 1)], true);
    onKeys(table, { ArrowDown: step(1), ArrowUp: step(-1), Escape: () => this.choose(null) });
    table.onpointerleave = () => light(null);
    const among = gauge.readings.length < gauge.total ? `the ${amount(gauge.readings.length)} that this page holds` : amount(gauge.total);
    return [table, sought ? note(`${amount(readings.length)} of ${among} match “${sought}”${shown.length < readings.length ? `, and these are the first ${gaugeRows}` : ""}.`)
      : shown.length < gauge.total && note(`The first ${amount(shown.length)} of ${amount(gauge.total)}. --csv lists them all.`)];
  }

  line(reading) {
    const { gauge, level, cells } = reading;
    reading.line = html("tr", { "aria-current": reading === this.chosen }, html("td", { class: "name" }, gauge.colour && levelSwatch(level), reading.name),
      cells.map((text, i) => html("td", { class: "number", "data-label": gauge.headings[i] }, text)));
    reading.line.onpointerenter = () => light(reading);
    reading.line.onclick = () => {
      this.choose(reading, true);
      byId("cut").scrollIntoView({ block: "nearest", behavior: "smooth" });
    };
    return reading.line;
  }

  colourBy(gauge) {
    for (const other of this.coloured) {
      other.button?.setAttribute("aria-pressed", other === gauge);
      other.card.classList.toggle("aside", other !== gauge);
    }
    drawing.gauge = gauge;
    drawing.show(null, null);
    this.choose(null);
  }

  // choose tells a reading's figures above the map, and may turn the map to it.
  choose(reading, turn) {
    this.chosen?.line?.setAttribute("aria-current", false);
    this.chosen = drawing.held = reading;
    reading?.line?.setAttribute("aria-current", true);
    replace(byId("readout"), reading
      ? [html("b", {}, reading.name), reading.cells.map((text, i) => html("span", {}, html("small", {}, reading.gauge.headings[i]), ` ${text}`))]
      : html("small", {}, "Choose a row, or a place on the map, to see its figures."));
    const things = reading?.failures() ?? [];
    if (turn && things.length) drawing.camera.look(boxAround(things, drawing.size));
    light(null);
  }
}

const levelSwatch = level => swatch(14, svg("circle", { class: `level level-${level}`, cx: 7, cy: 7, r: 3.5 + level / 2 }));
const gaugeLegend = ({ levels }) => levels.map((text, level) => html("li", {}, levelSwatch(level), text)).reverse();

// A GaugePainting colours nodes and links by their level, and makes the graver ones larger.
class GaugePainting extends Painting {
  levelOf(thing) {
    return this.gauge.of.get(thing)?.level ?? 0;
  }

  glow() {
    return null;
  }

  // The places at the top of the table are named first.
  isCutOff(node) {
    this.named ??= new Set(this.gauge.readings.slice(0, 8).filter(({ level }) => level > 0).flatMap(reading => reading.failures().flatMap(thing => thing.pins?.slice(0, 2) ?? thing)));
    return this.named.has(node);
  }

  radiusOf(node) {
    return Math.max(this.radius * (this.gauge.of.has(node) ? 0.8 : 0.55) + this.levelOf(node) * clamp(this.radius / 8, 0.45, 0.8), node.supply || node.source || node.sink ? 3.2 : 0);
  }

  nodeCrowd(nodes) {
    const levels = this.gauge.levels.map((_, level) => level), links = this.picture.links.filter(link => this.levelOf(link) > 0 && this.inView(link));
    const dots = level => {
      const own = nodes.filter(node => this.levelOf(node) === level);
      return own.length > 0 && svg("path", { class: `levelled level-${level}`, "stroke-width": 2 * this.radiusOf(own[0]), d: this.dots(own, 1.5) });
    };
    return [
      levels.slice(1).map(level => svg("path", {
        class: `levelled level-${level}`, "stroke-width": 1.4 + level, d: links.filter(link => this.levelOf(link) === level).map(link => this.path(link)).join(""),
      })),
      nodes.length > singleNodes && levels.filter(level => level > 0 || nodes.length < 6000).map(dots)];
  }

  markOf(node, x, y, r) {
    const mark = super.markOf(node, x, y, r), reading = this.gauge.of.get(node);
    if (!node.supply || reading?.level) mark.classList.add("level", `level-${this.levelOf(node)}`);
    return mark;
  }

  rowAt(x, y) {
    const away = thing => {
      const [px, py] = thing.kind === "node" ? thing.pixel : thing.middle ? this.nearestOn(thing, x, y) : [Infinity, Infinity];
      return Math.hypot(px - x, py - y) - (thing.kind === "node" ? 4 : 0) - this.levelOf(thing);
    };
    const nearest = least([...this.gauge.of.keys()], away);
    return nearest && away(nearest) < 14 ? this.gauge.of.get(nearest) : null;
  }

  nearestOn(link, x, y) {
    const middle = this.middle(link), course = link.bends && this.course(link);
    const pieces = course ? course.slice(1).map((to, i) => [course[i], to]) : link.wrap ? [[middle, middle]] : link.pins.map(pin => [middle, pin.pixel]);
    return least(pieces.map(([[px, py], [qx, qy]]) => {
      const along = clamp(((x - px) * (qx - px) + (y - py) * (qy - py)) / ((qx - px) ** 2 + (qy - py) ** 2) || 0, 0, 1);
      return [px + along * (qx - px), py + along * (qy - py)];
    }), ([px, py]) => Math.hypot(px - x, py - y));
  }
}
