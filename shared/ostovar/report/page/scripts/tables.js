// The book's tables: rows that lead to their checks, and long schedules that are set only when they are opened.

function linkRows() {
  for (const cell of document.querySelectorAll("td[data-rule]")) {
    const { rule, subject } = cell.dataset;
    cell.append(button(() => (subject ? inspect(subject, rule) : showRule(rule)), ...cell.childNodes));
  }
}

function setSchedule(details) {
  const rows = data.tables[details.dataset.table];
  const table = details.querySelector("table");
  const kinds = [...table.querySelectorAll("th")].map((head) => head.className);
  const cell = (own, at) => make("td", { class: kinds[at] }, Array.isArray(own) ? badge({ id: own[0], text: own[1] }) : label(own));
  const body = table.createTBody();
  const more = details.querySelector("button");
  function add() {
    const count = body.rows.length;
    body.append(...rows.slice(count, count + Math.max(count, 200)).map((row) => make("tr", {}, ...row.map(cell))));
    more.hidden = body.rows.length === rows.length;
  }
  more.addEventListener("click", add);
  add();
}

function startTables() {
  linkRows();
  for (const details of document.querySelectorAll("details[data-table]")) {
    details.addEventListener("toggle", () => setSchedule(details), { once: true });
  }
}
