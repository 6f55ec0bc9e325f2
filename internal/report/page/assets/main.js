const drawing = new Drawing(byId("drawing"));

function show(point) {
  const cut = unpack(point);
  byId("cut").hidden = byId("keys").hidden = !cut && !point;
  byId("picture").hidden = !cut;
  replace(byId("totals"), point && totals(point));
  byId("totals").classList.toggle("many", data.columns.length > 3);
  byId("folded").textContent = foldingNote(cut);
  replace(byId("details"), cut && point && detailCards(cut));
  if (cut) drawing.show(cut);
}

// The address names the chosen cut, so that a link or a reload leads back to it.
const addressed = () => points.find(point => location.hash === `#cut-${point.number}`) ?? points[data.first];

const chooser = data.chart && new Chooser(show);
if (chooser) {
  chooser.paint();
  chooser.choose(addressed());
  let pending;
  chooser.onChoice = point => {
    show(point);
    // Browsers refuse a new address at the rate of a held key.
    clearTimeout(pending);
    pending = setTimeout(() => history.replaceState(null, "", `#cut-${point.number}`), 150);
  };
  addEventListener("hashchange", () => chooser.choose(addressed()));
} else {
  show(points[0]);
}

function onResize(element, repaint) {
  new ResizeObserver(() => {
    const { width, height } = element.getBoundingClientRect(), painted = element.viewBox.baseVal;
    if (width > 0 && Math.abs(width - painted.width) + Math.abs(height - painted.height) > 1) repaint();
  }).observe(element.parentElement);
}
onResize(byId("drawing"), () => drawing.show(drawing.cut));
if (chooser) onResize(byId("chart"), () => chooser.paint());
