// The building in three dimensions, on a canvas that can be turned. It starts as figures/solid.py draws it.

const WIDTH = 680;
const HEIGHT = 440;

class Solid {
  constructor(canvas, model) {
    Object.assign(this, { canvas, model, turn: model.turn, tilt: model.tilt, zoom: 1, shift: [0, 0] });
    this.pen = canvas.getContext("2d");
    this.show(-1);
  }

  // One storey, or with -1 all. Sorted so that the graver are drawn on top.
  show(storey) {
    const { members, areas, joints } = this.model;
    const kept = (rows) => rows.filter((row) => storey < 0 || row[0] === storey);
    const parts = (rows) => kept(rows).map(([, subject, band, corners]) => ({ subject, band, corners }));
    this.floors = parts(areas).filter(({ band }) => band === null);
    this.targets = [...parts(areas).filter(({ band }) => band !== null), ...parts(members)].sort((a, b) => a.band - b.band);
    const used = [...this.targets, ...this.floors].flatMap(({ corners }) => corners);
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) => used.reduce((most, joint) => pick(most, joints[joint][axis]), joints[used[0]][axis])),
    );
    const [across, up] = [Math.hypot(high[0] - low[0], high[1] - low[1]), high[2] - low[2]];
    this.centre = low.map((own, axis) => (own + high[axis]) / 2);
    this.scale = Math.min((WIDTH - 40) / across, (HEIGHT - 30) / (up + 0.4 * across), 45);
    this.weight = Math.min(Math.max(12 / Math.sqrt(this.targets.length), 0.3), 0.9);
    this.chosen = undefined;
  }

  project(x, y, z) {
    const [cos, sin] = [Math.cos(this.turn), Math.sin(this.turn)];
    return [x * cos + y * sin, -((y * cos - x * sin) * Math.sin(this.tilt) + z * Math.cos(this.tilt))];
  }

  draw() {
    const { pen, canvas, model, centre, shift } = this;
    const density = (canvas.clientWidth * devicePixelRatio) / WIDTH || 1;
    [canvas.width, canvas.height] = [WIDTH * density, HEIGHT * density];
    pen.scale(density, density);
    const size = this.scale * this.zoom;
    this.points = model.joints.map(([x, y, z]) => {
      const [u, v] = this.project(x - centre[0], y - centre[1], z - centre[2]);
      return [WIDTH / 2 + shift[0] + size * u, HEIGHT / 2 + shift[1] + size * v];
    });
    pen.fillStyle = "#c9cfd840";
    pen.fill(this.outlines(this.floors));
    model.looks.forEach((look, band) => this.drawBand(look, band));
    this.drawAxes();
    if (!this.chosen) return;
    Object.assign(pen, { strokeStyle: "#ffc400b0", lineWidth: 8, lineCap: "round" });
    pen.stroke(this.outlines([this.chosen]));
  }

  outlines(parts) {
    const path = new Path2D();
    for (const { corners } of parts) {
      path.moveTo(...this.points[corners.length > 2 ? corners.at(-1) : corners[0]]);
      for (const corner of corners) path.lineTo(...this.points[corner]);
    }
    return path;
  }

  drawBand([colour, width, dashes], band) {
    const { pen } = this;
    const own = this.targets.filter((target) => target.band === band);
    const weight = Math.min(this.weight * Math.sqrt(this.zoom), 1);
    for (const target of own) this.place(target);
    Object.assign(pen, { strokeStyle: colour, fillStyle: `${colour}40`, lineWidth: width * weight });
    pen.setLineDash(dashes ? dashes.split(" ").map(Number) : []);
    for (const wall of own.filter(({ corners }) => corners.length > 2)) pen.fill(this.outlines([wall]));
    // A canvas strokes many short paths faster than one that crosses itself.
    for (const target of own) pen.stroke(this.outlines([target]));
    if (band !== this.model.failed) return;
    const r = 3.2 * weight;
    Object.assign(pen, { strokeStyle: "#1c2430", fillStyle: "#fff", lineWidth: 0.45 * r });
    for (const [x, y] of own.map(middleOf)) {
      pen.fillRect(x - 1.2 * r, y - 1.2 * r, 2.4 * r, 2.4 * r);
      pen.stroke(new Path2D(`M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`));
    }
  }

  // A wall is picked by its middle.
  place(target) {
    const corners = target.corners.map((corner) => this.points[corner]);
    const middle = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length);
    [[target.x0, target.y0], [target.x1, target.y1]] = corners.length > 2 ? [middle, middle] : corners;
    target.radius = corners.length > 2 ? 6 : 0;
  }

  drawAxes() {
    const { pen } = this;
    const [x, y] = [40, HEIGHT - 40];
    Object.assign(pen, { strokeStyle: "#566173", fillStyle: "#566173", lineWidth: 1, textAlign: "center" });
    for (const [name, ...along] of [["x", 1, 0, 0], ["y", 0, 1, 0], ["z", 0, 0, 1]]) {
      const [u, v] = this.project(...along);
      pen.stroke(new Path2D(`M${x} ${y}l${24 * u} ${24 * v}`));
      pen.fillText(name, x + 31 * u, y + 31 * v + 3);
    }
  }

  turnBy(right, down) {
    this.turn -= right;
    this.tilt = Math.min(Math.max(this.tilt + down, 0), Math.PI / 2);
  }

  zoomBy(factor) {
    const zoom = Math.min(Math.max(this.zoom * factor, 1), 16);
    this.shift = this.shift.map((own) => (zoom === 1 ? 0 : (own * zoom) / this.zoom));
    this.zoom = zoom;
  }
}
