// The table of every check, filtered and sorted. Only one page of it is ever in the document.

const PAGE = 25;
const finder = { key: "status", descending: true, page: 0, sorted: [], found: [], searched: null };

// As `text.fold`, so that Persian digits and Arabic letter forms match too.
function folded(text) {
  const plain = text.normalize("NFKC").replace(/[\p{Cf}\p{Mn}]/gu, "").toLowerCase();
  return plain.replace(/[^\x00-\x7f]/g, (letter) => data.folded[letter] ?? letter);
}

// Each text's place in an order that has C2 before C10.
function ranks(texts) {
  const { compare } = new Intl.Collator(document.documentElement.lang, { numeric: true });
  const distinct = new Map([...new Set(texts)].sort(compare).map((text, rank) => [text, rank]));
  return texts.map((text) => distinct.get(text));
}

function sortKeys(key) {
  const { block, subject, combination, status, ratio } = data.checks;
  const through = (texts, column) => Array.from(column, ((ranked) => (at) => ranked[at])(ranks(texts)));
  if (key === "subject") return through(data.names, subject);
  if (key === "section") return through(data.sections, subject);
  if (key === "combination") return through(data.combinations, combination);
  if (key === "rule") return through(data.blocks.map((own) => data.rules[own.rule].title), block);
  return key === "ratio" ? ratio.map((own) => own ?? -1) : status;
}

function sortChecks() {
  const keys = sortKeys(finder.key);
  const sense = finder.descending ? -1 : 1;
  finder.sorted = [...keys.keys()].sort((a, b) => sense * (keys[a] - keys[b]) || gravestFirst(a, b));
  for (const head of byId("found").querySelectorAll("th")) {
    const way = finder.descending ? "descending" : "ascending";
    head.setAttribute("aria-sort", head.dataset.key === finder.key ? way : "none");
  }
}

// A test for each word typed. A word may be in the subject, its section, the rule or the combination.
function wordTests(typed) {
  const { block, subject, combination } = data.checks;
  const words = folded(typed).split(/\s+/).filter(Boolean);
  if (!words.length) return [];
  finder.searched ??= [
    data.names.map((name, at) => `${name} ${data.sections[at]}`),
    data.blocks.map((own) => data.rules[own.rule]).map((rule) => `${rule.title} ${rule.id} ${rule.clause}`),
    data.combinations,
  ].map((texts) => texts.map(folded));
  return words.map((word) => {
    const [inSubject, inRule, inCombination] = finder.searched.map((texts) => texts.map((text) => text.includes(word)));
    return (check) => inSubject[subject[check]] || inRule[block[check]] || inCombination[combination[check]];
  });
}

function filterChecks() {
  const { block, subject, status, ratio } = data.checks;
  const asked = Object.fromEntries(new FormData(byId("filters")));
  const tests = wordTests(asked.words);
  const least = Number(folded(asked.ratio).replace(/[,/]/, "."));
  if (asked.status) tests.push((check) => asked.status.includes(data.statuses[status[check]].id));
  if (asked.rule) tests.push((check) => data.rules[data.blocks[block[check]].rule].id === asked.rule);
  if (asked.storey) tests.push((check) => data.subjects[subject[check]].startsWith(`${asked.storey}/`));
  if (least > 0) tests.push((check) => ratio[check] >= least);
  finder.found = finder.sorted.filter((check) => tests.every((test) => test(check)));
  showPage(0);
}

function showPage(page) {
  const { found } = finder;
  const shownNow = found.slice(page * PAGE, (page + 1) * PAGE);
  finder.page = page;
  byId("found").tBodies[0].replaceChildren(...shownNow.map(foundRow));
  const range = found.length ? `${page * PAGE + 1}–${page * PAGE + shownNow.length}` : "0";
  byId("range").textContent = data.words.range.replace("#", range).replace("#", found.length);
  byId("earlier").disabled = page === 0;
  byId("later").disabled = (page + 1) * PAGE >= found.length;
}

function foundRow(check) {
  const { rule, subject, name, section, combination, status } = checkAt(check);
  const title = button(() => inspect(subject, rule.id), rule.title);
  const cells = [label(name), label(section), title, label(combination), figure(resultOf(check)), badge(status)];
  return make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
}

function showRule(id) {
  byId("filters").reset();
  byId("filters").elements.rule.value = id;
  filterChecks();
  byId("checks").scrollIntoView();
  byId("filters").elements.rule.focus({ preventScroll: true });
}

function startFinder() {
  byId("filters").addEventListener("input", filterChecks);
  byId("filters").addEventListener("submit", (event) => event.preventDefault());
  byId("earlier").addEventListener("click", () => showPage(finder.page - 1));
  byId("later").addEventListener("click", () => showPage(finder.page + 1));
  for (const head of byId("found").querySelectorAll("th")) {
    const { key } = head.dataset;
    head.firstChild.addEventListener("click", () => {
      finder.descending = key === finder.key ? !finder.descending : key === "ratio" || key === "status";
      finder.key = key;
      sortChecks();
      filterChecks();
    });
  }
  sortChecks();
  filterChecks();
}
