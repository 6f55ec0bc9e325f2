// Elements are only ever built from nodes and text, never parsed, so a name cannot become markup.

const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(3)) if (child || child === 0) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const replace = (element, ...children) => {
  element.replaceChildren();
  fill(element, {}, children);
};

// amount groups the digits of an exact decimal without passing it through a float.
const amount = text => text === "inf" ? "∞" : String(text).replace(/^\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, ","));
const plural = (n, noun) => `${amount(n)} ${noun}${n === 1 ? "" : "s"}`;

const numberOf = text => text === "inf" ? Infinity : Number(text);

// percent never rounds a part to nothing or to the whole.
function percent(ratio) {
  if (ratio > 0 && ratio < 0.001) return "<0.1%";
  if (ratio > 0.999 && ratio < 1) return ">99.9%";
  return `${(100 * ratio).toFixed(1)}%`;
}

function clip(text, limit) {
  const letters = [...text];
  if (letters.length <= limit) return text;
  return letters.slice(0, Math.ceil(limit / 2)).join("") + "…" + letters.slice(letters.length - Math.floor(limit / 2) + 1).join("");
}

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;
const extent = values => values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
const centre = points => ({ x: points.reduce((sum, { x }) => sum + x, 0) / points.length, y: points.reduce((sum, { y }) => sum + y, 0) / points.length });
const least = (items, measure) => items.reduce((best, item) => measure(item) < measure(best) ? item : best, items[0]);
const xy = (x, y) => `${x.toFixed(1)} ${y.toFixed(1)}`;

// randomSource is seeded, so that a page always looks the same.
function randomSource() {
  let state = 1;
  return () => (state = Math.imul(state, 1664525) + 1013904223 >>> 0) / 2 ** 32;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
const textWidth = text => ruler.measureText(text).width;

// sizeOf makes one unit of an SVG one pixel, and returns its size.
function sizeOf(element) {
  const { width, height } = element.getBoundingClientRect();
  element.setAttribute("viewBox", `0 0 ${width} ${height}`);
  return { width, height };
}

function pointerIn(element, event) {
  const box = element.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

// onKeys runs the action named by a key, and leaves the browser's shortcuts alone.
function onKeys(element, actions) {
  element.addEventListener("keydown", event => {
    if (event.ctrlKey || event.metaKey || event.altKey || !actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
  });
}

const note = text => html("p", { class: "muted" }, text);
const bdi = text => html("bdi", {}, text);
const heading = (...parts) => html("th", { scope: "col" }, parts);
const numberHeading = (...parts) => html("th", { class: "number", scope: "col" }, parts);
// On a phone a row is stacked, and each cell shows its label.
const numberCell = (label, text, ...more) => html("td", { class: "number", "data-label": label }, amount(text), more);
const bar = share => html("span", { class: "bar", style: `--share: ${clamp(share || 0, 0, 1)}` });
const scrollingTable = (label, headings, rows) => html("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": label },
  html("table", {}, html("thead", {}, html("tr", {}, headings)), html("tbody", {}, rows)));

function button(label, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.onclick = action;
  return element;
}
