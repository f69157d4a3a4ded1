// Sets a piece of a line as MathML. The signs, bindings, symbols and units come from notation.py, already escaped.

const piece = (op, parts, unit = "") => ({ op, parts, text: "", unit });
const numeral = (text, unit = "") => ({ op: "number", parts: [], text, unit });
const symbol = (text, unit = "") => ({ op: "symbol", parts: [], text, unit });

function binding({ op, text, unit }) {
  const { add, mul, pow, atom } = data.notation.binding;
  if (op === "number" && !text.startsWith("(")) return text.startsWith("−") ? add : text.includes("×") || unit ? mul : atom;
  return unit ? pow : (data.notation.binding[op] ?? atom);
}

const isNegative = ({ op, parts, text }) =>
  op === "add" || op === "sub" ? isNegative(parts[0]) : op === "neg" || text.startsWith("−");
const holdsBars = ({ op, parts }) => op === "abs" || parts.some(holdsBars);
const symbolsIn = ({ op, parts, text }) => (op === "symbol" ? [text] : parts.flatMap(symbolsIn));

function needsBrackets({ op, parts }, place) {
  const part = parts[place];
  const { add, mul, atom } = data.notation.binding;
  if (op === "add") return place === 1 && isNegative(part);
  if (op === "sub") return place === 1 && binding(part) <= add;
  if (op === "neg" || op === "mul") return binding(part) <= add;
  if (op === "div") return binding(part) <= (place ? mul : add);
  if (op === "pow") return binding(part) < atom || (part.parts.length > 0 && !(part.op in data.notation.fences));
  return op === "abs" && holdsBars(part);
}

// A dot between two numbers would read as a decimal point.
function times(product) {
  let right = product.parts[1];
  while (["mul", "div", "pow"].includes(right.op)) right = right.parts[0];
  return right.op === "number" || symbolsIn(product).every((name) => name === "pi") ? "×" : "·";
}

const fenced = (inner, [open, close] = "()") => `<mrow><mo>${open}</mo>${inner}<mo>${close}</mo></mrow>`;

function mathml(own) {
  const { op, text, unit } = own;
  const { signs, fences, symbols } = data.notation;
  if (op === "number") return unit ? `<mrow><mn>${text}</mn><mtext>&nbsp;${unit}</mtext></mrow>` : `<mn>${text}</mn>`;
  if (op === "symbol") return unit ? `<mrow>${symbols[text]}<mtext>[${unit}]</mtext></mrow>` : symbols[text];
  const bare = own.parts.map(mathml);
  const parts = bare.map((part, at) => (needsBrackets(own, at) ? fenced(part) : part));
  if (op === "div") return `<mfrac>${bare.join("")}</mfrac>`;
  if (op === "sqrt") return `<msqrt>${bare[0]}</msqrt>`;
  if (op === "pow") return `<msup>${parts[0]}${bare[1]}</msup>`;
  if (op === "neg") return `<mrow><mo>−</mo>${parts[0]}</mrow>`;
  if (op === "unit") return `<mrow>${fenced(bare[0])}<mtext>[${unit}]</mtext></mrow>`;
  if (op === "mul" || op in signs) return `<mrow>${parts[0]}<mo>${signs[op] ?? times(own)}</mo>${parts[1]}</mrow>`;
  if (op in fences) return fenced(bare[0], fences[op]);
  return `<mrow><mi>${op}</mi>${fenced(parts.join("<mo>,</mo>"))}</mrow>`;
}
