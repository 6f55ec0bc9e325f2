let drawing;

// light picks out one thing in both the drawing and the tables.
function light(thing) {
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  thing?.line?.classList.add("lit");
  drawing.painting?.shine(thing ?? drawing.held);
}

function onResize(element, repaint) {
  new ResizeObserver(() => {
    const { width, height } = element.getBoundingClientRect(), painted = element.viewBox.baseVal;
    if (width > 0 && Math.abs(width - painted.width) + Math.abs(height - painted.height) > 1) repaint();
  }).observe(element.parentElement);
}

function positionOf({ chosen, shown }) {
  if (!chosen) return shown.length ? "All places" : "No row matches";
  return [!planIsBeside && `${data.noun} ${amount(chosen.number)} of ${amount(data.total)}`, chosen.name].filter(Boolean).join(": ");
}

function showPosition({ chosen, shown }) {
  byId("position").textContent = positionOf({ chosen, shown });
  byId("previous").setAttribute("aria-disabled", !chosen || !shown.length || chosen === shown[0]);
  byId("next").setAttribute("aria-disabled", !shown.length || chosen === shown.at(-1));
  byId("overview").hidden = !data.places || !chosen;
}

function startGauges() {
  const view = new Gauges(gauges);
  byId("cut").hidden = byId("keys").hidden = false;
  byId("stepper").hidden = true;
  byId("stage").className = "paired";
  drawing = new Drawing(byId("drawing"), view);
  view.colourBy(view.coloured[0]);
  onResize(byId("drawing"), () => drawing.show(null, null));
}

function start() {
  const choice = new Choice(), several = Boolean(data.table);
  if (!net.nodes.length) return;
  if (data.places) choice.sortBy(harmColumn);
  byId("cut").hidden = byId("keys").hidden = false;
  byId("stepper").hidden = !several;
  byId("stage").className = [several && "paired", data.chart && "charted", data.columns.length > 4 && "wide", rows.length <= 8 && "short"].filter(Boolean).join(" ");
  drawing = new Drawing(byId("drawing"), choice);
  if (data.fixes) new Ranking(choice);
  const chooser = data.chart && new Chooser(choice);
  let allPlaces;
  choice.addEventListener("filtered", () => allPlaces = null);

  let numbered = [], started = false;
  const show = () => {
    const row = choice.chosen, cut = applyCut(row), undrawn = row ? !cut : !choice.shown.length && rows.length > 0 && !data.places;
    const places = !row && data.places ? { ...allPlaces ??= placesOf(choice.shown), numbered, cutOff: timesCutOff(numbered) } : null;
    showPosition(choice);
    replace(byId("totals"), row ? totals(row, cut) : places && listTotals(choice.shown, places));
    byId("totals").classList.toggle("many", byId("totals").childElementCount > 4);
    replace(byId("details"), cut && detailCards(cut));
    replace(byId("beside"), cut && planIsBeside && planCard(cut));
    byId("picture").hidden = undrawn;
    if (!undrawn) drawing.show(cut, places);
    else byId("folded").textContent = row ? "This page has no drawing of this cut. --json lists every cut in full." : "Move a slider back to see a cut.";
  };
  const onPage = page => {
    numbered = page.filter(doesHarm);
    if (started && !choice.chosen) show();
  };
  if (several) new CutTable(choice, onPage);
  if (chooser) chooser.paint();

  // The address names the chosen cut, so that a link or a reload leads back to it.
  const numberedRow = number => rows.find(row => row.number === number);
  const addressed = () => numberedRow(Number(/^#cut-(\d+)$/.exec(location.hash)?.[1])) ?? (!data.places && numberedRow(data.lead) || null);
  choice.choose(addressed());
  show();
  started = true;
  let pending;
  choice.addEventListener("shown", () => showPosition(choice));
  choice.addEventListener("chosen", () => {
    show();
    // Browsers refuse a new address at the rate of a held key.
    clearTimeout(pending);
    pending = setTimeout(() => history.replaceState(null, "", choice.chosen ? `#cut-${choice.chosen.number}` : "#all"), 150);
  });
  addEventListener("hashchange", () => choice.choose(addressed()));
  byId("previous").onclick = () => choice.chosen && choice.step(-1);
  byId("next").onclick = () => choice.step(1);
  byId("overview").onclick = () => choice.choose(null);
  onResize(byId("drawing"), () => drawing.show(drawing.cut, drawing.places));
  if (chooser) onResize(byId("chart"), () => chooser.paint());
}

// The preview stays where no script runs, or where this one cannot.
load().then(() => {
  if (gauges.length) startGauges();
  else start();
  byId("preview").hidden = true;
  document.body.dataset.ready = "";
});
