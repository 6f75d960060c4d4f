// Which proposals the review shows.

import { find, offer } from "./dom.js";
import { number } from "./words.js";

const kind = find("#filters [name=kind]", HTMLSelectElement);
const branch = find("#filters [name=branch]", HTMLSelectElement);
const state = find("#filters [name=state]", HTMLSelectElement);
const least = find("#filters [name=least]", HTMLInputElement);
export const text = find("#filters [name=text]", HTMLInputElement);

const kinds = [["translation", "Translations"], ["synonym", "Synonyms"], ["concept", "New concepts"]];

/**
 * Drops case and accents.
 * @param {string} words
 */
const fold = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Makes a line of the list, with what the filters look at: its words, and the branches that it
 * lies in. Those are its thesaurus and the top two levels of that, with tabs between the levels.
 * @param {Addition} proposed
 * @param {Proposal | undefined} evidence
 * @param {Review | undefined} review
 * @returns {Item}
 */
export function newItem(proposed, evidence, review) {
  const branches = [proposed.thesaurus];
  evidence?.path.slice(0, 2).forEach((name, i) => branches.push(`${branches[i]}\t${name}`));
  const words = [proposed.term, review?.term, proposed.translation, proposed.concept, evidence?.path.at(-1)];
  return { proposed, evidence, review, branches, text: fold(words.join("\n")) };
}

/**
 * Returns the items that pass, and shows with each kind and branch how many it would let through.
 * @param {Item[]} items
 */
export function applyFilters(items) {
  const words = fold(text.value.trim()), score = least.valueAsNumber / 100, wantedKind = kind.value, wantedBranch = branch.value, wantedState = state.value;
  /** @type {Map<string, number>} */
  const ofKind = new Map(), inBranch = new Map(wantedBranch ? [[wantedBranch, 0]] : []);
  const count = (/** @type {Map<string, number>} */ counts, /** @type {string} */ key) => counts.set(key, (counts.get(key) ?? 0) + 1);
  const passed = items.filter((item) => {
    if ((item.review?.action ?? "open") !== wantedState || (item.evidence?.score ?? 1) < score || !item.text.includes(words)) {
      return false;
    }
    const kindFits = !wantedKind || wantedKind === item.proposed.kind, branchFits = !wantedBranch || item.branches.includes(wantedBranch);
    if (kindFits) {
      item.branches.forEach((key) => count(inBranch, key));
    }
    if (branchFits) {
      count(ofKind, item.proposed.kind);
    }
    return kindFits && branchFits;
  });
  offer(kind, [["", "All kinds"], ...kinds.map(([value, name]) => [value, `${name} (${number(ofKind.get(value) ?? 0)})`])]);
  offer(branch, [["", "All branches"], ...[...inBranch.keys()].sort().map((key) => {
    const levels = key.split("\t");
    return [key, `${"\u2003".repeat(levels.length - 1)}${levels[levels.length - 1]} (${number(inBranch.get(key) ?? 0)})`];
  })]);
  find("#least").textContent = least.ariaValueText = `${least.value}%`;
  return passed;
}
