// Makes the members of plans and elevations pickable.

function targetOf(path) {
  const { subject } = path.dataset;
  const outline = path.getAttribute("d");
  if (!outline.endsWith("Z")) {
    const [x0, y0, x1, y1] = outline.slice(1).split(" ").map(Number);
    return { subject, path, x0, y0, x1, y1 };
  }
  const { x, y, width, height } = path.getBBox();
  const [u, v] = [x + width / 2, y + height / 2];
  return { subject, path, x0: u, y0: v, x1: u, y1: v, radius: Math.min(width, height, 12) / 2 + 1 };
}

function startPlan(svg) {
  const halo = document.createElementNS(svg.namespaceURI, "path");
  let found;
  const targets = () => (found ??= [...svg.querySelectorAll("[data-subject]")].map(targetOf));
  halo.setAttribute("class", "halo");
  svg.append(halo);
  makePickable(svg, {
    targets,
    highlight: ({ path }) => halo.setAttribute("d", path.getAttribute("d")),
    under(event) {
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
      return nearest(targets(), x, y, 7) ?? targets().find(({ path }) => path === event.target);
    },
  });
}

function startPlans() {
  for (const svg of document.querySelectorAll("figure:not(#figure-view) svg:has([data-subject])")) startPlan(svg);
}
