// The form that says which proposals the review shows.

import { find, setOptions } from "./dom.js";
import { number, pairOf } from "./words.js";

export const pair = find("#filters [name=pair]", HTMLSelectElement);
export const state = find("#filters [name=state]", HTMLSelectElement);
export const text = find("#filters [name=text]", HTMLInputElement);
export const grouped = find("#filters [name=grouped]", HTMLInputElement);
const kind = find("#filters [name=kind]", HTMLSelectElement);
const branch = find("#filters [name=branch]", HTMLSelectElement);
const least = find("#filters [name=least]", HTMLInputElement);
export const all = find("#filters [name=all]", HTMLInputElement);
const unfold = find("#show-filters");

const kinds = [["translation", "Translations"], ["synonym", "Synonyms"], ["concept", "New concepts"]];

/** @returns {ProposalQuery} */
export function readFilters() {
  return {
    ...pairOf(pair.value),
    kind: kind.value,
    branch: branch.value ? branch.value.split("\t") : [],
    all: all.checked,
    min_confidence: least.valueAsNumber / 100,
    text: text.value.trim(),
    new: state.value === "new" || undefined,
    by_concept: grouped.checked,
  };
}

/**
 * Shows with each kind and branch how many it would let through. A branch's value has tabs between its levels.
 * @param {Counts} counts
 */
export function showCounts(counts) {
  const inBranch = new Map(branch.value ? [[branch.value, 0]] : []);
  counts.branches.forEach((b) => inBranch.set(b.branch.join("\t"), b.count));
  const countedKinds = kinds.map(([value, name]) => [value, `${name} (${number(counts.kinds[value] ?? 0)})`]);
  setOptions(kind, [["", "All kinds"], ...countedKinds]);
  setOptions(branch, [["", "All branches"], ...[...inBranch.keys()].sort().map((key) => {
    const levels = key.split("\t");
    const indent = "\u2003".repeat(levels.length - 1);
    return [key, `${indent}${levels.at(-1)} (${number(inBranch.get(key) ?? 0)})`];
  })]);
}

/** @param {string[]} levels */
export function filterByBranch(levels) {
  setField(branch, levels.join("\t"));
  branch.dispatchEvent(new Event("input", { bubbles: true }));
}

const fields = [pair, state, text, grouped, kind, branch, least, all];

/** @returns {Record<string, string | boolean>} */
export function fieldValues() {
  return Object.fromEntries(fields.map((field) =>
    [field.name, field instanceof HTMLInputElement && field.type === "checkbox" ? field.checked : field.value]));
}

/** @param {Record<string, string | boolean>} values as fieldValues gave them */
export function setFields(values) {
  fields.filter((field) => field.name in values).forEach((field) => setField(field, values[field.name]));
  showLeast();
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @param {string | boolean} value
 */
function setField(field, value) {
  if (field instanceof HTMLInputElement) {
    Object.assign(field, typeof value === "boolean" ? { checked: value } : { value });
  } else if ([...field.options].some((option) => option.value === value)) {
    field.value = String(value);
  } else if (field === kind || field === branch) { // their options come with the list's counts
    field.add(new Option(String(value), String(value), false, true));
  }
}

function showLeast() {
  find("#least").textContent = least.ariaValueText = `${least.value}%`;
}

/**
 * A narrow window has the filters folded away, so that the proposal is in sight.
 * @param {boolean} areShown
 */
export function unfoldFilters(areShown) {
  unfold.ariaExpanded = String(areShown);
}

unfold.addEventListener("click", () => unfoldFilters(unfold.ariaExpanded !== "true"));
least.addEventListener("input", showLeast);
showLeast();
