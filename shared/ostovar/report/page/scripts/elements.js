// Makes elements. Strings always go in as text: only `math` takes markup, and never a user's.

function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}

function math(markup, display = true) {
  const holder = document.createElement("template");
  holder.innerHTML = `<math${display ? ' displaystyle="true"' : ""}>${markup}</math>`;
  return holder.content.firstChild;
}

const byId = (id) => document.getElementById(id);
const label = (text) => make("bdi", {}, text);
const figure = (text) => make("bdi", { dir: "ltr" }, text);
const badge = (status) => make("span", { class: `badge ${status.id}` }, status.text);
const prose = (text) => text.split("`").map((part, at) => (at % 2 ? make("code", {}, part) : part));

function button(press, ...children) {
  const element = make("button", { type: "button", class: "link" }, ...children);
  element.addEventListener("click", press);
  return element;
}
