// Prints numbers exactly as notation.py does.

const RAISED = Object.fromEntries([..."0123456789-"].map((digit, at) => [digit, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"[at]]));

// JavaScript rounds a tie away from zero, and Python to the even digit.
function toEven(exact, kept, otherwise) {
  return /^50*$/.test(exact.slice(kept)) && /[02468]\.?$/.test(exact.slice(0, kept)) ? exact.slice(0, kept) : otherwise;
}

function rounded(value, digits) {
  if (!Number.isFinite(value) || value === 0) return value;
  const [exact, exponent] = Math.abs(value).toExponential(80).split("e");
  const tied = toEven(exact, digits + 1, null);
  return tied ? Math.sign(value) * Number(`${tied}e${exponent}`) : Number(value.toPrecision(digits));
}

function plainNumber(value, digits = 4) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "∞" : "−∞";
  const kept = rounded(value, digits);
  const [mantissa, exponent] = kept.toExponential().split("e");
  const plainly = Number(exponent) >= -4 && Number(exponent) < Math.max(digits, 7);
  const power = [...String(Number(exponent))].map((digit) => RAISED[digit]).join("");
  return (plainly ? String(kept) : `${mantissa}×10${power}`).replace("-", "−");
}

function asOperand(number) {
  return number.startsWith("−") || number.includes("×") ? `(${number})` : number;
}

function shownRatio(ratio) {
  if (!(ratio >= 0 && ratio < 1e4)) return plainNumber(ratio);
  if (ratio > 1 + data.notation.rounding && ratio < 1.001) return "1.001";
  const exact = ratio.toFixed(80);
  return toEven(exact, exact.indexOf(".") + 4, ratio.toFixed(3));
}
