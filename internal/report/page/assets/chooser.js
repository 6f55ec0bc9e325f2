// A Chooser lets the reader pick one of several cuts: on the chart, by keys, or from a table.
class Chooser {
  constructor(onChoice) {
    this.onChoice = onChoice;
    this.element = byId("chart");
    this.shown = points;
    this.noun = data.chart === "steps" ? "Step" : "Cut";
    const [title, hint] = {
      scatter: ["Trade-offs", "Each dot is a cut. Lower left is cheaper, and all that is shaded is beaten. Choose a dot"],
      parallel: ["Trade-offs", "Each line is a cut, and lower is cheaper. Choose a line"],
      steps: ["Connectivity against spending", "Each step is a removal. Choose a step"],
    }[data.chart];
    byId("chart-title").textContent = title;
    byId("chart-hint").textContent = `${hint}, or use the arrow keys.`;
    byId("chooser").hidden = byId("points").hidden = false;
    byId("stage").className = data.axes > 4 ? "paired wide" : "paired";

    const step = by => () => this.step(by), leap = Math.max(2, Math.round(points.length / 20));
    onKeys(this.element, {
      ArrowLeft: step(-1), ArrowDown: step(-1), ArrowRight: step(1), ArrowUp: step(1),
      PageDown: step(-leap), PageUp: step(leap), Home: step(-Infinity), End: step(Infinity),
    });
    byId("previous").onclick = step(-1);
    byId("next").onclick = step(1);
    this.element.onclick = event => this.choose(this.nearest(event));
    this.element.onpointermove = event => replace(this.hover, this.chart.mark(this.nearest(event)));
    this.element.onpointerleave = () => replace(this.hover);
    byId("points").addEventListener("toggle", () => byId("points").append(this.table()), { once: true });
    if (data.chart === "parallel" && points.length > 10) this.addLimits();
  }

  paint() {
    this.chart = (data.chart === "parallel" ? parallelChart : planeChart)(this.element, this.shown);
    this.hover = svg("g", { class: "mark" });
    this.marker = svg("g", { class: "mark chosen" });
    this.element.append(this.hover, this.marker);
    if (this.chosen) this.mark();
  }

  // nearest favours points that have a drawing, where several are under the pointer.
  nearest(event) {
    const [x, y] = pointerIn(this.element, event);
    const distances = this.shown.map(point => this.chart.distance(point, x, y) + (point.view ? 0 : 2));
    return this.shown[distances.indexOf(extent(distances)[0])] ?? this.chosen;
  }

  step(by) {
    if (this.shown.length) this.choose(this.shown[clamp(this.shown.indexOf(this.chosen) + by, 0, this.shown.length - 1)]);
  }

  choose(point) {
    if (point === this.chosen) return;
    this.chosen = point;
    this.mark();
    this.onChoice(point);
  }

  mark() {
    const { chosen, shown } = this, position = `${this.noun} ${amount(chosen.number)} of ${amount(data.total)}`;
    replace(this.hover);
    replace(this.marker, this.chart.mark(chosen));
    byId("position").textContent = position + (shown.length < points.length ? ` · ${amount(shown.length)} within the limits` : "");
    byId("previous").setAttribute("aria-disabled", !shown.length || chosen === shown[0]);
    byId("next").setAttribute("aria-disabled", !shown.length || chosen === shown.at(-1));
    fill(this.element, {
      "aria-valuemin": 1, "aria-valuemax": data.total, "aria-valuenow": chosen.number,
      "aria-valuetext": `${position}: ${data.columns.map((column, i) => `${column.name} ${amount(chosen.texts[i])}`).join(", ")}`,
    }, []);
  }

  // addLimits gives each cost a slider that hides the cuts above it. It moves by rank, so every notch counts.
  addLimits() {
    const limits = data.columns.slice(0, data.axes).map(() => Infinity), last = points.length - 1;
    replace(byId("limits"), limits.map((_, axis) => {
      const ranked = [...points].sort((p, q) => p.values[axis] - q.values[axis] || 0), caption = html("span");
      const input = html("input", { type: "range", min: 0, max: last, value: last });
      const read = () => {
        const point = ranked[input.value];
        limits[axis] = point.values[axis];
        caption.textContent = `${clip(data.columns[axis].name, 16)} ≤ ${amount(point.texts[axis])}`;
        input.setAttribute("aria-valuetext", amount(point.texts[axis]));
      };
      read();
      input.oninput = () => {
        read();
        this.shown = points.filter(point => limits.every((limit, i) => point.values[i] <= limit));
        this.paint();
        if (!this.shown.includes(this.chosen)) this.step(0);
      };
      return html("label", {}, caption, input);
    }));
  }

  table() {
    const headings = [this.noun, ...data.columns.map(column => column.name), "links cut", "nodes on side A"];
    const rows = points.map(point => {
      const row = html("tr", {}, [point.number, ...point.texts, point.links, point.side].map(numberCell));
      row.onclick = () => {
        this.choose(point);
        this.element.focus();
      };
      return row;
    });
    return scrollingTable("All points", headings.map(numberHeading), rows);
  }
}
