// The dialog that lists a subject's checks, and shows the chosen one worked out.

function workedCheck(check) {
  const own = checkAt(check);
  const { rule, block, status } = own;
  const { words } = data;
  const place = [
    [words.section, own.section],
    [words.combination, own.combination],
    [words.station, own.station === null ? "" : `${own.station.toFixed(2)} m`],
  ].filter(([, value]) => value);
  const remedy = status.id === "fail" && [rule.remedy, data.hints[check]].filter(Boolean).join(" ");
  const remarks = [own.message, block.field && `\`${block.field}\``, block.designed && words.designed, remedy];
  const footing = rule.footing && make("span", { class: rule.footing }, data.footings[rule.footing]);
  const working = workingOf(check);
  return make(
    "article",
    { class: "worked" },
    make("header", {}, make("h4", {}, rule.title), make("b", {}, figure(resultOf(check))), badge(status)),
    make("p", { class: "source" }, rule.source && make("span", {}, rule.source), footing, make("code", {}, rule.id)),
    make("dl", { class: "place" }, ...place.map(([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, label(value))))),
    ...remarks.filter(Boolean).map((remark) => make("p", { class: "remark" }, ...prose(remark))),
    working && linesAndLegend(working, rule),
  );
}

function linesAndLegend(working, rule) {
  const lines = working.lines();
  const typeset = ({ kind, forms }) =>
    make("div", { class: kind }, ...forms.map((form, at) => math((at && kind !== "condition" ? "<mo>=</mo>" : "") + mathml(form))));
  const used = new Set(lines.flatMap((line) => line.forms.flatMap(symbolsIn)));
  const terms = working.nodes.flatMap(({ op, name }, at) => {
    if (op === "const" || !used.has(name)) return [];
    const cells = [math(mathml(symbol(name)), false), rule.symbols[name], figure(valueText(working, at))];
    return make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
  });
  return make(
    "div",
    { class: "beside" },
    make("div", { class: "lines", dir: "ltr" }, ...lines.map(typeset)),
    make("table", { class: "legend" }, ...terms),
  );
}

// With no rule named, it opens at the gravest check.
function inspect(subject, ruleId) {
  const checks = [...(checksBySubject.get(subject) ?? [])].sort(gravestFirst);
  const buttons = checks.map((check, at) => {
    const { rule, status } = checkAt(check);
    return button(() => choose(at), make("span", {}, rule.title), figure(resultOf(check)), badge(status));
  });
  function choose(chosen) {
    buttons.forEach((own, at) => own.setAttribute("aria-current", at === chosen));
    byId("working").replaceChildren(checks.length ? workedCheck(checks[chosen]) : make("p", {}, data.words.unchecked));
    byId("working").scrollTop = 0;
  }
  const first = Math.max(checks.findIndex((check) => checkAt(check).rule.id === ruleId), 0);
  byId("inspected").replaceChildren(label(checks.length ? checkAt(checks[0]).name : subject));
  byId("own-checks").replaceChildren(...buttons.map((own) => make("li", {}, own)));
  choose(first);
  if (!byId("inspector").open) byId("inspector").showModal();
  buttons[first]?.focus();
}

function startInspector() {
  const dialog = byId("inspector");
  byId("close").addEventListener("click", () => dialog.close());
  dialog.addEventListener("mousedown", (event) => event.target === dialog && dialog.close());
  byId("own-checks").addEventListener("keydown", (event) => {
    const item = event.target.closest("li");
    const next = { ArrowDown: item.nextElementSibling, ArrowUp: item.previousElementSibling }[event.key]?.firstChild;
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.click();
  });
}
