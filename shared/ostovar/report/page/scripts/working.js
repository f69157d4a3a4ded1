// Works one check out: formula, values, result. It follows working.py, and a test holds it to the same lines.

const LEAVES = ["input", "let", "const"];
const ARITHMETIC = ["add", "sub", "neg", "mul", "div", "pow", "sqrt"];
const alike = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const shown = (value, { size, label }, digits) => numeral(plainNumber(value / size, digits), label);

class Working {
  constructor(formula, inputs) {
    this.formula = formula;
    this.nodes = formula.nodes;
    this.values = compute(formula.nodes, inputs);
    this.outline = new Outline(formula, this.values);
  }

  lines() {
    const lines = this.outline.lines.map((at) => (this.nodes[at].op === "let" ? this.#step(at) : this.#condition(at)));
    if (this.outline.complete && this.formula.form === "check") lines.push(this.#ratio(this.formula.results));
    // A test and its opposite, such as P > 0 and P ≤ 0, state one fact.
    const key = (line) => JSON.stringify(line.kind === "condition" ? line.forms[0] : line);
    return [...new Map(lines.map((line) => [key(line), line])).values()];
  }

  #step(at) {
    const { name, args, unit } = this.nodes[at];
    const symbols = this.#symbols(args[0]);
    const [numbers] = this.#putIn(args);
    const forms = [symbol(name)];
    if (symbols.op !== "number") forms.push(symbols);
    if (numbers.parts.length && !alike(numbers, symbols)) forms.push(numbers);
    if (numbers.parts.length && unit.worked) forms.push(shown(this.values[at], unit.worked));
    return { kind: "step", forms: [...forms, shown(this.values[at], unit.printed)] };
  }

  #condition(at) {
    const { op, args, name } = this.nodes[at];
    const holds = this.outline.holds(at);
    if (op === "flag") return { kind: "condition", forms: [piece("eq", [symbol(name), numeral(holds ? "1" : "0")])] };
    const sides = [args.map((side) => this.#symbols(side)), this.#putIn(args)];
    return { kind: "condition", forms: sides.map((own) => piece(holds ? op : data.notation.denied[op], own)) };
  }

  #ratio(sides) {
    const [demand, capacity] = sides.map((side) => this.values[side]);
    const symbols = sides.map((side) => this.#symbols(side));
    if (!(capacity > 0)) {
      const forms = [symbols[1], ...this.#putIn([sides[1]])].map((side) => piece("le", [side, numeral("0")]));
      return { kind: "condition", forms };
    }
    const ratio = numeral(shownRatio(demand / capacity));
    const plainly = symbols.every((side) => !side.parts.length);
    if (alike(symbols[1], numeral("1"))) {
      return { kind: "ratio", forms: [symbols[0], ...(plainly ? [] : this.#putIn([sides[0]])), ratio] };
    }
    const printed = (side) => numeral(asOperand(plainNumber(side / this.formula.unit.printed.size)));
    const numbers = plainly ? [demand, capacity].map(printed) : this.#putIn(sides, true);
    return { kind: "ratio", forms: [piece("div", symbols), piece("div", numbers), ratio] };
  }

  #symbols(at) {
    const { op, args, name, unit } = this.nodes[at];
    if (op === "cases") return this.#symbols(this.outline.taken(at));
    if (LEAVES.includes(op)) return name ? symbol(name) : shown(this.values[at], unit.printed, 6);
    const parts = args.map((part) => this.#symbols(part));
    const [inner] = parts;
    if (op === "with_unit") return unit.conversion === 1 ? inner : piece("mul", [inner, numeral("1", unit.own.label)]);
    if (op !== "in_unit") return piece(op, parts);
    return inner.op === "symbol" && !inner.unit ? symbol(inner.text, unit.own.label) : piece("unit", parts, unit.own.label);
  }

  // With the fewest digits that give the sides as they are in full, in the same order.
  #putIn(sides, operands = false) {
    const { digits, agreement } = data.notation;
    const exact = sides.map((at) => this.#typed(at, 0));
    const enough = (trial) => {
      const typed = sides.map((at) => this.#typed(at, trial));
      const inOrder = sides.length === 1 || order(typed[0], typed.at(-1)) === order(exact[0], exact.at(-1));
      return inOrder && typed.every((rough, at) => Math.abs(rough - exact[at]) <= agreement * Math.abs(exact[at]));
    };
    const fewest = digits.slice(0, -1).find(enough) ?? digits.at(-1);
    return sides.map((at) => this.#numbers(at, fewest, operands));
  }

  // The node's value as it is typed, when it prints as one number.
  #entered(at) {
    const { op, args, unit } = this.nodes[at];
    if (LEAVES.includes(op)) return this.values[at] / unit.entered;
    return op === "in_unit" && LEAVES.includes(this.nodes[args[0]].op) ? this.values[at] : null;
  }

  // What a calculator makes of the node, from numbers rounded as they print.
  #typed(at, digits) {
    const { op, args, unit } = this.nodes[at];
    const entered = this.#entered(at);
    if (entered !== null) return digits ? rounded(entered, op === "const" ? Math.max(digits, 6) : digits) : entered;
    if (op === "cases") return this.#typed(this.outline.taken(at), digits);
    const parts = args.map((part) => this.#typed(part, digits));
    if (op === "in_unit" || op === "with_unit") return parts[0] * unit.conversion ** (op === "in_unit" ? -1 : 1);
    return OPERATIONS[op](...parts);
  }

  #numbers(at, digits, operand) {
    const { op, args, name, unit } = this.nodes[at];
    const entered = this.#entered(at);
    if (op === "const" && name) return symbol(name);
    if (entered !== null) {
      const text = plainNumber(entered, op === "const" ? Math.max(digits, 6) : digits);
      return numeral(operand ? asOperand(text) : text);
    }
    if (op === "cases") return this.#numbers(this.outline.taken(at), digits, operand);
    if (op !== "in_unit" && op !== "with_unit") {
      return piece(op, args.map((part) => this.#numbers(part, digits, ARITHMETIC.includes(op))));
    }
    if (unit.conversion === 1) return this.#numbers(args[0], digits, operand);
    const factor = numeral(plainNumber(unit.conversion, 9));
    return piece(op === "in_unit" ? "div" : "mul", [this.#numbers(args[0], digits, true), factor]);
  }
}
