// Review: the list, its selection and its keys. A decision shows at once, and is saved in the background.

import { latest } from "./api.js";
import { add, correct } from "./correct.js";
import "./coverage.js";
import { fetchDecided, listDecided } from "./decided.js";
import { adopt, decideAtOnce, known, restart, saved, stepOf, tally, undoDecisions } from "./decisions.js";
import { announce, empty, failure, fill, find, h, onSingleClick, sentence, setOptions } from "./dom.js";
import {
  all, fieldValues, grouped, pair, readFilters, setFields, showCounts, state, text, unfoldFilters,
} from "./filters.js";
import { additionOf, groupOf, openItemOf } from "./item.js";
import { Listing } from "./listing.js";
import { findLost, showLost } from "./lost.js";
import { groupHeading, lookupAddressOf, row, showProposal } from "./proposal.js";
import { recall, remember } from "./session.js";
import {
  beginSpotCheck, drawSpotCheck, leaveSample, onSpotCheckEnd, showSpotCheck, unfinishedSpotCheck,
} from "./spot_check.js";
import { counted, languageList, number, pairCode, pairOf } from "./words.js";

/** The next page is fetched when the selection is this many rows from it, so that reviewing does not wait. */
const rowsAhead = 10;
/** Milliseconds without a change to the filters, after which the daemon is asked. */
const typingPause = 150;
const list = find("#proposals");
const note = find("#review-note");
const desk = find("#desk");
const next = latest();

/** Aborted when another list is asked for. */
let loading = next();
let shown = new Listing();
/** @type {Item | undefined} */
let selected;
/** The marked items. If there are any, the next decision is for them and not the selected one. @type {Set<Item>} */
const marked = new Set();
/** Undos wait for the daemon's answer, since only that says which decision comes back. */
let undoQueue = Promise.resolve();
let undosUnderWay = 0;
/** Whether the decisions from before the last refresh have been fetched. */
let hasEarlier = false;
/** @type {"unasked" | "waiting" | "loaded" | "empty" | "failed"} */
let report = "unasked";
/** When the latest re-estimation ended. @type {string | undefined} */
let generation;

/** @type {View} */
export const review = {
  show() {
    if (report === "unasked") {
      const { filters = {}, position } = recall("review") ?? {};
      setFields(filters);
      refresh(position, unfinishedSpotCheck());
    }
    list.focus({ preventScroll: true });
  },
  update(status) {
    setOptions(pair, status.pairs.map((p) => [pairCode(p), languageList([p.from, p.to])]));
    find("#pair-field").hidden = status.pairs.length < 2;
    const renewed = generation !== status.estimated?.finished;
    generation = status.estimated?.finished;
    if (renewed && (report === "failed" || report === "empty")) {
      refresh();
    }
  },
};

/**
 * Fetches the list anew, and forgets what this tab has decided so far.
 * @param {Position} [position] where to go on; by default the top
 * @param {KeptSpotCheck} [spotCheck] one to go on with
 */
async function refresh(position, spotCheck) {
  const started = Date.now();
  const clock = h("span", { "aria-hidden": "true" });
  const showSeconds = () => (clock.textContent = ` ${Math.round((Date.now() - started) / 1000)} s so far.`);
  const ticking = setInterval(showSeconds, 1000);
  const waiting = empty("Gathering the proposals", clock);
  waiting.prepend(h("div", { class: "spinner" }));
  desk.hidden = true;
  fill(note, waiting);
  announce("Gathering the proposals");
  restart();
  hasEarlier = false;
  const signal = await load({ reverse: position?.reverse });
  clearInterval(ticking);
  const isListed = () => !signal.aborted && report === "loaded" && !desk.hidden;
  if (spotCheck && isListed()) {
    await showSample(async () => {
      await fetchEarlier(readFilters(), signal);
      return beginSpotCheck(spotCheck, judgedItem);
    });
  }
  if (position && isListed()) {
    await go(() => shown.indexAt(position));
  }
  if (report !== "failed") {
    findLost();
  }
}

/**
 * Shows the first page of what passes the filters or, with reverse, the last.
 * It returns a signal that is aborted once another list has been asked for.
 * @param {{reverse?: boolean, pause?: number}} how
 */
async function load({ reverse = false, pause = 0 } = {}) {
  const signal = (loading = next());
  setReport("waiting");
  remember("review", { filters: fieldValues() });
  find("#draw", HTMLButtonElement).disabled = !listsOpen();
  try {
    await Promise.all([saved(), new Promise((resolve) => setTimeout(resolve, pause))]);
    const { listing, counts } = await fetchListing({ ...readFilters(), reverse }, signal);
    signal.throwIfAborted();
    shown = listing;
    marked.clear();
    leaveSample();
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
  return signal;
}

function startSpotCheck() {
  return showSample(async () => beginSpotCheck(await drawSpotCheck(readFilters(), loading), listedItem));
}

/**
 * Shows a spot check's sample in place of the list.
 * @param {() => Promise<Item[]>} fetchSample
 */
async function showSample(fetchSample) {
  const signal = loading;
  setReport("waiting");
  try {
    await saved();
    const items = await fetchSample();
    shown = Object.assign(new Listing(), { items });
    marked.clear();
    fill(note);
    select(0);
    list.focus({ preventScroll: true });
  } catch (error) {
    if (signal.aborted) {
      return;
    }
    fill(note, failure(error));
  }
  setReport("loaded");
}

function nothingListed() {
  const hasUnlikely = !all.checked && listsOpen();
  const hint = hasUnlikely && "“All, even the unlikely” may have more.";
  if (report === "empty") {
    return empty("Nothing to review", hint || "No proposal is open.");
  }
  return empty("No proposal passes these filters", hint);
}

const listsOpen = () => state.value === "open" || state.value === "new";

/**
 * @param {ProposalQuery} query
 * @param {AbortSignal} signal
 * @returns {Promise<{listing: Listing, counts: Counts}>}
 */
async function fetchListing(query, signal) {
  if (listsOpen()) {
    return Listing.open(query, listedItem, signal);
  }
  await fetchEarlier(query, signal);
  return listDecided([...known.values()], state.value, query, signal);
}

/**
 * Makes the decisions from before the last refresh known.
 * @param {Pair} languages
 * @param {AbortSignal} signal
 */
async function fetchEarlier(languages, signal) {
  if (!hasEarlier) {
    const earlier = await fetchDecided(languages, signal);
    earlier.filter((item) => !known.has(item.proposed.id)).forEach((item) => known.set(item.proposed.id, item));
    hasEarlier = true;
  }
}

/**
 * The item for a proposal that was listed before Reload, with any decision that it has got since.
 * @param {Proposal} proposal
 */
const judgedItem = (proposal) => Object.assign(known.get(proposal.id) ?? openItemOf(proposal), { evidence: proposal });

/**
 * The item for a proposal that the daemon lists as open. This tab may have decided on it, and another undone that.
 * @param {Proposal} proposal
 */
function listedItem(proposal) {
  const item = known.get(proposal.id);
  if (!item) {
    return openItemOf(proposal);
  }
  adopt(item, { ...proposal, path: undefined });
  item.evidence = proposal;
  return item;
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
    remember("review", { filters: fieldValues(), position: shown.positionOf(selected) });
  }
  if (shown.lacks(at() + rowsAhead) || shown.lacks(at() - rowsAhead)) {
    shown.extend().then(showList, () => {}); // go tries again, and says why it fails
  }
}

function showList() {
  if (!selected) {
    return;
  }
  const { first, end } = shown.pageAround(at());
  const { before, total } = shown;
  const page = shown.items.slice(first, end);
  // Turning the page drops the marks, so that no decision is for a proposal out of sight.
  [...marked].filter((item) => !page.includes(item)).forEach((item) => marked.delete(item));
  const rows = page.map((item, i) => row(item, marked.has(item), {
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
  const lowest = offsetTop + 2 * offsetHeight - list.clientHeight;
  list.scrollTop = Math.max(Math.min(list.scrollTop, offsetTop - offsetHeight), lowest);
  find("#range").textContent = `${number(before + first + 1)}–${number(before + end)} of ${number(total)}`;
  find("#page-back", HTMLButtonElement).disabled = before + first === 0;
  find("#page-on", HTMLButtonElement).disabled = before + end >= total;
  find("#undo", HTMLButtonElement).disabled = undoable(selected).length === 0;
  find("#tally").textContent = tally();
  showLost();
  showSpotCheck();
  for (const count of desk.querySelectorAll(".count")) {
    count.textContent = marked.size ? ` ${number(marked.size)}` : "";
  }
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
  } else {
    scrollToProposal();
  }
  select(ends[1]);
}

/** In a narrow window, the top of the proposal may be out of sight. */
function scrollToProposal() {
  scrollBy(0, Math.min(0, find("#sheet").getBoundingClientRect().top));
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
 * Marks the items on an item's page that have its concept, and the same decision if it has one.
 * @param {Item} item
 */
function markGroup(item) {
  select(shown.items.indexOf(item));
  const { first, end } = shown.pageAround(at());
  toggleMarks(shown.items.slice(first, end).filter((other) =>
    groupOf(other) === groupOf(item) && other.decision?.action === item.decision?.action));
}

/**
 * The items that a decision is for: the marked ones, or else the selected one.
 * @param {Item} current
 */
const chosen = (current) => (marked.size ? [...marked] : [current]);

/**
 * Makes a command do nothing while a list or an undo is awaited. Otherwise it could decide on an unseen proposal.
 * @param {(item: Item) => unknown} command is given the selected item
 */
function whenReady(command) {
  return () => report !== "waiting" && undosUnderWay === 0 && selected && command(selected);
}

/**
 * Fetches pages until the list reaches an index, and selects that. If it never does, the selection stays.
 * @param {() => number} target is asked again after each page
 */
async function go(target) {
  const listing = shown;
  const signal = loading;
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
 * Shows items as decided at once, and again as the store has them once the daemon has answered.
 * @param {Item[]} items
 * @param {string} action
 */
async function apply(items, action) {
  if (items.length === 0) {
    return;
  }
  const { skipped } = await decideAtOnce(items, action);
  if (selectSkipped(skipped)) {
    return;
  } else if (selected && items.includes(selected)) {
    select(at());
  } else {
    showList();
  }
}

/**
 * Selects the first item for which the reviewer has preferred what the store has, and says whether there is one.
 * @param {Item[]} skipped
 */
function selectSkipped(skipped) {
  const index = shown.items.indexOf(skipped[0]);
  if (index >= 0) {
    select(index);
  }
  return index >= 0;
}

/** @param {Item[]} skipped */
function afterCorrection(skipped) {
  marked.clear();
  if (!selectSkipped(skipped)) {
    moveOn();
  }
}

/**
 * Decides on the marked proposals or the selected one. Accepting one that has no parent asks for that.
 * @param {Item} current
 * @param {string} action
 */
function decide(current, action) {
  const items = chosen(current);
  const unplaced = items.filter((item) => action === "accept" && !additionOf(item).concept);
  const placed = items.filter((item) => !unplaced.includes(item));
  apply(placed.filter((item) => item.decision?.action !== action), action);
  if (unplaced.length === 0) {
    moveOn();
    return;
  }
  placed.forEach((item) => marked.delete(item));
  select(shown.items.indexOf(unplaced[0]));
  correct(unplaced.slice(0, 1), (skipped) => {
    marked.delete(unplaced[0]);
    return marked.size ? select(shown.items.indexOf([...marked][0])) : afterCorrection(skipped);
  });
}

/** Drops the marks, and moves to the next open proposal. */
function moveOn() {
  marked.clear();
  go(() => {
    const here = at();
    const open = shown.items.findIndex((other, i) => i > here && !other.decision);
    return open < 0 ? shown.items.length : open;
  });
  scrollToProposal();
}

/**
 * The items that Undo is for: the decided ones among the marked. Without marks, they are the selected item and those
 * that were decided together with it or, if it is open, those that were decided last.
 * @param {Item} current
 */
function undoable(current) {
  if (marked.size > 0) {
    return [...marked].filter((item) => item.decision);
  }
  return [...stepOf(current.decision ? current : undefined)];
}

function queueUndo() {
  if (report !== "waiting") {
    undosUnderWay++;
    undoQueue = undoQueue.then(saved).then(undo).finally(() => undosUnderWay--);
  }
}

// An undo that waits its turn is not saved yet either.
addEventListener("beforeunload", (event) => undosUnderWay > 0 && event.preventDefault());

async function undo() {
  const items = selected ? undoable(selected) : [];
  if (items.length === 0) {
    return;
  }
  const wasRest = items.length > 1 && listsOpen() && items.every((item) => item.stored?.spot_check);
  await undoDecisions(items);
  marked.clear();
  if (wasRest) { // they are too many to put in the selected one's place
    await load();
    return;
  }
  const here = at();
  const isDeleted = (/** @type {Item} */ item) => item.added && !item.decision;
  const remaining = items.filter((item) => !isDeleted(item));
  const listed = new Set(shown.items);
  shown.items.splice(here, 0, ...remaining.filter((item) => !listed.has(item)));
  shown.items = shown.items.filter((item) => !isDeleted(item));
  if (shown.items.length === 0) {
    load();
  } else {
    select(remaining.length > 0 ? shown.items.indexOf(remaining[0]) : here);
  }
}

function addTerm() {
  if (pair.value) {
    add(pairOf(pair.value), () => (state.value === "accept" ? load() : select(at())));
  }
}

/**
 * The keys that change the store or the marks. Holding one down does not repeat it.
 * @type {Record<string, () => void>}
 */
const decisions = {
  a: whenReady((item) => decide(item, "accept")),
  r: whenReady((item) => decide(item, "reject")),
  c: whenReady((item) => correct(chosen(item), afterCorrection)),
  m: whenReady((item) => correct(chosen(item), afterCorrection, "note")),
  u: queueUndo,
  x: whenReady((item) => toggleMarks([item])),
  g: whenReady(markGroup),
  escape: whenReady(() => toggleMarks([...marked])),
  "+": addTerm,
};
const down = whenReady(() => go(() => at() + 1));
const up = whenReady(() => go(() => at() - 1));
const on = whenReady(() => go(() => shown.pageAround(at()).end));
const back = whenReady(pageBack);
/** @type {Record<string, () => void>} */
const moves = {
  j: down, arrowdown: down,
  k: up, arrowup: up,
  n: on, pagedown: on,
  p: back, pageup: back,
  home: whenReady(() => (shown.lacks(-1) ? load() : select(0))),
  end: whenReady(() => (shown.lacks(Infinity) ? load({ reverse: true }) : select(Infinity))),
  l: whenReady((item) => (location.hash = lookupAddressOf(item))),
  "/": () => {
    unfoldFilters(true);
    text.select();
  },
};

// A double click must not decide on the next proposal too.
onSingleClick(find("#accept"), decisions.a);
onSingleClick(find("#reject"), decisions.r);
onSingleClick(find("#correct"), decisions.c);
onSingleClick(find("#undo"), decisions.u);
onSpotCheckEnd(load);
const otherButtons = {
  skip: down,
  "page-back": back,
  "page-on": on,
  refresh: () => refresh(),
  add: addTerm,
  draw: whenReady(startSpotCheck),
};
Object.entries(otherButtons).forEach(([id, act]) => find(`#${id}`).addEventListener("click", act));

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const target = event.target instanceof Element ? event.target : document.body;
  const named = key.length > 1; // arrows and the like keep their meaning in a field, and scroll the proposal
  if (target instanceof HTMLInputElement && target.matches("#filters [name=text], #reviewer") && key === "enter") {
    target.blur(); // if the list is hidden, it takes the focus when it has been fetched
    list.focus();
  }
  const isOffScreen = find("#review").hidden || (desk.hidden && key !== "/" && key !== "+");
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  const ownsKey = named ? "input, #proposal" : "input:not([type=range], [type=checkbox])";
  if (isOffScreen || hasModifier || target.closest(`${ownsKey}, select, dialog[open]`)) {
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
// After a menu was set with the mouse, the list gets the focus back. A menu that is used with the keyboard keeps it.
let pointing = false;
find("#filters").addEventListener("pointerdown", () => (pointing = true));
find("#filters").addEventListener("keydown", () => (pointing = false));
find("#filters").addEventListener("change", ({ target }) => {
  if (pointing && target !== text && target !== find("#reviewer")) {
    list.focus({ preventScroll: true });
  }
});
find("#filters").addEventListener("submit", (event) => event.preventDefault());
