// Review: the report is fetched once, and filtered and paged here. A decision shows at once, and is saved in the background.

import { call, latest } from "./api.js";
import { correct } from "./correct.js";
import { announce, empty, fill, find, h, offer, sentence } from "./dom.js";
import { applyFilters, newItem, text } from "./filters.js";
import { addressOf, row, showProposal } from "./proposal.js";
import { counted, language, number, pairCode, pairOf } from "./words.js";

const pageSize = 50;
const list = find("#proposals"), note = find("#review-note"), desk = find("#desk");
const pair = find("#filters [name=pair]", HTMLSelectElement);
const next = latest();

/** @type {Item[]} */
let items = [];
/** Those that passed the filters. One that is decided stays until they change. @type {Item[]} */
let shown = [];
let at = 0;
/** This sitting's decisions, latest last. @type {Item[]} */
let decided = [];
/** @type {"unasked" | "waiting" | "loaded" | "failed"} */
let report = "unasked";
/** When the generation ended that the daemon last spoke of. @type {string | undefined} */
let generation;
let saved = Promise.resolve(), unsaved = 0;
/** Why a change was not saved, until it is made again. @type {Map<Item, string>} */
const lost = new Map();

/** @type {View} */
export const review = {
  show() {
    if (report === "unasked") {
      load();
    }
    list.focus({ preventScroll: true });
  },
  update(status) {
    offer(pair, status.pairs.map((p) => [pairCode(p), `${language(p.from)}, ${language(p.to)}`]));
    find("#pair-field").hidden = status.pairs.length < 2;
    const renewed = generation !== status.estimated?.finished;
    generation = status.estimated?.finished;
    if (renewed && (report === "failed" || (report === "loaded" && items.length === 0))) {
      load();
    }
  },
};

async function load() {
  const signal = next(), { from, to } = pairOf(pair.value), started = Date.now();
  const clock = h("span", { "aria-hidden": "true" });
  const ticking = setInterval(() => (clock.textContent = ` ${Math.round((Date.now() - started) / 1000)} s so far.`), 1000);
  const waiting = empty("Gathering the proposals", "A large store takes a while.", clock);
  waiting.prepend(h("div", { class: "spinner" }));
  report = "waiting";
  desk.hidden = true;
  fill(note, waiting);
  announce("Gathering the proposals");
  try {
    await saved;
    /** @type {[{proposals: Proposal[]}, Decision[]]} */
    const [{ proposals }, decisions] = await Promise.all([call("v1/report", { from, to, format: "json" }, signal), call("v1/reviews", undefined, signal)]);
    const open = new Set(proposals.map((p) => p.id));
    const earlier = decisions.filter((d) => !open.has(d.id) && [d.lang, d.other_lang].every((lang) => lang === from || lang === to));
    items = [
      ...proposals.map((p) => newItem(p, p, undefined)),
      ...earlier.sort((a, b) => Date.parse(b.made) - Date.parse(a.made))
        .map((d) => newItem(d.proposed, undefined, { id: d.id, action: d.action, term: d.term, concept: d.concept })),
    ];
    decided = [];
    lost.clear();
    showLost();
    report = "loaded";
    filter();
    if (document.activeElement === document.body || document.activeElement === find("#refresh")) {
      list.focus({ preventScroll: true });
    }
  } catch (error) {
    if (!signal.aborted) {
      report = "failed";
      fill(note, empty("There are no proposals to show", ...sentence(error)));
      announce(note.textContent ?? "");
    }
  } finally {
    clearInterval(ticking);
  }
}

function filter() {
  if (report === "loaded") {
    shown = applyFilters(items);
    desk.hidden = shown.length === 0;
    fill(note, desk.hidden && (items.length ? empty("No proposal passes these filters") : empty("Nothing to review", "The thesaurus has every term that was found.")));
    announce(counted(shown.length, "proposal"));
    select(0);
  }
}

/** @param {number} index */
function select(index) {
  if (shown.length === 0) {
    return;
  }
  at = Math.max(0, Math.min(shown.length - 1, index));
  const first = at - (at % pageSize), page = shown.slice(first, first + pageSize);
  const rows = page.map((item, i) =>
    row(item, { "aria-selected": String(first + i === at), "aria-posinset": first + i + 1, "aria-setsize": shown.length, click: () => select(first + i) }));
  fill(list, rows);
  const { id, offsetTop, offsetHeight } = rows[at - first];
  list.setAttribute("aria-activedescendant", id);
  // Only the list scrolls, so that a narrow window stays on the proposal. A row to each side stays in sight.
  list.scrollTop = Math.max(Math.min(list.scrollTop, offsetTop - offsetHeight), offsetTop + 2 * offsetHeight - list.clientHeight);
  find("#range").textContent = `${number(first + 1)}–${number(first + page.length)} of ${number(shown.length)}`;
  find("#page-back", HTMLButtonElement).disabled = first === 0;
  find("#page-on", HTMLButtonElement).disabled = first + pageSize >= shown.length;
  find("#undo", HTMLButtonElement).disabled = !shown[at].review && decided.length === 0;
  const sum = (/** @type {string} */ action) => number(decided.filter((item) => item.review?.action === action).length);
  find("#tally").textContent = decided.length ? `In this sitting: ${sum("accept")} accepted, ${sum("reject")} rejected.` : "";
  showProposal(shown[at]);
}

/** @param {number} pages */
function turn(pages) {
  const first = at - (at % pageSize) + pages * pageSize;
  if (first >= 0 && first < shown.length) {
    select(first);
  }
}

/**
 * Changes an item here, and then in the store. Changes are sent one by one, so that they keep their order.
 * @param {Item} item
 * @param {Review | undefined} review none undoes the decision
 */
function change(item, review) {
  const before = item.review, term = review?.term ?? item.proposed.term;
  const set = (/** @type {Review | undefined} */ value) => {
    item.review = value;
    decided = [...decided.filter((other) => other !== item), ...(value ? [item] : [])];
  };
  set(review);
  lost.delete(item);
  showLost();
  find("#said").textContent = `${review ? { accept: "Accepted", reject: "Rejected" }[review.action] : "Reopened"} “${term}”`;
  unsaved++;
  saved = saved.then(() => call("v1/reviews", [review ?? { id: item.proposed.id, action: "undo" }])).then(() => {}, (error) => {
    if (item.review === review) {
      set(before);
    }
    fill(find("#said"));
    lost.set(item, error.message);
    showLost();
    select(at);
  }).finally(() => unsaved--);
}

function showLost() {
  const terms = [...lost.keys()].map((item) => `“${item.proposed.term}”`).join(", ");
  find("#unsaved").hidden = lost.size === 0;
  fill(find("#unsaved"), `Not saved: ${terms}. `, sentence([...lost.values()].at(-1) ?? ""));
}

/**
 * Decides on the selected proposal, and moves to the next open one.
 * @param {string} action
 * @param {{term: string, concept: string}} [corrections]
 */
function decide(action, corrections) {
  if (corrections || shown[at].review?.action !== action) { // accepting again would drop a correction
    change(shown[at], { id: shown[at].proposed.id, action, ...corrections });
  }
  const open = shown.findIndex((item, i) => i > at && !item.review);
  select(open < 0 ? at : open);
  const above = find("#sheet").getBoundingClientRect().top;
  scrollBy(0, Math.min(0, above)); // in a narrow window, back to the top of the proposal
}

/** Undoes the selected proposal's decision or, if it has none, the latest one. */
function undo() {
  const item = shown[at].review ? shown[at] : decided.at(-1);
  if (item) {
    change(item, undefined);
    if (!shown.includes(item)) {
      shown.splice(at, 0, item);
    }
    select(shown.indexOf(item));
  }
}

/** What changes the store: a key that is held down must not repeat it. @type {Record<string, () => void>} */
const decisions = {
  a: () => decide("accept"),
  r: () => decide("reject"),
  c: () => correct(shown[at], (corrections) => decide("accept", corrections)),
  u: undo,
};
/** @type {Record<string, () => void>} */
const moves = {
  j: () => select(at + 1), arrowdown: () => select(at + 1),
  k: () => select(at - 1), arrowup: () => select(at - 1),
  n: () => turn(1), pagedown: () => turn(1),
  p: () => turn(-1), pageup: () => turn(-1),
  home: () => select(0), end: () => select(shown.length - 1),
  l: () => (location.hash = addressOf(shown[at])),
  "/": () => text.select(),
};

const buttons = { accept: decisions.a, reject: decisions.r, correct: decisions.c, undo, skip: moves.j, "page-back": moves.p, "page-on": moves.n, refresh: load };
Object.entries(buttons).forEach(([id, act]) => find(`#${id}`).addEventListener("click", act));

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase(), target = event.target instanceof Element ? event.target : document.body;
  const named = key.length > 1; // arrows and the like keep their meaning in a field, and scroll the proposal
  if (target === text && key === "enter") {
    list.focus();
  }
  if (find("#review").hidden || (desk.hidden && key !== "/") || event.ctrlKey || event.metaKey || event.altKey ||
    target.closest(named ? "input, select, dialog[open], #proposal" : "input:not([type=range]), select, dialog[open]")) {
    return;
  }
  const act = moves[key] ?? (event.repeat ? undefined : decisions[key]);
  if (act) {
    event.preventDefault();
    act();
  }
});

find("#filters").addEventListener("input", (event) => (event.target === pair ? load() : filter()));
// A menu that was set with the mouse hands the keys back. One that is being stepped through with them keeps them.
let pointing = false;
find("#filters").addEventListener("pointerdown", () => (pointing = true));
find("#filters").addEventListener("keydown", () => (pointing = false));
find("#filters").addEventListener("change", (event) => pointing && event.target !== text && list.focus({ preventScroll: true }));
find("#filters").addEventListener("submit", (event) => event.preventDefault());
addEventListener("beforeunload", (event) => unsaved > 0 && event.preventDefault());
