"use strict";
const form = document.getElementById("filters");
const query = document.getElementById("query");
const fold = document.getElementById("fold");
const entries = Array.from(document.querySelectorAll(".entry"), (element) => ({
  element,
  traits: element.dataset.traits.split(" "),
  text: null, // read at the first search
}));

const visible = () => entries.map((entry) => entry.element).filter((element) => !element.hidden);

// An entry stays if it has every word of the query and every chosen trait.
function filter() {
  const words = query.value.toLowerCase().split(/\s+/).filter(Boolean);
  const traits = Array.from(form.querySelectorAll("select, input:checked"), (control) => control.value).filter(Boolean);
  for (const entry of entries) {
    const hasWord = (word) => (entry.text ??= entry.element.textContent.toLowerCase()).includes(word);
    entry.element.hidden = !(traits.every((trait) => entry.traits.includes(trait)) && words.every(hasWord));
  }
  const shown = visible();
  const isTransaction = (element) => element.classList.contains("transaction");
  const total = entries.filter((entry) => isTransaction(entry.element)).length;
  document.getElementById("shown").value = `${shown.filter(isTransaction).length} of ${total}`;
  document.getElementById("nothing").hidden = shown.length > 0 || entries.length === 0;
  document.getElementById("elsewhere")?.toggleAttribute("hidden", shown.every(isTransaction));
  labelFold();
}

function labelFold() {
  fold.textContent = visible().some((element) => element.open) ? "Close all" : "Open all";
}

// move puts the focus on the heading of the next or the previous entry.
function move(by) {
  const shown = visible();
  const current = shown.indexOf(document.activeElement.closest(".entry"));
  shown[Math.max(current + by, 0)]?.querySelector("summary").focus();
}

// actionFor leaves the browser its own shortcuts, and the controls the keys that they need.
function actionFor(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return null;
  const next = () => move(1);
  const previous = () => move(-1);
  if (event.key === "Escape") return () => { form.reset(); filter(); };
  if (event.target === query) return { ArrowDown: next, Enter: next }[event.key];
  if (event.target.matches("select")) return null;
  const arrows = event.target.matches(".entry > summary") ? { ArrowDown: next, ArrowUp: previous } : {};
  return { "/": () => query.focus(), j: next, k: previous, ...arrows }[event.key];
}

document.addEventListener("keydown", (event) => {
  const action = actionFor(event);
  if (action) {
    event.preventDefault();
    action();
  }
});
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
fold.addEventListener("click", () => {
  const open = !visible().some((element) => element.open);
  visible().forEach((element) => { element.open = open; });
  labelFold();
});
// Opening all fires one event an entry, so the label waits for the last.
let pending;
document.addEventListener("toggle", () => {
  clearTimeout(pending);
  pending = setTimeout(labelFold);
}, true);
// A browser restores the controls after going back, without an input event.
window.addEventListener("pageshow", filter);
form.hidden = false;
filter();
