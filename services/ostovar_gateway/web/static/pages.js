// What the pages add to plain forms and links. Each of them works without it.
"use strict";
document.documentElement.classList.add("scripted");

const on = (type, selector, act) =>
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) act(element, event);
  });

function nameCells() {
  for (const table of document.querySelectorAll(".scroll table")) {
    const heads = [...table.tHead.rows[0].cells].map((head) => head.textContent);
    for (const cell of table.querySelectorAll("tbody td")) cell.dataset.head = heads[cell.cellIndex];
  }
}
nameCells();
document.addEventListener("htmx:afterSwap", nameCells);

on("click", "button.menu", (button) => button.setAttribute("aria-expanded", button.ariaExpanded !== "true"));

on("click", "[data-copy]", (button) => {
  document.getElementById(button.dataset.copy).select();
  // The Clipboard API exists only under HTTPS, which a closed network may lack.
  if (document.execCommand("copy")) button.textContent = button.dataset.copied;
});

const MOST_NAMES = 12;
on("change", ".drop input", (input) => {
  const files = [...input.files];
  const names = files.slice(0, MOST_NAMES).map((file) => file.name);
  if (files.length > MOST_NAMES) names.push(`+${files.length - MOST_NAMES}`);
  const items = names.map((name) => Object.assign(document.createElement("li"), { textContent: name, dir: "auto" }));
  input.nextElementSibling.replaceChildren(...items);
  const size = files.reduce((sum, file) => sum + file.size, 0);
  input.setCustomValidity(size > Number(input.dataset.most) ? input.dataset.tooLarge : "");
  input.reportValidity();
});
on("dragenter", ".drop input", (input) => input.parentElement.classList.add("over"));
for (const type of ["dragleave", "drop"]) on(type, ".drop input", (input) => input.parentElement.classList.remove("over"));

on("htmx:xhr:progress", "form", (form, { detail }) => {
  const bar = form.querySelector("progress");
  if (bar && detail.total) bar.value = detail.loaded / detail.total;
});

const lastHeard = new WeakMap();
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.matches(".live")) {
    // A screen reader would say the same thing again.
    if (lastHeard.get(detail.target) === detail.serverResponse) detail.shouldSwap = false;
    lastHeard.set(detail.target, detail.serverResponse);
  } else if (detail.isError) {
    // A proxy's own error page has no place in a form.
    if (detail.serverResponse.includes("data-field")) Object.assign(detail, { shouldSwap: true, isError: false });
    else sayUnreachable(detail.target);
  }
});

on("htmx:afterSwap", ".problem", (problem) => {
  const form = problem.closest("form");
  for (const marked of form?.querySelectorAll("[aria-invalid]") ?? []) marked.removeAttribute("aria-invalid");
  const field = form?.querySelector(`[name="${problem.firstElementChild?.dataset.field}"]`);
  field?.setAttribute("aria-invalid", "true");
  field?.focus({ preventScroll: true });
  problem.scrollIntoView({ block: "nearest" });
});

document.addEventListener("htmx:sendError", ({ detail }) => {
  if (detail.target.matches(".problem")) sayUnreachable(detail.target);
});

function sayUnreachable(problem) {
  const textContent = document.body.dataset.unreachable;
  problem.replaceChildren(Object.assign(document.createElement("p"), { className: "note bad", textContent }));
}
