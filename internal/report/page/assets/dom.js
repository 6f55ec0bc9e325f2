// Elements are only ever built from nodes and text, never parsed, so a name cannot become markup.

const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat()) if (child || child === 0) element.append(child);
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

function clip(text, limit) {
  const letters = [...text];
  if (letters.length <= limit) return text;
  return letters.slice(0, Math.ceil(limit / 2)).join("") + "…" + letters.slice(letters.length - Math.floor(limit / 2) + 1).join("");
}

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;
const extent = values => values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
const xy = (x, y) => `${x.toFixed(1)} ${y.toFixed(1)}`;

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
