// A Chooser lets the reader pick one of several cuts on the chart.
class Chooser {
  constructor(choice) {
    Object.assign(this, { choice, element: byId("chart") });
    byId("chart-title").textContent = data.chart.title;
    byId("chart-hint").textContent = `${data.chart.hint} Choose one to see it.`;
    byId("chooser").hidden = false;
    this.element.classList.add(data.chart.shape);
    onKeys(this.element, choice.steppingKeys(-1));
    this.element.onclick = event => choice.choose(this.nearest(event));
    this.element.onpointermove = event => replace(this.hover, choice.shown.length > 0 && this.chart.mark(this.nearest(event)));
    this.element.onpointerleave = () => replace(this.hover);
    choice.addEventListener("shown", () => this.paint());
    choice.addEventListener("chosen", () => this.mark());
    if (data.chart.shape === "parallel" && rows.length > 10) this.addLimits();
  }

  paint() {
    this.chart = (data.chart.shape === "parallel" ? parallelChart : planeChart)(this.element, this.choice.shown);
    this.element.append(this.hover = svg("g", { class: "mark" }), this.marker = svg("g", { class: "mark chosen" }));
    this.mark();
  }

  // nearest favours points that have a drawing, where several are under the pointer.
  nearest(event) {
    const [x, y] = pointerIn(this.element, event), { shown, chosen } = this.choice;
    const distances = shown.map(row => this.chart.distance(row, x, y) + (row.drawn ? 0 : 2));
    return shown[distances.indexOf(extent(distances)[0])] ?? chosen;
  }

  mark() {
    const { chosen } = this.choice;
    replace(this.hover);
    replace(this.marker, chosen && this.chart.mark(chosen));
    if (!chosen) return;
    fill(this.element, {
      "aria-valuemin": 1, "aria-valuemax": data.total, "aria-valuenow": chosen.number,
      "aria-valuetext": `${data.noun} ${chosen.number}: ${data.columns.map((column, i) => `${column.name} ${amount(chosen.texts[i])}`).join(", ")}`,
    }, []);
  }

  // addLimits gives each axis a slider that hides the cuts that cost more, or harm less. It moves by rank, so every notch counts.
  addLimits() {
    replace(byId("limits"), data.columns.slice(0, data.chart.axes).map(({ name, harm }, axis) => {
      const ranked = [...rows].sort((p, q) => p.values[axis] - q.values[axis] || 0), caption = html("span");
      const input = html("input", { type: "range", min: 0, max: rows.length - 1, value: harm ? 0 : rows.length - 1 });
      const read = () => {
        const { texts, values } = ranked[input.value];
        caption.textContent = `${clip(name, 16)} ${harm ? "≥" : "≤"} ${amount(texts[axis])}`;
        input.setAttribute("aria-valuetext", amount(texts[axis]));
        return values[axis];
      };
      read();
      input.oninput = () => limitRows(this.choice, axis, read());
      return html("label", {}, caption, input);
    }));
  }
}

// limitRows keeps the rows that cost at most a limit, or harm at least that. NaN lifts it.
function limitRows(choice, column, limit) {
  const harm = column === harmColumn, test = row => harm ? row.values[column] >= limit : row.values[column] <= limit;
  choice.filter(column, !Number.isNaN(limit) && test, `${data.columns[column].name} at ${harm ? "least" : "most"} ${inFull(limit)}`);
}
