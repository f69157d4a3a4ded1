// Unpacks what data.py put in the page. A check is its number: a row of the columns in `data.checks`.

let data;
let inputs;
const checksBySubject = new Map();

async function unpacked(id) {
  const letters = atob(document.getElementById(id).textContent);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
}

async function loadData() {
  data = await (await unpacked("data")).json();
  inputs = new Float64Array(await (await unpacked("inputs")).arrayBuffer());
  for (const { formula } of data.rules.filter((rule) => rule.formula)) {
    formula.nodes = formula.nodes.map(([op, args, name, unit, value]) => ({ op, args, name, value, unit: data.units[unit] }));
    formula.unit = data.units[formula.unit];
  }
  const own = data.subjects.map(() => []);
  data.checks.subject.forEach((subject, check) => own[subject].push(check));
  data.subjects.forEach((name, subject) => checksBySubject.set(name, own[subject]));
}

function checkAt(check) {
  const { block, subject, status, ratio, combination, station, message } = data.checks;
  const own = data.blocks[block[check]];
  return {
    rule: data.rules[own.rule],
    block: own,
    subject: data.subjects[subject[check]],
    name: data.names[subject[check]],
    section: data.sections[subject[check]],
    status: data.statuses[status[check]],
    ratio: ratio[check],
    combination: data.combinations[combination[check]],
    station: station[check],
    message: data.messages[message[check]],
  };
}

// A block's inputs lie one after another, each with a value for every row.
function workingOf(check) {
  const { rule, block } = checkAt(check);
  const first = block.start + check - block.first;
  const own = Array.from({ length: block.inputs }, (_, input) => inputs[first + input * block.rows]);
  return block.computed ? new Working(rule.formula, own) : null;
}

// The ratio; or for a result with no limit, its value.
function resultOf(check) {
  const { rule, ratio } = checkAt(check);
  const working = rule.formula?.form === "info" && workingOf(check);
  if (working) return valueText(working, rule.formula.results[0]);
  if (ratio === null) return "";
  return ratio >= data.notation.largest ? `≥ ${ratio.toFixed(0)}` : shownRatio(ratio);
}

function valueText({ nodes, values }, at) {
  const { size, text } = nodes[at].unit.printed;
  return `${plainNumber(values[at] / size)} ${text}`.trim();
}

function gravestFirst(a, b) {
  const { status, ratio } = data.checks;
  return status[b] - status[a] || (ratio[b] ?? -1) - (ratio[a] ?? -1);
}
