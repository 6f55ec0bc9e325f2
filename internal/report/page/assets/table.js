// The table of all the cuts. It holds one page of them at a time, so its size costs nothing.

const pageRows = 50;

class CutTable {
  constructor(choice, onPage) {
    Object.assign(this, { choice, onPage, start: 0, element: byId("rows"), largest: extent(rows.map(row => row.harm))[1] });
    byId("cuts").hidden = false;
    byId("cuts-title").textContent = data.table;
    this.element.setAttribute("aria-label", data.table);
    onKeys(this.element, { ...choice.steppingKeys(1), Escape: () => data.places && choice.choose(null) });
    this.element.onpointerleave = () => light(null);
    byId("page-back").onclick = () => this.turnTo(this.start - pageRows);
    byId("page-on").onclick = () => this.turnTo(this.start + pageRows);
    choice.addEventListener("shown", () => this.turnTo(0));
    choice.addEventListener("chosen", () => this.follow());
    if (data.places) this.addFilters();
    this.addHeadings();
    this.turnTo(0);
  }

  addHeadings() {
    const sorter = (name, column) =>
      fill(numberHeading(button(name, () => this.choice.sortBy(column), { title: `Sort by ${name}` })), { "data-name": name }, []);
    this.sorters = [sorter("No.", -1), ...data.columns.map(({ name }, column) => sorter(name, column))];
    replace(this.element, html("table", {}, html("thead", {}, html("tr", {}, this.sorters, heading(data.plans ? "Plan" : data.removal ? "Removed" : "What fails"))), this.body = html("tbody")));
  }

  addFilters() {
    const search = html("input", { id: "search", type: "search", placeholder: `A node, link${data.grouped ? " or group" : ""}`.replace(/, link$/, " or link") });
    search.oninput = () => this.choice.filter("search", mentioning(search.value), `a name like “${search.value.trim()}”`);
    const limits = data.columns.map(({ name, harm }, column) => {
      const input = html("input", { type: "number", min: 0, step: "any", inputmode: "decimal", placeholder: harm ? "at least" : "at most" });
      input.oninput = () => limitRows(this.choice, column, input.valueAsNumber);
      return html("label", {}, clip(name, 20), input);
    });
    replace(byId("filters"), html("label", { class: "search" }, "Find", search), limits);
  }

  get page() {
    return this.choice.shown.slice(this.start, this.start + pageRows);
  }

  turnTo(start) {
    const { shown, order } = this.choice;
    this.start = clamp(start, 0, Math.max(0, Math.ceil(shown.length / pageRows) - 1) * pageRows);
    this.sorters.forEach((sorter, i) => sorter.setAttribute("aria-sort", i - 1 !== order.column ? "none" : order.descending ? "descending" : "ascending"));
    this.lines = new Map(this.page.map(row => [row, this.line(row)]));
    replace(this.body, [...this.lines.values()]);
    this.lines.get(this.choice.chosen)?.setAttribute("aria-current", true);
    this.element.scrollTop = 0;
    const range = shown.length > pageRows ? `${amount(this.start + 1)}–${amount(this.start + this.lines.size)} of ` : "";
    byId("pager").hidden = rows.length <= pageRows && shown.length === rows.length;
    byId("page").textContent = range + (shown.length < rows.length ? `${amount(shown.length)} that match, of ${amount(rows.length)}` : amount(rows.length));
    byId("filtered").textContent = this.choice.describe();
    byId("page-back").setAttribute("aria-disabled", this.start === 0);
    byId("page-on").setAttribute("aria-disabled", this.start + pageRows >= shown.length);
    this.onPage(this.page);
  }

  line(row) {
    const failures = row.failures().map(thing => thing.standsFor ?? thing), named = failures.slice(0, failures.length > 5 ? 3 : 5), mixed = failures.some(({ kind }) => kind !== failures[0].kind);
    const more = row.failureCount() - named.length;
    const describe = thing => thing.kind === "link" && thing.size === 2
      ? [(thing.hasTwin || !isNumber(thing.name)) && html("small", {}, bdi(shortTitle(thing))), bdi(clip(endsOf(thing), 44))]
      : bdi(clip(mixed || thing.kind === "link" || thing.kind === "supply" || isNumber(thing.name) ? titleOf(thing) : thing.name, 40));
    const line = html("tr", {}, html("td", { class: "number rank" }, amount(row.number)),
      data.columns.map(({ name, harm }, i) => numberCell(name, row.texts[i], harm && bar(row.harm / this.largest))),
      html("td", { class: "what" }, row.name && html("b", {}, bdi(row.name)), data.plans && failures.length > 0 && html("small", {}, "then the worst is to lose"),
        named.map((thing, i) => html("span", {}, describe(thing), i < failures.length - 1 && ", ")),
        more > 0 && `and ${amount(more)} more`, !failures.length && (row.drawn ? (data.plans ? "no failure does harm" : "nothing") : "not in this page")));
    line.onclick = () => {
      this.choice.choose(row);
      // On a phone the drawing is out of sight.
      byId("cut").scrollIntoView({ block: "nearest", behavior: "smooth" });
    };
    line.onpointerenter = () => light(this.choice.chosen ? null : row);
    return line;
  }

  // follow turns to the chosen row, and scrolls only the table.
  follow() {
    const { chosen, shown } = this.choice, index = shown.indexOf(chosen), { element } = this;
    if (index >= 0 && !this.lines.has(chosen)) this.turnTo(index - index % pageRows);
    for (const [row, line] of this.lines) line.setAttribute("aria-current", row === chosen);
    const line = this.lines.get(chosen), head = element.querySelector("thead").offsetHeight;
    if (line) element.scrollTop = clamp(element.scrollTop, line.offsetTop + line.offsetHeight - element.clientHeight, line.offsetTop - head);
  }
}

const shortTitle = link => isNumber(link.name) ? `link ${link.name}` : clip(link.name, 16);
