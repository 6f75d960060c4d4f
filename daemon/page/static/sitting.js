// This sitting's decisions, and their way to the store. Changes are sent one by one, so that they keep their order.

import { call } from "./api.js";
import { fill, find, sentence } from "./dom.js";
import { additionOf, itemOf } from "./item.js";
import { counted, number } from "./words.js";

const name = find("#reviewer", HTMLInputElement), nameKey = "bilex.reviewer";

/** By id, the items that this sitting has changed and, once they are asked for, the earlier decisions. @type {Map<string, Item>} */
export const known = new Map();
/** The items that were decided together, latest last. @type {Item[][]} */
let steps = [];
/** Why a change was not saved, until it is made again. @type {Map<Item, string>} */
const failures = new Map();
/** @type {Promise<unknown>} */
let sent = Promise.resolve();
let unsaved = 0;

/** Resolves when the daemon has answered every change so far. */
export const saved = () => sent;

export const latestStep = () => steps.at(-1) ?? [];

/** Forgets the sitting, once it is saved. */
export function restart() {
  sent = sent.then(() => {
    steps = [];
    known.clear();
    failures.clear();
    showFailures();
  });
}

export function tally() {
  const sum = (/** @type {string} */ action) => number(steps.flat().filter((item) => item.decision?.action === action).length);
  return steps.length ? `In this sitting: ${sum("accept")} accepted, ${sum("reject")} rejected.` : "";
}

/**
 * Accepts, rejects or undoes at once here, and then in the store. If that fails, the items change back.
 * @param {Item[]} items
 * @param {string} action
 * @returns {Promise<boolean>} whether it was saved
 */
export async function change(items, action) {
  const before = items.map((item) => item.decision), made = new Date().toISOString(), by = name.value.trim();
  const after = items.map((item) => (action === "undo" ? undefined : { ...item.proposed, action, made, by }));
  const isRemoved = action === "undo" && items.every((item) => item.added);
  say({ accept: "Accepted", reject: "Rejected" }[action] ?? (isRemoved ? "Removed" : "Reopened"), items);
  record(items, after);
  try {
    await send(items.map((item) => ({ id: item.proposed.id, action })));
    return true;
  } catch (error) {
    record(items, items.map((item, i) => (item.decision === after[i] ? before[i] : item.decision)));
    items.forEach((item) => failures.set(item, error instanceof Error ? error.message : String(error)));
    fill(find("#said"));
    showFailures();
    return false;
  }
}

/**
 * Stores reviews that the daemon may well refuse, and only then changes their items. It throws the refusal.
 * @param {Review[]} reviews
 * @param {Item[]} items none if the reviews add terms
 */
export async function store(reviews, items) {
  const decisions = await send(reviews), changed = decisions.map((decision, i) => items[i] ?? itemOf(decision));
  record(changed, decisions);
  say({ accept: "Accepted", reject: "Rejected" }[reviews[0].action] ?? "Added", changed);
}

/**
 * @param {Review[]} reviews
 * @returns {Promise<Decision[]>}
 */
function send(reviews) {
  const signed = reviews.map((review) => ({ ...review, by: name.value }));
  unsaved++;
  /** @type {Promise<Decision[]>} */
  const answer = sent.then(() => call("v1/reviews", signed));
  sent = answer.catch(() => {}).finally(() => unsaved--);
  return answer;
}

/**
 * @param {Item[]} items
 * @param {(Decision | undefined)[]} decisions
 */
function record(items, decisions) {
  items.forEach((item, i) => {
    item.decision = decisions[i];
    known.set(item.proposed.id, item);
    failures.delete(item);
  });
  const changed = new Set(items), others = steps.map((step) => step.filter((item) => !changed.has(item)));
  steps = [...others, items.filter((item) => item.decision)].filter((step) => step.length > 0);
  showFailures();
}

/**
 * @param {string} done
 * @param {Item[]} items
 */
function say(done, items) {
  find("#said").textContent = `${done} ${items.length === 1 ? `“${additionOf(items[0]).term}”` : counted(items.length, "term")}`;
}

function showFailures() {
  const terms = [...failures.keys()].map((item) => `“${item.proposed.term}”`).join(", ");
  find("#unsaved").hidden = failures.size === 0;
  fill(find("#unsaved"), `Not saved: ${terms}. `, sentence([...failures.values()].at(-1) ?? ""));
}

try {
  name.value = localStorage.getItem(nameKey) ?? "";
  name.addEventListener("input", () => localStorage.setItem(nameKey, name.value));
} catch {
  // a browser that keeps nothing for sites asks for the name each time
}
addEventListener("beforeunload", (event) => unsaved > 0 && event.preventDefault());
