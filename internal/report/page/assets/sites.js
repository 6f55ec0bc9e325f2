// A site is an item that a plan or a gauge names: see plans.go.

// locate turns a site's numbers into the links and nodes that they stand for.
function locate(site) {
  const links = (site.links ?? []).map(i => net.links[i]), nodes = (site.nodes ?? []).map(i => net.nodes[i]);
  if (site.kind === "link" && links.length) links[0].name = site.name;
  return Object.assign(site, { links, nodes, things: [...links, ...nodes] });
}

// siteName gives a site's name, and in smaller type what that leaves out.
function siteName({ kind, name, links: [link], links, nodes: [node] }, withKind) {
  if (kind === "link" && link) return [bdi(nameOf(link)), whatNameOmits(link) && html("small", {}, bdi(whatNameOmits(link)))];
  const remark = kind === "group" ? plural(links.length, "link") : kind === "supply" && node && node.name !== name && `at ${node.name}`;
  return [bdi(withKind ? `${kind} ${name}` : name), remark && html("small", {}, bdi(remark))];
}

// A Spot is some sites that a row of a table points at.
class Spot {
  constructor(sites) {
    this.sites = sites.map(locate);
  }

  failures() {
    return this.sites.flatMap(site => site.things);
  }
}
