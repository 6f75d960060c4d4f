// Review: the list, its selection and its keys. A decision shows at once, and is saved in the background.

import { call, latest } from "./api.js";
import { correct } from "./correct.js";
import { fetchDecided, listDecided } from "./decided.js";
import { announce, empty, failure, fill, find, h, offer, sentence } from "./dom.js";
import { pair, readFilters, showCounts, state, text } from "./filters.js";
import { Listing } from "./listing.js";
import { addressOf, row, showProposal } from "./proposal.js";
import { counted, language, number, pairCode } from "./words.js";

/** The next page is fetched when the selection is this many rows from it, so that reviewing does not wait. */
const rowsAhead = 10;
/** Milliseconds without a change to the filters, after which the daemon is asked. */
const typingPause = 150;
const list = find("#proposals"), note = find("#review-note"), desk = find("#desk");
const next = latest();

/** Aborted when another list is asked for. */
let loading = next();
let shown = new Listing();
/** The selected one of those shown. @type {Item | undefined} */
let selected;
/** This sitting's decisions, latest last. @type {Item[]} */
let decided = [];
/** By id, the items that this sitting has changed and, once they are asked for, the earlier decisions. @type {Map<string, Item>} */
const known = new Map();
let hasEarlier = false;
/** @type {"unasked" | "waiting" | "loaded" | "empty" | "failed"} */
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
      refresh();
    }
    list.focus({ preventScroll: true });
  },
  update(status) {
    offer(pair, status.pairs.map((p) => [pairCode(p), `${language(p.from)}, ${language(p.to)}`]));
    find("#pair-field").hidden = status.pairs.length < 2;
    const renewed = generation !== status.estimated?.finished;
    generation = status.estimated?.finished;
    if (renewed && (report === "failed" || report === "empty")) {
      refresh();
    }
  },
};

/** Starts a new sitting. */
async function refresh() {
  const started = Date.now(), clock = h("span", { "aria-hidden": "true" });
  const ticking = setInterval(() => (clock.textContent = ` ${Math.round((Date.now() - started) / 1000)} s so far.`), 1000);
  const waiting = empty("Gathering the proposals", clock);
  waiting.prepend(h("div", { class: "spinner" }));
  desk.hidden = true;
  fill(note, waiting);
  announce("Gathering the proposals");
  saved = saved.then(() => {
    decided = [];
    known.clear();
    hasEarlier = false;
    lost.clear();
    showLost();
  });
  await load();
  clearInterval(ticking);
}

/**
 * Shows the first page of what passes the filters or, with reverse, the last.
 * @param {{reverse?: boolean, pause?: number}} how
 */
async function load({ reverse = false, pause = 0 } = {}) {
  const signal = (loading = next());
  setReport("waiting");
  try {
    await Promise.all([saved, new Promise((resolve) => setTimeout(resolve, pause))]);
    const { listing, counts } = await fetchListing({ ...readFilters(), reverse }, signal);
    signal.throwIfAborted();
    shown = listing;
    showCounts(counts);
    setReport(counts.open === 0 ? "empty" : "loaded");
    desk.hidden = shown.total === 0;
    fill(note, desk.hidden && (report === "empty" ? empty("Nothing to review", "No proposal is open.") : empty("No proposal passes these filters")));
    announce(counted(shown.total, "proposal"));
    select(reverse ? Infinity : 0);
    if (document.activeElement === document.body || document.activeElement === find("#refresh")) {
      list.focus({ preventScroll: true });
    }
  } catch (error) {
    if (!signal.aborted) {
      setReport("failed");
      desk.hidden = true;
      fill(note, empty("There are no proposals to show", ...sentence(error)));
      announce(note.textContent ?? "");
    }
  }
}

/**
 * @param {ProposalQuery} query
 * @param {AbortSignal} signal
 * @returns {Promise<{listing: Listing, counts: Counts}>}
 */
async function fetchListing(query, signal) {
  if (state.value === "open" || state.value === "new") {
    return Listing.open(query, (p) => Object.assign(known.get(p.id) ?? {}, { proposed: p, evidence: p }), signal);
  }
  if (!hasEarlier) {
    const earlier = await fetchDecided(query, signal);
    earlier.filter((item) => !known.has(item.proposed.id)).forEach((item) => known.set(item.proposed.id, item));
    hasEarlier = true;
  }
  return listDecided([...known.values()], state.value, query);
}

/** @param {typeof report} value */
function setReport(value) {
  report = value;
  desk.ariaBusy = value === "waiting" ? "true" : null;
}

/** The index of the selected item. It changes when a page is added before it. */
const at = () => (selected ? shown.items.indexOf(selected) : 0);

/** @param {number} index the nearest that has been fetched is taken */
function select(index) {
  selected = shown.items[Math.max(0, Math.min(shown.items.length - 1, index))];
  if (selected) {
    showList();
    showProposal(selected);
  }
  if (shown.lacks(at() + rowsAhead) || shown.lacks(at() - rowsAhead)) {
    shown.extend().then(showList, () => {}); // go tries again, and says why it fails
  }
}

function showList() {
  if (!selected) {
    return;
  }
  const { first, end } = shown.pageAround(at()), { before, total } = shown;
  const rows = shown.items.slice(first, end).map((item, i) => row(item, {
    "aria-selected": String(item === selected), "aria-posinset": before + first + i + 1, "aria-setsize": total,
    click: whenReady(() => select(shown.items.indexOf(item))),
  }));
  fill(list, rows);
  const { id, offsetTop, offsetHeight } = rows[at() - first];
  list.setAttribute("aria-activedescendant", id);
  // Only the list scrolls, so that a narrow window stays on the proposal. A row to each side stays in sight.
  list.scrollTop = Math.max(Math.min(list.scrollTop, offsetTop - offsetHeight), offsetTop + 2 * offsetHeight - list.clientHeight);
  find("#range").textContent = `${number(before + first + 1)}–${number(before + end)} of ${number(total)}`;
  find("#page-back", HTMLButtonElement).disabled = before + first === 0;
  find("#page-on", HTMLButtonElement).disabled = before + end >= total;
  find("#undo", HTMLButtonElement).disabled = !selected.review && decided.length === 0;
  const sum = (/** @type {string} */ action) => number(decided.filter((item) => item.review?.action === action).length);
  find("#tally").textContent = decided.length ? `In this sitting: ${sum("accept")} accepted, ${sum("reject")} rejected.` : "";
}

/**
 * Makes a command do nothing while the daemon is awaited, lest a decision fall on a proposal that nobody has seen or meant.
 * @param {(item: Item) => unknown} command is given the selected item
 */
function whenReady(command) {
  return () => report !== "waiting" && selected && command(selected);
}

/**
 * Fetches pages until the list reaches an index, and selects that. If it never does, the selection stays.
 * @param {() => number} target is asked again after each page
 */
async function go(target) {
  const listing = shown, signal = loading;
  try {
    while (listing.lacks(target())) {
      setReport("waiting");
      await listing.extend();
      signal.throwIfAborted();
    }
    fill(note);
  } catch (error) {
    if (signal.aborted) {
      return;
    }
    fill(note, failure(error));
  }
  setReport("loaded");
  select(listing.items[target()] ? target() : at());
}

function pageBack() {
  return go(() => {
    const { first } = shown.pageAround(at());
    return first === 0 ? -1 : shown.pageAround(first - 1).first;
  });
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
    item.changed = Date.now();
    known.set(item.proposed.id, item);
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
    select(at());
  }).finally(() => unsaved--);
}

function showLost() {
  const terms = [...lost.keys()].map((item) => `“${item.proposed.term}”`).join(", ");
  find("#unsaved").hidden = lost.size === 0;
  fill(find("#unsaved"), `Not saved: ${terms}. `, sentence([...lost.values()].at(-1) ?? ""));
}

/**
 * Decides on the selected proposal, and moves to the next open one.
 * @param {Item} item
 * @param {string} action
 * @param {{term: string, concept: string}} [corrections]
 */
function decide(item, action, corrections) {
  if (corrections || item.review?.action !== action) { // accepting again would drop a correction
    change(item, { id: item.proposed.id, action, ...corrections });
  }
  go(() => {
    const here = at(), open = shown.items.findIndex((other, i) => i > here && !other.review);
    return open < 0 ? shown.items.length : open;
  });
  const above = find("#sheet").getBoundingClientRect().top;
  scrollBy(0, Math.min(0, above)); // in a narrow window, back to the top of the proposal
}

/**
 * Undoes the selected proposal's decision or, if it has none, the latest one.
 * @param {Item} current
 */
function undo(current) {
  const item = current.review ? current : decided.at(-1);
  if (item) {
    change(item, undefined);
    if (!shown.items.includes(item)) {
      shown.items.splice(at(), 0, item);
    }
    select(shown.items.indexOf(item));
  }
}

/** What changes the store: a key that is held down must not repeat it. @type {Record<string, () => void>} */
const decisions = {
  a: whenReady((item) => decide(item, "accept")),
  r: whenReady((item) => decide(item, "reject")),
  c: whenReady((item) => correct(item, (corrections) => decide(item, "accept", corrections))),
  u: whenReady(undo),
};
const down = whenReady(() => go(() => at() + 1)), up = whenReady(() => go(() => at() - 1));
const on = whenReady(() => go(() => shown.pageAround(at()).end)), back = whenReady(pageBack);
/** @type {Record<string, () => void>} */
const moves = {
  j: down, arrowdown: down,
  k: up, arrowup: up,
  n: on, pagedown: on,
  p: back, pageup: back,
  home: whenReady(() => (shown.lacks(-1) ? load() : select(0))),
  end: whenReady(() => (shown.lacks(Infinity) ? load({ reverse: true }) : select(Infinity))),
  l: whenReady((item) => (location.hash = addressOf(item))),
  "/": () => text.select(),
};

const buttons = { accept: decisions.a, reject: decisions.r, correct: decisions.c, undo: decisions.u, skip: down, "page-back": back, "page-on": on, refresh };
Object.entries(buttons).forEach(([id, act]) => find(`#${id}`).addEventListener("click", act));

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase(), target = event.target instanceof Element ? event.target : document.body;
  const named = key.length > 1; // arrows and the like keep their meaning in a field, and scroll the proposal
  if (target === text && key === "enter") {
    text.blur(); // if the list is hidden, it takes the focus when it has been fetched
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

find("#filters").addEventListener("input", (event) => (event.target === pair ? refresh() : load({ pause: event.target instanceof HTMLInputElement ? typingPause : 0 })));
// A menu that was set with the mouse hands the keys back. One that is being stepped through with them keeps them.
let pointing = false;
find("#filters").addEventListener("pointerdown", () => (pointing = true));
find("#filters").addEventListener("keydown", () => (pointing = false));
find("#filters").addEventListener("change", (event) => pointing && event.target !== text && list.focus({ preventScroll: true }));
find("#filters").addEventListener("submit", (event) => event.preventDefault());
addEventListener("beforeunload", (event) => unsaved > 0 && event.preventDefault());
