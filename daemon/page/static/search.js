// Search: a question or a whole strategy, as blocks, as a database's query, and the stored abstracts that it finds.
//
// The address holds all of its state: q, pair, for (the database or engine), collection, changes, lines, field and
// top. The blocks, the text to copy and the record are drawn from one answer of the daemon, so they cannot differ.

import { call, latest } from "./api.js";
import { AddressedView } from "./ask.js";
import { blocksCard } from "./blocks.js";
import { guessMark, trust } from "./confidence.js";
import { announce, empty, failure, fillWhenLoaded, find, h, refill, sentence } from "./dom.js";
import { changesIn, encoded } from "./edits.js";
import { connectOptions, drawOffer, drawOptions, engineName, isDatabase, warningText, withhold } from "./engines.js";
import { hitList, noAbstracts } from "./hits.js";
import { offerToSave, showSaved } from "./saved.js";
import { counted, language, pairOf } from "./words.js";

/** @typedef {import("./ask.js").State} State */
/**
 * @typedef {object} Editor what is drawn for a state
 * @property {HTMLElement | HTMLElement[]} content
 * @property {import("./engines.js").Offer} [offer]
 * @property {Omit<SavedSearch, "name">} [search] what is saved and, unless it is a strategy, run on the store
 */

const pageSize = 20;
const next = latest();
const box = find("#search-form [name=q]", HTMLTextAreaElement);
const view = new AddressedView("search", draw, submitted);
let hasAbstracts = true;

connectOptions(view);
box.addEventListener("input", withholdIfStale);
box.addEventListener("keydown", (event) => {
  const isLineBreak = event.shiftKey || (box.value.includes("\n") && !event.ctrlKey && !event.metaKey);
  if (event.key === "Enter" && !isLineBreak && !event.isComposing) {
    event.preventDefault();
    box.form?.requestSubmit();
  }
});

/** @type {View} */
export const search = {
  show(params) {
    view.show(params);
    showSaved();
  },
  update(status) {
    view.update(status);
    hasAbstracts = status.documents > 0;
  },
};

/** @param {State} state */
const targetOf = ({ pair = "" }) => pairOf(pair).to || "en";

/**
 * A reworded question keeps the changes to the terms that it still has, unless they are in another language.
 * @param {State} form
 * @param {State} before
 */
function submitted(form, before) {
  const stillFits = (/** @type {string} */ source) => form.q.includes(source) && targetOf(form) === targetOf(before);
  const isSame = form.q === before.q && targetOf(form) === targetOf(before);
  let changes = "";
  try {
    changes = encoded(changesIn(before), (source) => isSame || stillFits(source));
  } catch {
    // Changes that cannot be read have been reported, and a new search starts without them.
  }
  return { ...before, ...form, changes, top: "" };
}

function withholdIfStale() {
  const isTyped = box.value !== (view.state.q ?? "").replaceAll("\r", "");
  const isAwaited = find("#translation").ariaBusy === "true";
  withhold(isTyped ? "Your query has changed: select Search." : isAwaited ? "Updating…" : "");
  find("#save-form button", HTMLButtonElement).disabled = isTyped || isAwaited;
}

/** @param {State} state */
async function draw(state) {
  const signal = next();
  const area = find("#translation");
  area.ariaBusy = find("#results").ariaBusy = "true";
  drawOptions(state);
  withholdIfStale();
  /** @type {Editor} */
  const { content, offer, search } = await editorFor(state, signal).catch((error) =>
    ({ content: [failure(error), ...(state.changes ? [resetButton(state)] : [])] }));
  if (signal.aborted) {
    return;
  }
  refill(area, content);
  area.ariaBusy = null;
  drawOffer(offer);
  offerToSave(search && { ...search, engine: state.for });
  withholdIfStale();
  await fillWhenLoaded(find("#results"), signal, async () =>
    search && !search.is_strategy && hits(search, state, signal));
}

/**
 * @param {State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Editor>}
 */
async function editorFor(state, signal) {
  if (!state.q?.trim()) {
    return {
      content: empty("Build a search in your own language",
        "Type a question, use AND, OR, NOT and brackets, or paste a whole strategy from PubMed or Ovid."),
    };
  }
  const editor = await call("page/is-strategy", state.q, signal) ? strategyEditor : questionEditor;
  return editor(state, state.for ?? "pubmed", signal);
}

/**
 * @param {State} state
 * @param {string} engine
 * @param {AbortSignal} signal
 * @returns {Promise<Editor>}
 */
async function questionEditor(state, engine, signal) {
  const asked = pairOf(state.pair ?? "");
  const changes = changesIn(state);
  /** @type {Translated} */
  const translation = await call("v1/translate", {
    query: state.q,
    from: asked.from,
    to: engine === "bvs" && targetOf(state) === "en" ? "" : targetOf(state), // BVS then gets its three languages
    engine,
    ...(isDatabase(engine) ? { blocks: Boolean(state.lines) } : { field: state.field?.trim() }),
    changes,
    with_record: true,
  }, signal);
  const { from, to, groups, hint, written = "", record = "", warnings = [] } = translation;
  if (groups.length === 0) {
    return { content: empty("There is nothing to search for", ...sentence(hint)) };
  }
  const unused = translation.unused_changes ?? [];
  const used = Object.fromEntries(Object.entries(changes).filter(([source]) => !unused.includes(source)));
  const isChanged = Object.keys(used).length > 0;
  return {
    content: blocksCard(translation, isDatabase(engine), { changes, edit, hasProximity: engine !== "bvs" },
      resetButton(state)),
    offer: { engine, text: written, record, warnings: hint ? [{ message: hint }] : warnings, isStrategy: false },
    // Without a target, a store that has no English abstracts is searched in the query's language.
    search: { query: state.q, from, to: isChanged ? to : asked.to, collection: state.collection, changes: used },
  };
}

/**
 * @param {string} source
 * @param {(change: BlockChange) => BlockChange} edited
 */
function edit(source, edited) {
  const changes = changesIn(view.state);
  view.change({ changes: encoded({ ...changes, [source]: edited({ ...changes[source] }) }) });
}

/** @param {State} state */
function resetButton({ changes }) {
  return h("button", { type: "button", id: "reset", ...(changes ? {} : { disabled: "" }), click: reset }, "Reset");
}

function reset() {
  box.focus(); // the button is about to be disabled
  view.change({ changes: "" });
}

/**
 * @param {State} state
 * @param {string} engine
 * @param {AbortSignal} signal
 * @returns {Promise<Editor>}
 */
async function strategyEditor({ q, pair = "" }, engine, signal) {
  if (!isDatabase(engine)) {
    throw new Error("a whole strategy can be written for PubMed, Ovid or BVS: choose one of those");
  }
  /** @type {WrittenStrategy} */
  const written = await call("v1/strategy", { ...pairOf(pair), strategy: q, engine }, signal);
  const { lines, text, warnings, added = [] } = written;
  const record = [
    `Date: ${new Date().toLocaleDateString("sv")}`, // Swedish has the ISO form
    `The strategy as it was given:\n${q.trim()}`,
    `Search in ${engineName(engine)}:\n${text.trimEnd()}`,
    added.map((a) => `Added for ${a.source}: ${a.text} (${language(a.lang)}; ${trust(a)})`).join("\n"),
    ...warnings.map((warning) => `Note: ${warningText(warning)}`),
  ].filter(Boolean).join("\n\n");
  announce(`A strategy of ${counted(lines.length, "line")}`);
  return {
    content: h("section", { class: "card" },
      h("h2", {}, `Read as a strategy of ${counted(lines.length, "line")}`),
      h("p", { class: "quiet" }, "Your words stay. ",
        added.length > 0 ? "Check these translations, which are added to them. " : "No translation is added. ",
        "To change the strategy, edit it above. It is not run on the stored abstracts."),
      h("ul", { class: "added" }, added.map((a) => h("li", { class: "heading" },
        h("p", {}, `${a.source} → `, h("b", { lang: a.lang }, a.text), h("span", { class: "lang caption" }, a.lang)),
        h("p", { class: "quiet trust" }, guessMark(a), trust(a)))))),
    search: { query: q, ...pairOf(pair), is_strategy: true },
    offer: { engine, text, record: `${record}\n`, warnings, isStrategy: true },
  };
}

/**
 * @param {Omit<SavedSearch, "name">} search
 * @param {State} state
 * @param {AbortSignal} signal
 */
async function hits(search, state, signal) {
  if (!hasAbstracts) {
    return noAbstracts();
  }
  const top = Number(state.top) || pageSize;
  /** @type {Results[]} */
  const [results] = await call("v1/search", { ...search, top }, signal);
  announce(counted(results.hits.length, "stored abstract"));
  if (results.hits.length === 0) {
    return empty("No stored abstract matches", "Try other words or another collection, or run the search elsewhere.");
  }
  async function more() {
    await view.change({ top: String(top + pageSize) }, false);
    /** @type {HTMLElement | null} */ (document.querySelector(`#results li:nth-child(${top + 1}) summary`))?.focus();
  }
  const isRanked = (results.tree?.operator ?? "ranked") === "ranked";
  return h("section", { class: "card" },
    h("h2", {}, "Stored abstracts"),
    isRanked && h("p", { class: "quiet" }, "The best come first. They need not match every block."),
    hitList(results.hits, results.to, find("#results")),
    results.hits.length === top && h("button", { type: "button", click: more }, "Show more"));
}
