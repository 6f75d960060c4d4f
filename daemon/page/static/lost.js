// The notice that a new edition has taken their concept from some acceptances.

import { latest } from "./api.js";
import { fetchDecided } from "./decided.js";
import { fill, find, sentence } from "./dom.js";
import { pair, state } from "./filters.js";
import { known } from "./decisions.js";
import { counted, pairOf } from "./words.js";

const notice = find("#lost");
const words = find("#lost span");
const next = latest();

/** The ids of the acceptances that were lost at the last refresh. @type {string[]} */
let lost = [];

/** Asks the daemon for them. */
export async function findLost() {
  const signal = next();
  lost = [];
  showLost();
  try {
    const decided = await fetchDecided(pairOf(pair.value), signal);
    lost = decided.filter((item) => item.decision?.status === "lost").map((item) => item.proposed.id);
    showLost();
  } catch (error) {
    if (!signal.aborted) {
      fill(words, "The earlier decisions could not be checked. ", sentence(error));
      notice.hidden = false;
    }
  }
}

/** Counts those that this tab has not moved or undone, unless they are what the list shows. */
export function showLost() {
  const left = lost.filter((id) => !known.has(id) || known.get(id)?.decision?.status === "lost").length;
  notice.hidden = left === 0 || state.value === "lost";
  fill(words, `Exports leave out ${counted(left, "accepted term")} whose concept the thesaurus no longer has.`);
}

find("#lost button").addEventListener("click", () => {
  state.value = "lost";
  state.dispatchEvent(new Event("input", { bubbles: true }));
});
