// How far to trust a translation, and how the words that it translates were read.

import { h } from "./dom.js";

/** @typedef {{confidence?: number, basis?: string}} Trusted */

/** @type {Record<string, string>} */
const bases = {
  glossary: "from your glossary or an accepted proposal",
  thesaurus: "a thesaurus’s own term",
  "built-in": "from the built-in vocabulary",
  attested: "in many aligned sentences",
  dictionary: "from a dictionary",
  abstracts: "from little evidence in the abstracts",
  inferred: "from its parts or its spelling",
  constructed: "made up: no text or resource has it",
  typed: "left as typed",
};
const guesses = ["inferred", "constructed", "typed"];

/** @type {[number, string][]} the least confidence for each wording */
const wordings = [[0.9, "very likely right"], [0.7, "probably right"], [0.4, "uncertain"], [0, "doubtful"]];

/**
 * Rounds down, so that only what is certain shows 100%.
 * @param {Trusted} c
 */
export const sure = ({ confidence = 0 }) => `${Math.floor(100 * confidence) || "<1"}% sure`;

/**
 * A candidate's confidence and basis in words.
 * @param {Trusted} c
 */
export function inWords({ confidence = 0, basis = "" }) {
  return `${wordings.find(([least]) => confidence >= least)?.[1]} · ${bases[basis] ?? basis}`;
}

/** @param {Trusted} c */
export function guessMark(c) {
  return guesses.includes(c.basis ?? "") && h("strong", { class: "guess" }, "Guess");
}

/** @param {Trusted} c */
export const trust = (c) => `${sure(c)}, ${inWords(c)}`;

/**
 * Says how some words were read. It is empty if that is as they were typed.
 * @param {Reading} read
 */
export function reading({ repaired, long_form }) {
  const readings = [repaired && `read as “${repaired}”`, long_form && `short for “${long_form}”`];
  return readings.filter(Boolean).join(", ");
}
