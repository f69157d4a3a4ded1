// Computes a formula's nodes for one check, as rules/arithmetic.py does. A condition is 1, 0 or NaN.

const comparison = (test, toward) => (a, b) =>
  Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(test(a, b * (1 + toward * data.notation.tie * Math.sign(b))));

const OPERATIONS = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  pow: (a, b) => (Number.isNaN(a) ? NaN : a ** b),
  ln: Math.log,
  ...Object.fromEntries("abs sqrt sin cos tan atan exp floor ceil min max".split(" ").map((op) => [op, Math[op]])),
  lt: comparison((a, b) => a < b, -1),
  le: comparison((a, b) => a <= b, 1),
  gt: comparison((a, b) => a > b, 1),
  ge: comparison((a, b) => a >= b, -1),
  and: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  or: (a, b) => (a === 1 || b === 1 ? 1 : a + b),
  not: (a) => 1 - a,
  cases: (condition, taken, otherwise) => (condition === 1 ? taken : condition === 0 ? otherwise : NaN),
  let: (value) => value,
};

const order = (a, b) => OPERATIONS.gt(a, b) - OPERATIONS.lt(a, b);

// `inputs` are in the order of the formula's own.
function compute(nodes, inputs) {
  const values = [];
  let next = 0;
  for (const { op, args, value, unit } of nodes) {
    if (op === "input" || op === "flag") values.push(inputs[next++]);
    else if (op === "const") values.push(value ?? Infinity);
    else if (op === "in_unit") values.push(values[args[0]] / unit.own.size);
    else if (op === "with_unit") values.push(values[args[0]] * unit.own.size);
    else values.push(OPERATIONS[op](...args.map((at) => values[at])));
  }
  return values;
}
