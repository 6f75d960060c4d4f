// Review: the list, its selection and its keys. A decision shows at once, and is saved in the background.

import { latest } from "./api.js";
import { add, correct } from "./correct.js";
import { fetchDecided, listDecided } from "./decided.js";
import { announce, empty, failure, fill, find, h, offer, sentence } from "./dom.js";
import { all, grouped, pair, readFilters, showCounts, state, text } from "./filters.js";
import { additionOf, groupOf } from "./item.js";
import { Listing } from "./listing.js";
import { findLost, showLost } from "./lost.js";
import { addressOf, groupHeading, row, showProposal } from "./proposal.js";
import { change, known, latestStep, restart, saved, tally } from "./sitting.js";
import { counted, language, number, pairCode, pairOf } from "./words.js";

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
/** Those of the shown that the next decision is for, in place of the selected one. @type {Set<Item>} */
const marked = new Set();
let hasEarlier = false;
/** @type {"unasked" | "waiting" | "loaded" | "empty" | "failed"} */
let report = "unasked";
/** When the generation ended that the daemon last spoke of. @type {string | undefined} */
let generation;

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
  restart();
  hasEarlier = false;
  await load();
  clearInterval(ticking);
  if (report !== "failed") {
    findLost();
  }
}

/**
 * Shows the first page of what passes the filters or, with reverse, the last.
 * @param {{reverse?: boolean, pause?: number}} how
 */
async function load({ reverse = false, pause = 0 } = {}) {
  const signal = (loading = next());
  setReport("waiting");
  try {
    await Promise.all([saved(), new Promise((resolve) => setTimeout(resolve, pause))]);
    const { listing, counts } = await fetchListing({ ...readFilters(), reverse }, signal);
    signal.throwIfAborted();
    shown = listing;
    marked.clear();
    showCounts(counts);
    showLost();
    setReport(counts.open === 0 ? "empty" : "loaded");
    desk.hidden = shown.total === 0;
    fill(note, desk.hidden && nothingListed());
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

function nothingListed() {
  const hasUnlikely = !all.checked && listsOpen(), hint = hasUnlikely && "“All, even the unlikely” may have more.";
  return report === "empty" ? empty("Nothing to review", hint || "No proposal is open.") : empty("No proposal passes these filters", hint);
}

const listsOpen = () => state.value === "open" || state.value === "new";

/**
 * @param {ProposalQuery} query
 * @param {AbortSignal} signal
 * @returns {Promise<{listing: Listing, counts: Counts}>}
 */
async function fetchListing(query, signal) {
  if (listsOpen()) {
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
  const page = shown.items.slice(first, end), rows = page.map((item, i) => row(item, marked.has(item), {
    "aria-selected": String(item === selected), "aria-posinset": before + first + i + 1, "aria-setsize": total,
    click: (event) => whenReady((from) => click(item, from, event))(),
  }));
  fill(list, page.flatMap((item, i) => {
    const startsGroup = grouped.checked && (i === 0 || groupOf(item) !== groupOf(page[i - 1]));
    return [startsGroup && groupHeading(item, whenReady(() => markGroup(item))), rows[i]];
  }));
  const { id, offsetTop, offsetHeight } = rows[at() - first];
  list.setAttribute("aria-activedescendant", id);
  // Only the list scrolls, so that a narrow window stays on the proposal. A row to each side stays in sight.
  list.scrollTop = Math.max(Math.min(list.scrollTop, offsetTop - offsetHeight), offsetTop + 2 * offsetHeight - list.clientHeight);
  find("#range").textContent = `${number(before + first + 1)}–${number(before + end)} of ${number(total)}`;
  find("#page-back", HTMLButtonElement).disabled = before + first === 0;
  find("#page-on", HTMLButtonElement).disabled = before + end >= total;
  find("#undo", HTMLButtonElement).disabled = undoable(selected).length === 0;
  find("#tally").textContent = tally();
  showLost();
  desk.querySelectorAll(".count").forEach((count) => (count.textContent = marked.size ? ` ${number(marked.size)}` : ""));
}

/**
 * A click selects. On the tick, or with Ctrl, it also marks; with Shift, all from the selected one.
 * @param {Item} item
 * @param {Item} from
 * @param {MouseEvent} event
 */
function click(item, from, event) {
  const ends = [from, item].map((end) => shown.items.indexOf(end));
  if (event.shiftKey) {
    shown.items.slice(Math.min(...ends), Math.max(...ends) + 1).forEach((between) => marked.add(between));
  } else if (event.ctrlKey || event.metaKey || (event.target instanceof Element && event.target.matches(".tick"))) {
    toggleMarks([item]);
  }
  select(ends[1]);
}

/**
 * Marks items or, if all of them are marked, takes that back.
 * @param {Item[]} items
 */
function toggleMarks(items) {
  const areMarked = items.every((item) => marked.has(item));
  items.forEach((item) => (areMarked ? marked.delete(item) : marked.add(item)));
  announce(`${number(marked.size)} marked`);
  showList();
}

/**
 * Marks the listed items of one's concept, apart from those that were decided otherwise than it.
 * @param {Item} item
 */
async function markGroup(item) {
  const listing = shown, isInGroup = (/** @type {Item} */ other) => groupOf(other) === groupOf(item);
  await go(() => { // a group may go on beyond what has been fetched
    const [edge, beyond] = listing.fromEnd ? [0, -1] : [listing.items.length - 1, listing.items.length];
    return grouped.checked && isInGroup(listing.items[edge]) && listing.lacks(beyond) ? beyond : listing.items.indexOf(item);
  });
  if (listing === shown) {
    toggleMarks(shown.items.filter((other) => isInGroup(other) && other.decision?.action === item.decision?.action));
  }
}

/**
 * What a decision is for.
 * @param {Item} current
 */
const chosen = (current) => (marked.size ? [...marked] : [current]);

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
 * Changes items at once, and shows them as they were if the store refuses.
 * @param {Item[]} items
 * @param {string} action
 */
async function apply(items, action) {
  if (items.length > 0 && !(await change(items, action))) {
    select(at());
  }
}

/**
 * Decides on the marked proposals or the selected one. Accepting one that has no parent asks for that.
 * @param {Item} current
 * @param {string} action
 */
function decide(current, action) {
  const items = chosen(current), unplaced = items.filter((item) => action === "accept" && !additionOf(item).concept);
  const placed = items.filter((item) => !unplaced.includes(item));
  apply(placed.filter((item) => item.decision?.action !== action), action);
  if (unplaced.length === 0) {
    moveOn();
    return;
  }
  placed.forEach((item) => marked.delete(item));
  select(shown.items.indexOf(unplaced[0]));
  correct(unplaced.slice(0, 1), () => {
    marked.delete(unplaced[0]);
    return marked.size ? select(shown.items.indexOf([...marked][0])) : moveOn();
  });
}

/** Drops the marks, and moves to the next open proposal. */
function moveOn() {
  marked.clear();
  go(() => {
    const here = at(), open = shown.items.findIndex((other, i) => i > here && !other.decision);
    return open < 0 ? shown.items.length : open;
  });
  const above = find("#sheet").getBoundingClientRect().top;
  scrollBy(0, Math.min(0, above)); // in a narrow window, back to the top of the proposal
}

/**
 * The decided ones among the marked or the selected or, with no marks, those that were decided last.
 * @param {Item} current
 */
function undoable(current) {
  const decided = chosen(current).filter((item) => item.decision);
  return decided.length > 0 || marked.size > 0 ? decided : latestStep();
}

/** @param {Item} current */
function undo(current) {
  const items = undoable(current), reopened = items.filter((item) => !item.added), here = at();
  apply(items, "undo");
  marked.clear();
  shown.items.splice(here, 0, ...reopened.filter((item) => !shown.items.includes(item)));
  shown.items = shown.items.filter((item) => item.decision || !item.added); // what was never proposed is gone
  if (shown.items.length === 0) {
    load();
  } else {
    select(reopened.length > 0 ? shown.items.indexOf(reopened[0]) : here);
  }
}

function addTerm() {
  if (pair.value) {
    add(pairOf(pair.value), () => (state.value === "accept" ? load() : select(at())));
  }
}

/** What changes the store, or the marks: a key that is held down must not repeat it. @type {Record<string, () => void>} */
const decisions = {
  a: whenReady((item) => decide(item, "accept")),
  r: whenReady((item) => decide(item, "reject")),
  c: whenReady((item) => correct(chosen(item), moveOn)),
  m: whenReady((item) => correct(chosen(item), moveOn, "note")),
  u: whenReady(undo),
  x: whenReady((item) => toggleMarks([item])),
  g: whenReady(markGroup),
  escape: whenReady(() => toggleMarks([...marked])),
  "+": addTerm,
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

const buttons = {
  accept: decisions.a, reject: decisions.r, correct: decisions.c, undo: decisions.u, skip: down, "page-back": back, "page-on": on, refresh, add: addTerm,
};
Object.entries(buttons).forEach(([id, act]) => find(`#${id}`).addEventListener("click", act));

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase(), target = event.target instanceof Element ? event.target : document.body;
  const named = key.length > 1; // arrows and the like keep their meaning in a field, and scroll the proposal
  if (target instanceof HTMLInputElement && target.matches("#filters [name=text], #reviewer") && key === "enter") {
    target.blur(); // if the list is hidden, it takes the focus when it has been fetched
    list.focus();
  }
  if (find("#review").hidden || (desk.hidden && key !== "/" && key !== "+") || event.ctrlKey || event.metaKey || event.altKey ||
    target.closest(named ? "input, select, dialog[open], #proposal" : "input:not([type=range], [type=checkbox]), select, dialog[open]")) {
    return;
  }
  const act = moves[key] ?? (event.repeat ? undefined : decisions[key]);
  if (act) {
    event.preventDefault();
    act();
  }
});

find("#filters").addEventListener("input", ({ target }) => {
  if (target === pair) {
    refresh();
  } else if (target !== find("#reviewer")) {
    load({ pause: target instanceof HTMLInputElement ? typingPause : 0 });
  }
});
// A menu that was set with the mouse hands the keys back. One that is being stepped through with them keeps them.
let pointing = false;
find("#filters").addEventListener("pointerdown", () => (pointing = true));
find("#filters").addEventListener("keydown", () => (pointing = false));
find("#filters").addEventListener("change", (event) => pointing && event.target !== text && event.target !== find("#reviewer") && list.focus({ preventScroll: true }));
find("#filters").addEventListener("submit", (event) => event.preventDefault());
