// Saved searches, each with its new hits, and the form that saves the search on show.

import { call, latest } from "./api.js";
import { addressOf } from "./ask.js";
import { announce, failure, fill, fillWhenLoaded, find, h, sentence } from "./dom.js";
import { encoded } from "./edits.js";
import { onGlossaryChange } from "./glossary.js";
import { hitList } from "./hits.js";
import { number, pairCode } from "./words.js";

const form = find("#save-form", HTMLFormElement);
const name = find("#save-form [name=name]", HTMLInputElement);
const since = find("#saved [name=since]", HTMLSelectElement);
const next = latest();
const longestDefaultName = 60;
/** @type {Omit<SavedSearch, "name"> | undefined} */
let shown;

since.addEventListener("change", showSaved);
onGlossaryChange(() => find("#search").hidden || showSaved());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  change("v1/searches", { ...shown, name: name.value.trim() || name.placeholder }, "Saved");
});

/** @param {typeof shown} search without one, there is nothing to save */
export function offerToSave(search) {
  shown = search;
  form.hidden = !search;
  name.placeholder = search?.query.replace(/\s+/g, " ").trim().slice(0, longestDefaultName) ?? "";
}

/**
 * @param {string} path
 * @param {unknown} body
 * @param {string} done what a screen reader is told
 */
async function change(path, body, done) {
  try {
    await call(path, body);
    name.value = "";
    fill(find("#save-failure"));
    announce(done);
    await showSaved();
  } catch (error) {
    fill(find("#save-failure"), failure(error));
  }
}

export function showSaved() {
  const signal = next();
  return fillWhenLoaded(find("#saved-list"), signal, async () => {
    /** @type {NewHits[]} */
    const all = await call("v1/searches/new", { since: since.value }, signal);
    find("#saved-since").hidden = all.length === 0;
    return all.length > 0
      ? all.map(savedSearch)
      : h("p", { class: "quiet" }, "Save a search to see its new hits here.");
  });
}

/** @param {NewHits} search */
function savedSearch(search) {
  const { name, query, to, collection = "", total, hits, changes = {}, edits, unused_edits: unused, problem } = search;
  const edited = Object.keys({ ...edits, ...changes }).join(", ");
  const href = addressOf("search",
    { q: query, pair: pairCode(search), for: search.engine ?? "", collection, changes: encoded(changes) });
  const news = search.is_strategy ? "a strategy" : `${number(total)} new`;
  const remove = () => change("v1/searches/remove", { name }, "Removed").then(() => find("#saved-title").focus());
  return h("details", {},
    h("summary", {}, h("b", {}, name), ": ", problem ? "could not be run" : news),
    h("p", { class: "quiet" }, query, edited && `, with your changes to ${edited}`),
    h("p", {},
      !edits && h("a", { href, "aria-label": `Open: ${name}` }, "Open"), " ",
      h("button", { type: "button", class: "small", click: remove }, "Remove")),
    problem !== undefined && h("p", { class: "notice bad" }, sentence(problem)),
    unused && h("p", { class: "notice" }, `Your changes to ${unused.join(", ")} were not used, `,
      "because the query is now divided into other terms. Save the search again."),
    hitList(hits, to),
    total > hits.length && h("p", { class: "quiet" }, `These are the best ${hits.length}.`));
}
