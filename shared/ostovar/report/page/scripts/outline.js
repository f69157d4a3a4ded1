// Which lines a check's working has: those on the branches that it took. It follows outline.py.

class Outline {
  lines = [];
  #seen = new Set();

  constructor(formula, values) {
    this.nodes = formula.nodes;
    this.values = values;
    this.complete = this.#inRange(formula);
    for (const at of this.complete ? [...formula.results, ...formula.also] : []) {
      if (formula.form === "require" && formula.results.includes(at)) this.#state(at);
      else this.#reach(at);
    }
  }

  holds(at) {
    return this.values[at] === 1;
  }

  taken(at) {
    const [condition, taken, otherwise] = this.nodes[at].args;
    return this.holds(condition) ? taken : otherwise;
  }

  #inRange({ applies, unsupported }) {
    if (applies !== null) {
      this.#state(applies);
      if (!this.holds(applies)) return false;
    }
    const beyond = unsupported.find((at) => this.holds(at));
    if (beyond !== undefined) this.#state(beyond);
    return beyond === undefined;
  }

  #isNew(at) {
    return !this.#seen.has(at) && this.#seen.add(at);
  }

  #reach(at) {
    if (!this.#isNew(at)) return;
    const { op, args } = this.nodes[at];
    if (op === "cases") this.#state(args[0]);
    for (const part of op === "cases" ? [this.taken(at)] : args) this.#reach(part);
    if (op === "let") this.lines.push(at);
  }

  #state(at) {
    if (!this.#isNew(at)) return;
    const { op, args } = this.nodes[at];
    const holds = this.holds(at);
    if ((op === "and" || op === "or") && holds === (op === "or")) {
      this.#state(args.find((part) => this.holds(part) === holds) ?? args[0]);
    } else if (op === "and" || op === "or" || op === "not") {
      for (const part of args) this.#state(part);
    } else {
      for (const side of args) this.#reach(side);
      this.lines.push(at);
    }
  }
}
