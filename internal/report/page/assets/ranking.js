// What to fix first. A cut that needs a protected thing cannot happen, and no other minimal cut changes,
// so the effect of protecting can be read off the list.

const plannedFixes = 10;

// tally returns, for each thing that fails in some rows, those rows.
function tally(some) {
  const tallies = new Map();
  for (const row of some) for (const thing of row.failures()) tallies.get(thing)?.push(row) ?? tallies.set(thing, [row]);
  return tallies;
}

const sumOfHarm = some => some.reduce((sum, row) => sum + row.harm, 0);

// planFixes takes the worst cut that is left, again and again, and protects the member whose cuts do most harm in all.
function planFixes(some, tallies) {
  const fixes = [], gone = new Uint8Array(data.total + 1), isLeft = row => !gone[row.number];
  const worstLeft = () => some.reduce((worst, row) => isLeft(row) && !(worst?.harm >= row.harm) ? row : worst, null);
  for (let worst = worstLeft(); worst && fixes.length < plannedFixes;) {
    const options = worst.failures().map(thing => ({ thing, cuts: tallies.get(thing).filter(isLeft) }));
    for (const option of options) option.sum = sumOfHarm(option.cuts);
    const [best, ...others] = options.sort((p, q) => q.sum - p.sum || q.cuts.length - p.cuts.length);
    if (!best) break;
    const equals = others.filter(({ cuts }) => cuts.length === best.cuts.length && cuts.every((row, i) => row === best.cuts[i])).map(({ thing }) => thing);
    for (const row of best.cuts) gone[row.number] = 1;
    fixes.push({ ...best, equals, before: worst, after: worst = worstLeft() });
  }
  return fixes;
}

// timesCutOff counts, for each node, the rows that cut it off.
function timesCutOff(some) {
  const times = new Int32Array(net.nodes.length + 1);
  for (const row of some) if (row.drawn) row.members("part").forEach((bound, i) => times[bound] += i % 2 ? -1 : 1);
  for (let v = 1; v < times.length; v++) times[v] += times[v - 1];
  return times;
}

const doesHarm = row => !data.outages || row.harm > baseline;

// placesOf returns what the map marks for some rows: the nodes that fail, and the links with their share of the top sum of harm.
function placesOf(shown) {
  const some = shown.filter(doesHarm);
  const sums = [...tally(some)].map(([thing, own]) => [thing, sumOfHarm(own)]).sort((p, q) => q[1] - p[1]), links = new Map(), nodes = new Set();
  for (const [thing, sum] of sums) {
    if (thing.kind === "node" || thing.kind === "supply") nodes.add(thing.node ?? thing);
    else for (const link of thing.links ?? [thing]) if (!links.has(link)) links.set(link, sum / sums[0][1] || 0);
  }
  return { rows: some, links, nodes, atRisk: timesCutOff(some).reduce((count, times) => count + (times > 0), 0) };
}

const harmText = row => harmColumn < 0 ? row.weight : row.texts[harmColumn];

function whatNameOmits(link) {
  if (link.size !== 2 || !isNumber(link.name)) return endsOf(link);
  return !link.hasTwin && `link ${link.name}`;
}

class Ranking {
  constructor(choice) {
    Object.assign(this, { choice, fixed: new Set(), only: null, controls: new Map() });
    byId("ranking").hidden = false;
    choice.addEventListener("filtered", () => this.update());
    this.update();
  }

  update() {
    const { choice } = this, ranked = choice.passing("only", rows).filter(row => row.drawn), tallies = tally(ranked), fixes = planFixes(ranked, tallies);
    const focused = this.controls.get(document.activeElement);
    this.controls.clear();
    const harm = data.columns[harmColumn]?.name ?? "cut off", headings = ["Cuts ruled out", `Most ${harm} before`, "and after"];
    const lines = fixes.map(({ thing, equals, cuts, before, after }) => this.line(thing, equals,
      numberCell(headings[0], cuts.length), numberCell(headings[1], harmText(before), bar(before.harm / fixes[0].before.harm)),
      numberCell(headings[2], after ? harmText(after) : "none listed", bar(after?.harm / fixes[0].before.harm))));
    const fixed = [...this.fixed].map(thing => this.line(thing, [], html("td", { class: "muted", colspan: 3 }, "Protected: its cuts are hidden")));
    const table = scrollingTable("What to fix first", [heading("Try"), heading("Protect"), headings.map(text => numberHeading(text))], [fixed, lines]);
    table.onpointerleave = () => light(null);
    replace(byId("ranked"), table);
    byId("outcome").textContent = this.outcome(ranked, harm);
    replace(byId("only"), this.only && button(["Only with ", bdi(titleOf(this.only)), " ✕"], () => this.focus(null), { "aria-pressed": true }));
    for (const [element, { thing, part }] of this.controls) if (thing === focused?.thing && part === focused.part) element.focus({ preventScroll: true });
  }

  line(thing, equals, ...cells) {
    const box = html("input", { type: "checkbox", "aria-label": `Protect ${titleOf(thing)}` });
    const name = button(bdi(titleOf(thing)), () => this.focus(this.only === thing ? null : thing), { class: "plain", title: "Show only its cuts" });
    const link = thing.kind === "link" ? thing : thing.standsFor;
    const remark = link ? whatNameOmits(link) : thing.kind === "group" && plural(thing.links.length, "link");
    box.checked = name.disabled = this.fixed.has(thing);
    box.onchange = () => this.toggle(thing);
    this.controls.set(box, { thing, part: "box" }).set(name, { thing, part: "name" });
    const line = html("tr", { "aria-current": thing === this.only }, html("td", { class: "tick" }, box),
      html("td", { class: "name" }, name, remark && html("small", {}, bdi(remark)), equals.slice(0, 3).map(other => html("small", { class: "or" }, "or ", bdi(titleOf(other))))), cells);
    line.onpointerenter = () => light(thing);
    return line;
  }

  toggle(thing) {
    if (!this.fixed.delete(thing)) this.fixed.add(thing);
    if (this.only === thing) this.focus(null);
    this.choice.filter("fixed", this.fixed.size > 0 && (row => !row.failures().some(one => this.fixed.has(one))), `none of ${[...this.fixed].map(titleOf).join(", ")}`);
  }

  focus(thing) {
    this.only = thing;
    this.choice.filter("only", thing && (row => row.failures().includes(thing)), thing && `a failure of ${titleOf(thing)}`);
    if (thing) byId("cuts").scrollIntoView({ block: "nearest", behavior: "smooth" });
  }

  outcome(remaining, harm) {
    if (!this.fixed.size) return "";
    const worst = least(remaining, row => -row.harm), left = `${amount(remaining.length)} of this page’s ${plural(rows.length, "cut")} ${remaining.length === 1 ? "is" : "are"} left`;
    return `With ${amount(this.fixed.size)} protected, ${left}${worst ? `, and the most ${harm} is ${amount(harmText(worst))}` : ""}.`;
  }
}
