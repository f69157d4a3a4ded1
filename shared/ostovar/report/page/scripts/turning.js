// Puts the view that turns in the place of the printed one, with its pointer, keys and buttons.

function startSolid() {
  const printed = document.querySelector("#figure-view > .sheet");
  if (!printed || !data.model) return;
  const tools = byId("solid").content.cloneNode(true);
  const canvas = tools.querySelector("canvas");
  const [storeys, buttons] = [tools.querySelector("select"), tools.querySelectorAll("button")];
  canvas.setAttribute("aria-label", printed.firstChild.getAttribute("aria-label"));
  printed.classList.add("paper");
  printed.after(tools);

  const solid = new Solid(canvas, data.model);
  let pending = false;
  let dragged = 0;
  function redraw() {
    if (!pending) requestAnimationFrame(() => ((pending = false), solid.draw()));
    pending = true;
  }
  const inUnits = (pixels) => (pixels * WIDTH) / canvas.clientWidth;
  makePickable(canvas, {
    targets: () => solid.targets,
    highlight: (target) => ((solid.chosen = target), redraw()),
    under: (event) => (event.type === "click" && dragged > 4 ? undefined : nearest(solid.targets, inUnits(event.offsetX), inUnits(event.offsetY), 6)),
  });

  canvas.addEventListener("pointerdown", (event) => {
    dragged = 0;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", ({ buttons: held, shiftKey, movementX, movementY }) => {
    if (!held) return;
    dragged += Math.hypot(movementX, movementY);
    if (shiftKey) solid.shift = [solid.shift[0] + inUnits(movementX), solid.shift[1] + inUnits(movementY)];
    else solid.turnBy(movementX / 150, movementY / 150);
    redraw();
  });
  canvas.addEventListener("keydown", (event) => {
    if (!(event.shiftKey && event.key in ARROWS)) return;
    event.preventDefault();
    solid.turnBy(...ARROWS[event.key].map((way) => way / 8));
    redraw();
  });
  for (const own of buttons) {
    own.addEventListener("click", () => {
      solid.turnBy(Number(own.dataset.turn ?? 0), 0);
      solid.zoomBy(Number(own.dataset.zoom ?? 1));
      redraw();
    });
  }
  storeys.addEventListener("input", () => (solid.show(Number(storeys.value)), redraw()));
  new ResizeObserver(() => solid.draw()).observe(canvas);
}
