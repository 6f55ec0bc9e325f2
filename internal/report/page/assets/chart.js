// A chart paints points, and returns how to mark one and how far one is from the pointer.

const inFull = value => value !== 0 && (value >= 1e15 || value < 1e-4)
  ? value.toExponential(2).replace(/\.?0+e/, "e")
  : value.toLocaleString("en", { maximumSignificantDigits: 14 });

// tickTexts writes 4M for 4,000,000, but only if that is exact and short for every tick of the axis.
function tickTexts(ticks) {
  const compact = ticks.map(value => value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 }));
  const exact = ticks.every(value => Number(value.toPrecision(3)) === value && value < 1e15 && (value === 0 || value >= 1));
  return exact && ticks.some(value => value >= 1e6) ? compact : ticks.map(inFull);
}

// fitted gives a value in full if it fits the width, and otherwise says that it is rounded.
function fitted(text, width) {
  const value = numberOf(text);
  if (textWidth(amount(text)) <= width || value === Infinity) return amount(text);
  const short = Number(value.toPrecision(3));
  return (short === value ? "" : "≈") + tickTexts([short])[0];
}

// scaleOf maps values to pixels between from and to. It is logarithmic if a linear
// scale would crowd most values into one corner, and gives infinity a place of its own.
function scaleOf(values, from, to, { zero = false, tight = false } = {}) {
  const finite = values.filter(Number.isFinite).sort((p, q) => p - q);
  let low = zero ? 0 : finite[0] ?? 0, high = finite.at(-1) ?? 1;
  const log = low > 0 && high > 1000 * low && finite[finite.length >> 1] < high / 20;
  if (high === low) [low, high] = tight || low > 0 ? [low - (low || 1) / 2, high + (low || 1) / 2] : [0, 1];
  const ticks = [];
  if (log) {
    const first = Math.floor(Math.log10(low)), last = Math.ceil(Math.log10(high));
    for (let power = first; power <= last; power += Math.ceil((last - first) / 5)) ticks.push(10 ** power);
    if (!tight) [low, high] = [10 ** first, Math.min(10 ** last, Number.MAX_VALUE)];
  } else if (!tight) {
    const rough = Math.max((high - low) / clamp(Math.abs(to - from) / (to > from ? 50 : 36), 2, 8), finite.every(Number.isInteger) ? 1 : 0);
    const unit = 10 ** Math.floor(Math.log10(rough)), step = unit * [1, 2, 5, 10].find(factor => factor * unit >= rough * 0.99);
    const margin = (high - low) / 25;
    [low, high] = [Math.max(0, low - margin), high + margin];
    for (let i = 0, first = Math.ceil(low / step); i < 12 && (first + i) * step <= high; i++) ticks.push((first + i) * step);
  }
  const endless = finite.length < values.length, end = endless ? to - (to - from) / 10 : to, warp = log ? Math.log : value => value;
  const scale = value => value === Infinity ? to : from + (end - from) * (warp(value) - warp(low)) / (warp(high) - warp(low));
  const texts = tickTexts(ticks);
  return Object.assign(scale, { log, ticks: [...ticks.map((value, i) => [value, texts[i]]), ...endless ? [[Infinity, "∞"]] : []] });
}

const axisName = (column, scale, limit) => clip(column.name, limit) + (scale.log ? " (log scale)" : "");

// planeChart draws two columns as a staircase.
function planeChart(element, shown) {
  const { width, height } = sizeOf(element), curve = data.chart.shape === "stairs", rising = data.columns[1].harm && !data.plans;
  const budget = curve && data.columns[0].limit ? numberOf(data.columns[0].limit) : Infinity;
  const top = 30, bottom = height - 46, right = width - 14;
  const y = scaleOf(rows.map(point => point.values[1]), bottom, top, { zero: curve });
  const left = 14 + Math.max(14, ...y.ticks.map(([, text]) => textWidth(text)));
  const x = scaleOf([...rows.map(point => point.values[0]), ...budget < Infinity ? [budget] : []], left, right, { zero: curve });
  const at = point => [x(point.values[0]), y(point.values[1])];
  const sorted = shown.map(at).sort((p, q) => p[0] - q[0]);
  // Harm starts from nothing, and what is left starts from the first step.
  const start = rising ? [left, bottom] : sorted[0] ?? [left, bottom], open = data.chart.open && Math.min(x(numberOf(data.chart.open)), right);
  const stairs = `M${xy(...start)}${sorted.map(([px, py]) => `H${px.toFixed(1)}V${py.toFixed(1)}`).join("")}H${budget < Infinity ? x(budget) : right}`;
  const dots = (some, classes) => svg("path", {
    class: classes, "stroke-width": clamp(70 / Math.sqrt(shown.length), 3.5, 10), d: some.map(point => `M${xy(...at(point))}h0`).join(""),
  });
  const taken = new Labeller();
  // A caption stands on the side that the staircase leaves free.
  const caption = (point, classes, labeller) => {
    const [px, py] = at(point), text = point.texts.slice(curve ? 1 : 0, 2).map(value => fitted(value, 110)).join(" · ");
    const flip = px + textWidth(text) + 14 > width || rising && px - textWidth(text) - 10 > left;
    const box = [flip ? px - 11 - textWidth(text) : px + 9, py - 19, textWidth(text) + 4, 13];
    if (labeller && !labeller.free(...box)) return null;
    labeller?.block(...box);
    return svg("text", { class: classes, x: px + (flip ? -9 : 11), y: py - 8, "text-anchor": flip ? "end" : "start" }, text);
  };
  const crowded = x.ticks.some(([, text]) => textWidth(text) + 8 > (right - left) / x.ticks.length);
  replace(element,
    svg("path", { class: "beaten", d: `${stairs}V${curve ? bottom : top}H${start[0]}z` }),
    open && open < right && [
      svg("path", { class: "unproved", d: `M${xy(open, top)}H${right}V${bottom}H${open}z` }),
      svg("text", { class: "tick", x: Math.min(open + 6, width - textWidth("not proved")), y: bottom - 8 }, "not proved")],
    x.ticks.flatMap(([value, text], i) => [
      svg("path", { class: "grid", d: `M${xy(x(value), top)}V${bottom}` }),
      !(crowded && i % 2) && svg("text", { class: "tick", x: Math.min(x(value), width - textWidth(text) / 2), y: bottom + 20, "text-anchor": "middle" }, text)]),
    y.ticks.flatMap(([value, text]) => [
      svg("path", { class: "grid", d: `M${xy(left, y(value))}H${right}` }),
      svg("text", { class: "tick", x: left - 8, y: y(value) + 4, "text-anchor": "end" }, text)]),
    svg("path", { class: "axis", fill: "none", d: `M${left} ${top}V${bottom}H${right}` }),
    svg("text", { class: "name", x: 0, y: 14 }, `↑ ${axisName(data.columns[1], y, 36)}`),
    svg("text", { class: "name", x: right, y: height - 6, "text-anchor": "end" }, `${axisName(data.columns[0], x, 36)} →`),
    budget < Infinity && x(budget) > sorted.at(-1)?.[0] + 40 && [
      svg("path", { class: "limit", d: `M${xy(x(budget), top)}V${bottom}` }),
      svg("text", { class: "tick", x: x(budget), y: top - 6, "text-anchor": "end" }, "limit")],
    svg("path", { class: "trace", d: stairs, "stroke-width": curve ? 2 : 1, opacity: curve ? 1 : 0.5 }),
    dots(shown.filter(point => !point.drawn), "dots plain"),
    dots(shown.filter(point => point.drawn), "dots"),
    curve && shown.length <= 12 && [...shown].reverse().map(point => caption(point, "step", taken)));
  return {
    // Anywhere above or below a step chooses it.
    distance: (point, px, py) => Math.hypot(at(point)[0] - px, (at(point)[1] - py) / (curve ? 8 : 1)),
    mark(point) {
      const [px, py] = at(point);
      return [svg("path", { class: "guide", d: `M${xy(left, py)}H${px}V${bottom}` }), svg("circle", { cx: px, cy: py, r: 7 }), caption(point, "")];
    },
  };
}

// parallelChart draws a front of three or more costs, with an axis for each cost and a line for each cut.
function parallelChart(element, shown) {
  const { width, height } = sizeOf(element), count = data.chart.axes;
  const margin = Math.min(40, width / count / 2), pitch = (width - 2 * margin) / (count - 1), staggered = pitch < 60;
  const top = staggered ? 64 : 50, bottom = height - (staggered ? 40 : 26), x = axis => margin + axis * pitch;
  const scales = Array.from({ length: count }, (_, axis) => scaleOf(rows.map(point => point.values[axis]), bottom, top, { tight: true }));
  const y = (point, axis) => scales[axis](point.values[axis]);
  const line = point => "M" + scales.map((_, axis) => xy(x(axis), y(point, axis))).join("L");
  const centred = (classes, axis, py, text) =>
    svg("text", { class: classes, x: clamp(x(axis), textWidth(text) / 2, width - textWidth(text) / 2), y: py, "text-anchor": "middle" }, text);
  // Lines within one path do not darken each other, so density needs many paths.
  const bundles = Array.from({ length: Math.min(shown.length, 150) }, () => "");
  shown.forEach((point, i) => bundles[i % bundles.length] += line(point));
  const opacity = clamp(2.2 / Math.sqrt(shown.length), 0.03, 0.7);
  replace(element,
    bundles.map(d => svg("path", { class: "trace", d, "stroke-opacity": opacity, "stroke-width": shown.length > 60 ? 1 : 1.6 })),
    scales.flatMap((scale, axis) => {
      const [low, high] = [1, -1].map(sign => fitted(least(rows, point => sign * point.values[axis]).texts[axis], Math.min(pitch * 0.8, 110)));
      const shift = staggered && axis % 2 ? 14 : 0, letters = Math.max(4, Math.floor(pitch * (staggered ? 2 : 1) / 8));
      return [
        svg("path", { class: "axis", d: `M${xy(x(axis), top)}V${bottom}` }),
        centred("name", axis, 14 + shift, clip(data.columns[axis].name, letters) + (scale.log ? " (log)" : "")),
        centred("tick", axis, top - 14, high),
        centred("tick", axis, bottom + 20 + shift, low)];
    }));
  return {
    distance(point, px, py) {
      const along = clamp((px - margin) / pitch, 0, count - 1), axis = Math.min(Math.floor(along), count - 2);
      return Math.abs(y(point, axis) + (y(point, axis + 1) - y(point, axis)) * (along - axis) - py);
    },
    mark: point => [
      svg("path", { d: line(point) }),
      ...scales.map((_, axis) => svg("circle", { cx: x(axis), cy: y(point, axis), r: 4.5 })),
      ...staggered ? [] : scales.map((_, axis) =>
        centred("", axis, y(point, axis) + (y(point, axis) < top + 24 ? 21 : -11), fitted(point.texts[axis], Math.min(pitch * 0.8, 110))))],
  };
}
