// The user's glossary: buttons that add and block pairs, and the entries that a term has.

import { call } from "./api.js";
import { announce, failure, fill, h } from "./dom.js";
import { language } from "./words.js";

/** @type {Record<string, string>} */
const outcomes = { add: "added", block: "blocked", remove: "removed" };

const channel = "bilex.glossary";
const changes = new BroadcastChannel(channel);

/**
 * Calls a function after each change that this tab or another makes to the glossary.
 * @param {() => unknown} listener
 */
export function onGlossaryChange(listener) {
  new BroadcastChannel(channel).addEventListener("message", listener);
}

/** @param {GlossaryEntry[]} entries */
async function store(entries) {
  await call("v1/glossary", entries);
  changes.postMessage("changed");
}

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
 * Stores an entry from the look-up. A refusal is shown after the control.
 * @param {GlossaryEntry} entry
 * @param {HTMLElement} control
 */
async function change(entry, control) {
  document.querySelector("#answer .refusal")?.remove();
  try {
    await store([entry]);
  } catch (error) {
    control.after(h("div", { class: "refusal" }, failure(error)));
    return false;
  }
  announce(`“${entry.target}” is ${outcomes[entry.action]}`);
  return true;
}

/**
 * @param {string} verb
 * @param {GlossaryEntry} entry
 */
function button(verb, entry) {
  return h("button", {
    class: "small",
    value: entry.action,
    "aria-label": `${verb}: ${entry.target}`,
    "data-key": `${entry.action} ${entry.target}`,
    "data-next": "glossary",
    click: (event) => change(entry, event.currentTarget.parentElement),
  }, verb);
}

/**
 * The buttons of one candidate.
 * @param {Candidate} c
 * @param {Answer} answer
 */
export function glossaryButtons(c, answer) {
  const pair = { from: answer.from, to: answer.to, source: translated(answer), target: c.candidate };
  return h("div", { class: "glossary-buttons" },
    c.basis !== "glossary" && button("Add to glossary", { ...pair, action: "add" }),
    button("Block", { ...pair, action: "block" }));
}

/**
 * Offers to keep the corrections that the reader has made to a block.
 * @param {GlossaryEntry[]} entries
 * @param {string} key the button's, for refill
 * @param {string} next the key of the control that gets the focus afterwards
 */
export function keepOffer(entries, key, next) {
  const refusal = h("div");
  const keep = () =>
    store(entries).then(() => announce("Kept in your glossary"), (error) => fill(refusal, failure(error)));
  return entries.length > 0 && [
    h("p", { class: "quiet" },
      h("button", {
        type: "button",
        class: "small keep",
        "aria-label": `Keep in glossary: ${entries[0].source}`,
        "data-key": key,
        "data-next": next,
        click: keep,
      }, "Keep in glossary"),
      entries.map((entry) => `${entry.action} “${entry.target}”`).join(", ")),
    refusal,
  ];
}

/**
 * A term's entries, and a form for one more.
 * @param {Answer} answer
 * @param {GlossaryEntry[]} entries
 */
export function glossaryCard(answer, entries) {
  const { from, to, query, repaired } = answer;
  const target = h("input", { name: "target", lang: to, required: "", autocomplete: "off", "data-key": "own" });
  const asTyped = h("input", { type: "checkbox", name: "as-typed" });
  const source = () => (asTyped.checked ? query : translated(answer));
  const label = h("span");
  const name = () => fill(label, `Your own ${language(to)} translation of “${source()}”`);
  const form = h("form", { class: "ask", change: name },
    h("label", { class: "wide" }, label, target),
    h("button", { "data-key": "add own" }, "Add to glossary"),
    repaired !== undefined &&
      h("label", { class: "required" }, asTyped, `“${query}” is spelled right: store it under that`));
  name();
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await change({ from, to, source: source(), target: target.value, action: "add" }, form)) {
      target.value = "";
    }
  });
  return h("div",
    { id: "glossary", class: "card", role: "group", "aria-label": "Your glossary", tabindex: -1,
      "data-key": "glossary" },
    h("div", { class: "heading" },
      h("h2", {}, "Your glossary"),
      h("p", { class: "quiet" }, "An entry takes effect at once, in both directions")),
    entries.length > 0 && h("ul", {}, entries.map((entry) => h("li", {}, h("div", { class: "entry" },
      h("span", {}, h("span", { lang: from }, entry.source), " → ", h("span", { lang: to }, entry.target)),
      h("span", { class: `quiet ${entry.action}` }, outcomes[entry.action]),
      button("Remove", { ...entry, action: "remove" }))))),
    form);
}
