// The types in data.go and pictures.go describe this data.
const data = JSON.parse(byId("data").textContent);

const A = 0, B = 1;
const sideName = ["Side A", "Side B"], sideClass = ["side-a", "side-b"];

const views = new Map((data.views ?? []).map(view => [view.point, view]));
const numberOf = text => text === "inf" ? Infinity : Number(text);
const points = data.points.map(({ n, v, c: [side, links, groups, removed] }, index) =>
  ({ index, number: n, texts: v, values: v.map(numberOf), side, links, groups, removed, view: views.get(index) }));

// unpack returns a point's cut as objects, or null if the page has no drawing of it.
// Without a point it returns the uncut network.
function unpack(point) {
  const view = point ? point.view : { side: "" };
  const scene = view && (view.scene ?? data.whole);
  if (!scene) return null;
  const bits = atob(view.side), removed = new Set(view.removed);
  const nodes = scene.nodes.map((entry, i) => ({
    ...data.nodes[entry],
    side: bits.charCodeAt(i >> 3) >> (i & 7) & 1 ? A : B,
    drawn: i < scene.drawn[0],
  }));
  const sizes = [point?.side ?? 0, data.vertices - (point?.side ?? 0)];
  const blobs = [A, B].map(side => ({ blob: true, side, size: sizes[side] - nodes.filter(n => n.drawn && n.side === side).length }));
  const links = scene.links.map(([entry, foldedA, foldedB, ...indices], i) => {
    const pins = indices.map(index => nodes[index]), folded = [foldedA, foldedB];
    const counts = [A, B].map(side => folded[side] + pins.filter(pin => pin.side === side).length);
    return {
      ...data.links?.[entry], pins, counts,
      ends: [...pins, ...blobs.filter(blob => folded[blob.side] > 0 && blob.size > 0)],
      wide: counts[A] + counts[B] > 2,
      crossing: counts[A] > 0 && counts[B] > 0,
      removed: removed.has(i),
      drawn: i < scene.drawn[1],
    };
  });
  for (const link of links) if (link.crossing && link.drawn) for (const pin of link.pins) pin.atCut = true;
  const drawnNodes = nodes.filter(node => node.drawn);
  const groups = (view.groups ?? []).map((entry, i) => ({ ...data.groups[entry], removed: i < (view.removedGroups ?? 0) }));
  return {
    point, sizes, nodes, drawnNodes, groups,
    whole: !view.scene,
    blobs: blobs.filter(blob => blob.size > 0),
    drawnLinks: links.filter(link => link.drawn && link.ends.length > 1),
    crossing: links.filter(link => link.crossing),
    lost: new Set(groups.map(group => group.name)),
    hasMap: drawnNodes.some(node => node.at),
  };
}
