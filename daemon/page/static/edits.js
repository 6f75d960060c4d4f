// The reader's changes to the translation of one query. They go by a group's source, so a repeated word is edited once.

export class Edits {
  /** @type {Map<string, Choice[]>} */
  #choices = new Map();
  /** @type {Set<string>} */
  #edited = new Set();
  #changed;

  /** @param {() => void} changed called after each edit */
  constructor(changed) {
    this.#changed = changed;
  }

  get any() {
    return this.#edited.size > 0;
  }

  /**
   * A group's translations as they were first found, with the reader's changes.
   * @param {Group} group
   */
  choices({ source, translations }) {
    const choices = this.#choices.get(source) ??
      translations.map((c) => /** @type {Choice} */ ({ ...c, score: Math.min(1, c.score) }));
    this.#choices.set(source, choices);
    return choices;
  }

  /**
   * Sends a group's choices with each request from now on, which also makes it required.
   * @param {Group} group
   */
  record(group) {
    this.#edited.add(group.source);
    this.#changed();
  }

  /**
   * @param {Group} group
   * @param {Choice} choice
   */
  toggle(group, choice) {
    choice.off = !choice.off;
    this.record(group);
  }

  /**
   * Adds the reader's own word. It counts as much as the best one, and is as sure as an entry of the
   * glossary, so that it is dropped neither as doubtful nor as a fragment of a phrase.
   * @param {Group} group
   * @param {string} candidate
   */
  add(group, candidate) {
    const choices = this.choices(group);
    const score = Math.max(...choices.map((c) => c.score));
    const own = { candidate, score, confidence: 1, basis: "glossary", own: true, off: false };
    const known = choices.find((c) => c.candidate === candidate);
    if (known) {
      Object.assign(known, own);
    } else {
      choices.push(own);
    }
    this.record(group);
  }

  /** @returns {Record<string, Candidate[]>} */
  forRequest() {
    const switchedOn = (/** @type {Choice[]} */ choices) => choices
      .filter((c) => !c.off)
      .map(({ candidate, score, confidence, basis }) => ({ candidate, score, confidence, basis }));
    const edited = [...this.#choices].filter(([source]) => this.#edited.has(source));
    return Object.fromEntries(edited.map(([source, choices]) => [source, switchedOn(choices)]));
  }
}
