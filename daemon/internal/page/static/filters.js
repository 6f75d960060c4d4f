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
export const fold = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * The branches that an item lies in: its thesaurus, and the top two levels of that. Tabs separate the levels.
 * @param {Item} item
 */
function branches({ proposed, evidence }) {
  const list = [proposed.thesaurus];
  evidence?.path.slice(0, 2).forEach((name, i) => list.push(`${list[i]}\t${name}`));
  return list;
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
    const own = branches(item), kindFits = !wantedKind || wantedKind === item.proposed.kind, branchFits = !wantedBranch || own.includes(wantedBranch);
    if (kindFits) {
      own.forEach((key) => count(inBranch, key));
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
