// Chooses a member in a figure, by pointer or by keys. A target is {subject, x0, y0, x1, y1}, in the figure's units.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const middleOf = ({ x0, y0, x1, y1 }) => [(x0 + x1) / 2, (y0 + y1) / 2];

function distanceTo({ x0, y0, x1, y1, radius = 0 }, x, y) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x0 + share * dx - x, y0 + share * dy - y) - radius;
}

// Of equals the last, which is drawn on top.
function leastBy(targets, cost) {
  let [best, least] = [undefined, Infinity];
  for (const target of targets) {
    const own = cost(target);
    if (own <= least && own < Infinity) [best, least] = [target, own];
  }
  return best;
}

function nearest(targets, x, y, reach) {
  const best = leastBy(targets, (target) => distanceTo(target, x, y));
  return best && distanceTo(best, x, y) <= reach ? best : undefined;
}

function neighbour(targets, from, [right, down]) {
  const [x, y] = middleOf(from);
  return leastBy(targets, (target) => {
    const [u, v] = middleOf(target);
    const ahead = (u - x) * right + (v - y) * down;
    return ahead > 1 ? ahead + 2.5 * Math.abs((u - x) * down - (v - y) * right) : Infinity;
  });
}

function readout(subject) {
  const [gravest] = [...(checksBySubject.get(subject) ?? [])].sort(gravestFirst);
  if (gravest === undefined) return [label(subject), data.words.unchecked];
  const { section, rule, status } = checkAt(gravest);
  return [make("b", {}, label(subject)), label(section), make("span", {}, rule.title), figure(resultOf(gravest)), badge(status)];
}

// `view` gives `targets()`, the target `under(event)`, and `highlight(target)`.
function makePickable(element, view) {
  const status = make("p", { class: "readout", role: "status" }, data.words.picking);
  let current;
  function mark(target) {
    if (!target || target === current) return;
    current = target;
    view.highlight(target);
    status.replaceChildren(...readout(target.subject));
  }
  (element.closest(".sheet") ?? element).after(status);
  element.tabIndex = 0;
  element.setAttribute("role", "application");
  element.addEventListener("pointermove", (event) => {
    const target = event.buttons ? undefined : view.under(event);
    element.classList.toggle("pointing", Boolean(target));
    mark(target);
  });
  element.addEventListener("click", (event) => {
    const target = view.under(event);
    mark(target);
    if (target) inspect(target.subject);
  });
  element.addEventListener("keydown", (event) => {
    const targets = view.targets();
    const at = targets.indexOf(current);
    const step = { PageDown: -1, PageUp: 1 }[event.key];
    if (event.shiftKey || event.altKey || !(event.key in ARROWS || step || event.key === "Enter")) return;
    event.preventDefault();
    if (at < 0) mark(targets.at(-1));
    else if (event.key === "Enter") inspect(current.subject);
    else mark(step ? targets.at((at + step) % targets.length) : neighbour(targets, current, ARROWS[event.key]));
  });
}
