// How far to trust a translation, and how the words that it translates were read.

import { h } from "./dom.js";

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

/**
 * Rounds down, so that only what is certain shows 100%.
 * @param {Candidate} c
 */
const sure = (c) => `${Math.floor(100 * (c.confidence ?? 0))}% sure`;

/** @param {Candidate} c */
export function guessMark(c) {
  return guesses.includes(c.basis ?? "") && h("strong", { class: "guess" }, "Guess");
}

/**
 * A candidate's confidence and basis in words. It is empty if the model gives none.
 * @param {Candidate} c
 */
export function trust(c) {
  return c.basis ? `${sure(c)} · ${bases[c.basis] ?? c.basis}` : "";
}

/**
 * Says how some words were read. It is empty if that is as they were typed.
 * @param {Reading} read
 */
export function reading({ repaired, long_form }) {
  const readings = [repaired && `read as “${repaired}”`, long_form && `short for “${long_form}”`];
  return readings.filter(Boolean).join(", ");
}
