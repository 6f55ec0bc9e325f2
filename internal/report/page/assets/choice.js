// A Choice is what the reader has filtered, sorted and chosen. It sends "filtered", "shown" and "chosen" when those change.
class Choice extends EventTarget {
  constructor() {
    super();
    this.filters = new Map();
    this.sorted = this.shown = rows;
    this.order = { column: -1, descending: false };
    this.chosen = null;
  }

  // filter sets one test that a row must pass, with its meaning in words. Without a test, it lifts it.
  filter(name, test, meaning) {
    if (test) this.filters.set(name, { test, meaning });
    else this.filters.delete(name);
    this.shown = this.passing();
    this.dispatchEvent(new Event("filtered"));
    this.announce();
  }

  // passing returns the rows that pass every filter but the named one.
  passing(except, some = this.sorted) {
    const tests = [...this.filters].filter(([name]) => name !== except).map(([, { test }]) => test);
    return tests.length ? some.filter(row => tests.every(test => test(row))) : some;
  }

  // sortBy takes column -1 for the result's own order. Harm sorts downward first.
  sortBy(column) {
    const descending = column === this.order.column ? !this.order.descending : column >= 0 && column === harmColumn;
    const key = row => column < 0 ? row.number : row.values[column], sign = descending ? -1 : 1;
    this.order = { column, descending };
    this.sorted = [...rows].sort((p, q) => sign * (key(p) - key(q) || 0));
    this.shown = this.passing();
    this.announce();
  }

  announce() {
    this.dispatchEvent(new Event("shown"));
    if (this.shown.includes(this.chosen)) return;
    if (data.places || !this.shown.length) this.choose(null);
    else this.step(0);
  }

  // describe says how the rows were picked and ordered, which paper cannot show by its controls.
  describe() {
    const { column, descending } = this.order, meanings = [...this.filters.values()].map(({ meaning }) => meaning);
    const order = column < 0 ? "number" : data.columns[column].name;
    return `${meanings.length ? `Only the rows with ${meanings.join("; ")}` : "Not filtered"}. Sorted by ${order}, ${descending ? "highest" : "lowest"} first.`;
  }

  step(by) {
    if (this.shown.length) this.choose(this.shown[clamp(this.shown.indexOf(this.chosen) + by, 0, this.shown.length - 1)]);
  }

  choose(row) {
    if (row === this.chosen) return;
    this.chosen = row;
    this.dispatchEvent(new Event("chosen"));
  }

  // steppingKeys returns the keys that move through the rows, on a chart or down a table.
  steppingKeys(down) {
    const step = by => () => this.step(by), leap = clamp(Math.round(rows.length / 20), 2, 50);
    return {
      ArrowLeft: step(-1), ArrowRight: step(1), ArrowDown: step(down), ArrowUp: step(-down),
      PageDown: step(down * leap), PageUp: step(-down * leap), Home: step(-Infinity), End: step(Infinity),
    };
  }
}
