// The drawing of one cut, or of all the places of a list.

// A second click within so many milliseconds makes a double click, which zooms and chooses nothing.
const doubleClickWait = 300;

// A Drawing may be given a gauge to colour by, and a thing that is held in the spotlight.
class Drawing {
  constructor(element, choice) {
    Object.assign(this, { element, choice, camera: new Camera(element, () => this.paint()) });
    // Without coordinates, the whole of a dense network is only a tangle.
    this.preferMap = net.mapped || data.outages || (data.wide || data.grouped) && net.pins <= 6 * net.nodes.length + 200;
    byId("mode-map").textContent = net.mapped ? "Map" : "Network";
    for (const mode of ["map", "sides"]) {
      byId(`mode-${mode}`).onclick = () => {
        this.preferMap = mode === "map";
        this.show(this.cut, this.places);
      };
    }
    byId("zoom-cut").onclick = () => this.camera.look(boxAround(thingsOf(this.cut), this.size));
    element.onclick = event => this.pick(event);
  }

  // show takes a cut, or else the places that a ranking has found, or neither.
  show(cut, places) {
    const size = sizeOf(this.element), onMap = !cut || this.preferMap;
    const sameView = !cut && !this.cut && size.width === this.size?.width && size.height === this.size.height;
    Object.assign(this, { cut, places, size, onMap, picture: onMap ? mapPicture() : sidesPicture(cut, size) });
    byId("modes").hidden = !cut || Boolean(data.outages);
    byId("zoom-cut").hidden = !cut || !onMap;
    byId("mode-map").setAttribute("aria-pressed", onMap);
    byId("mode-sides").setAttribute("aria-pressed", !onMap);
    this.element.classList.toggle("map", onMap);
    this.element.setAttribute("aria-label", cut
      ? `${cut.names[PART]}: ${plural(cut.sizes[PART], "node")}. The tables below list them, and what fails.`
      : `The network of ${plural(data.vertices, "node")}`);
    replace(byId("legend"), this.gauge && gaugeLegend(this.gauge), legend(this.picture, cut, places, onMap));
    byId("folded").textContent = this.caveat();
    if (sameView) return this.paint();
    const whole = this.picture.box ?? { left: 0, top: 0, right: size.width, bottom: size.height };
    this.camera.hold(size, whole, onMap ? clamp(size.width / 14, 30, 48) : 0);
    this.camera.look(cut && onMap ? boxAround(thingsOf(cut), size) : whole);
  }

  caveat() {
    const { cut, picture } = this, crossing = cut?.row.total("links"), drawn = picture.links.filter(link => link.fate && link.fate !== "broken").length;
    return [
      this.onMap && !net.mapped && "The input has no coordinates, so this is a diagram and not a map.",
      !picture.whole && `Only the surroundings of the ${cut ? "cut" : this.gauge ? "gravest places" : "cuts"} are drawn.`,
      !data.outages && drawn < crossing && `${amount(drawn)} of the ${plural(crossing, "link")} in the cut are drawn.`,
      picture.links.some(link => link.fate && link.pins.length < link.size) && "Wide links have lines to only a few of their nodes.",
    ].filter(Boolean).join(" ");
  }

  pick(event) {
    clearTimeout(this.picking);
    const row = event.detail < 2 && this.camera.travelled < 5 && this.painting.rowAt(...pointerIn(this.element, event));
    if (row) this.picking = setTimeout(() => this.choice.choose(row), doubleClickWait);
  }

  paint() {
    this.painting = this.gauge ? new GaugePainting(this) : new Painting(this);
    if (this.held) this.painting.shine(this.held);
  }
}
