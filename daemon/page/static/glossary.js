// The user's glossary: buttons that add and block pairs, and the entries that a term has.

import { call } from "./api.js";
import { announce, failure, fill, h } from "./dom.js";
import { language, pairCode } from "./words.js";

/** @typedef {(entry: GlossaryEntry, control: HTMLElement) => Promise<void>} Change */

/** @type {Record<string, string>} */
const outcomes = { add: "added", block: "blocked", remove: "removed" };

/**
 * The term that an answer's candidates translate.
 * @param {Answer} answer
 */
export const translated = (answer) => answer.repaired ?? answer.query;

/**
 * Fetches the entries for a query, as it was typed and as it was read.
 * @param {Answer} answer
 * @param {AbortSignal} signal
 * @returns {Promise<GlossaryEntry[]>}
 */
export async function entriesFor(answer, signal) {
  const terms = [...new Set([answer.query, translated(answer)])];
  const lists = terms.map((term) =>
    call(`v1/glossary?${new URLSearchParams({ from: answer.from, to: answer.to, term })}`, undefined, signal));
  return /** @type {GlossaryEntry[][]} */ (await Promise.all(lists)).flat();
}

/**
 * Returns a function that stores a change and then redraws the look-up. A refusal is shown after the control.
 * @param {() => Promise<void>} redraw
 * @returns {Change}
 */
export function glossaryChanger(redraw) {
  return async (entry, control) => {
    document.querySelector("#answer .refusal")?.remove();
    try {
      await call("v1/glossary", [entry]);
    } catch (error) {
      control.after(h("div", { class: "refusal" }, failure(error)));
      return;
    }
    await redraw();
    document.getElementById("glossary")?.focus({ preventScroll: true }); // the control is gone
    announce(`“${entry.target}” is ${outcomes[entry.action]}`);
  };
}

/**
 * @param {string} verb
 * @param {GlossaryEntry} entry
 * @param {Change} change
 */
function button(verb, entry, change) {
  return h("button", {
    class: "small",
    value: entry.action,
    "aria-label": `${verb}: ${entry.target}`,
    click: (event) => change(entry, event.currentTarget.parentElement),
  }, verb);
}

/**
 * The buttons of one candidate.
 * @param {Candidate} c
 * @param {Answer} answer
 * @param {Change} change
 */
export function glossaryButtons(c, answer, change) {
  const pair = { from: answer.from, to: answer.to, source: translated(answer), target: c.candidate };
  return h("div", { class: "glossary-buttons" },
    c.basis !== "glossary" && button("Add to glossary", { ...pair, action: "add" }, change),
    button("Block", { ...pair, action: "block" }, change));
}

/**
 * Offers to keep the reader's corrections: what was typed is added, and what was switched off is blocked.
 * @param {Pair & {source: string}} term
 * @param {Choice[]} choices
 */
export function keepOffer(term, choices) {
  const entries = choices
    .filter((c) => Boolean(c.own) !== Boolean(c.off))
    .map((c) => ({ ...term, target: c.candidate, action: c.own ? "add" : "block" }));
  const refusal = h("div");
  const line = h("p", { class: "quiet" },
    h("button", { type: "button", class: "small keep", "aria-label": `Keep in glossary: ${term.source}`, click: keep },
      "Keep in glossary"),
    entries.map((entry) => `${entry.action} “${entry.target}”`).join(", "));

  async function keep() {
    try {
      await call("v1/glossary", entries);
    } catch (error) {
      fill(refusal, failure(error));
      return;
    }
    const href = `#lookup?${new URLSearchParams({ q: term.source, pair: pairCode(term) })}`;
    const link = h("a", { href }, "See its entries");
    fill(refusal);
    fill(line, "Kept in your glossary. ", link);
    link.focus(); // the button is gone
    announce("Kept in your glossary");
  }

  return entries.length > 0 && [line, refusal];
}

/**
 * A term's entries, and a form for one more.
 * @param {Answer} answer
 * @param {GlossaryEntry[]} entries
 * @param {Change} change
 */
export function glossaryCard({ from, to, query }, entries, change) {
  const target = h("input", { name: "target", lang: to, required: "", autocomplete: "off" });
  const form = h("form", { class: "ask" },
    h("label", { class: "wide" }, `Your own ${language(to)} translation of “${query}”`, target),
    h("button", {}, "Add to glossary"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    change({ from, to, source: query, target: target.value, action: "add" }, form);
  });
  return h("div", { id: "glossary", class: "card", role: "group", "aria-label": "Your glossary", tabindex: -1 },
    h("div", { class: "heading" },
      h("h2", {}, "Your glossary"),
      h("p", { class: "quiet" }, "An entry takes effect at once, in both directions")),
    entries.length > 0 && h("ul", {}, entries.map((entry) => h("li", {}, h("div", { class: "entry" },
      h("span", {}, h("span", { lang: from }, entry.source), " → ", h("span", { lang: to }, entry.target)),
      h("span", { class: `quiet ${entry.action}` }, outcomes[entry.action]),
      button("Remove", { ...entry, action: "remove" }, change))))),
    form);
}
