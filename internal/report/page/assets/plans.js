// A plan builds and protects. The page holds every link that some plan builds, and shows those of the chosen one.

function applyPlan(row) {
  for (const thing of [...net.links, ...net.nodes]) Object.assign(thing, { built: false, planned: false, protected: thing.alwaysProtected ??= Boolean(thing.protected) });
  for (const action of row.actions ?? []) {
    action.spot ??= new Spot([action]);
    if (action.dropped) continue;
    for (const thing of action.things) Object.assign(thing, { planned: true, [action.built ? "built" : "protected"]: true });
  }
  // Where no plan will do, the failure that shows why may hold candidates.
  for (const link of net.links) link.absent = link.candidate && !link.built && !(link.fate && !row.actions);
}

// With no chart, there is room for the plan beside the map.
const planIsBeside = data.plans && data.table && !data.chart;

function planCard({ row: { actions, name } }) {
  if (!actions?.length) return null;
  const price = data.columns[0].name, changes = actions.some(action => action.new || action.dropped);
  const table = scrollingTable(name, [heading("Do"), heading("What"), changes && heading("Since the step before"), numberHeading(price)], actions.map(action => {
    const line = html("tr", { class: action.dropped ? "dropped" : "" }, html("td", { class: "verb" }, action.verb), html("td", { class: "name" }, siteName(action, true)),
      changes && html("td", {}, action.dropped ? "dropped" : action.new ? "new" : "kept"), numberCell(price, action.price));
    line.onpointerenter = () => light(action.spot);
    return line;
  }));
  table.onpointerleave = () => light(null);
  return card("plan", name, table);
}
