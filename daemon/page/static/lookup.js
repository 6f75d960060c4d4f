// Look-up: a term's candidates, each with its evidence, its example sentences and its glossary buttons.

import { call, latest } from "./api.js";
import { AddressedView, addressOf } from "./ask.js";
import { concordance } from "./concordance.js";
import { guessMark, inWords, reading, sure } from "./confidence.js";
import { announce, empty, failure, find, h, refill, sentence, setOptions } from "./dom.js";
import { examples } from "./evidence.js";
import { entriesFor, glossaryButtons, glossaryCard, translated } from "./glossary.js";
import { counted, direction, pairCode, pairOf } from "./words.js";

// Copied from models/generation/kinds.go by go generate.
const models = ["parallel", "dictionary", "context", "thesaurus", "spelling", "subword"];
/** What a model goes by, where its name does not say that. @type {Record<string, string | undefined>} */
const evidenceNames = {
  parallel: "aligned sentences",
  dictionary: "dictionaries and thesauri",
  context: "similar contexts",
  thesaurus: "related concepts",
  subword: "word parts",
  "built-in": "built-in vocabulary",
};
const evidenceName = (/** @type {string} */ model) => evidenceNames[model] ?? model;
/** A candidate after the best that is less sure than this is folded away. Most are mere neighbours of the term. */
const leastConfidence = 0.01;
const next = latest();
let drawn = "";

const modelOptions = [["", "All"], ...models.map((model) => [model, `Only ${evidenceName(model)}`])];
setOptions(find("#lookup-form [name=model]", HTMLSelectElement), modelOptions);

export const lookup = new AddressedView("lookup", draw);

/** @param {import("./ask.js").State} state */
async function draw(state) {
  const signal = next();
  const area = find("#answer");
  area.ariaBusy = "true";
  const found = await lookUp(state, signal).catch((/** @type {Error} */ error) => error);
  if (signal.aborted) {
    return;
  }
  area.ariaBusy = null;
  const signature = found instanceof Error ? found.message : JSON.stringify(found ?? null);
  if (signature !== drawn) { // the same answer keeps its unfolded sentences
    drawn = signature;
    refill(area, found instanceof Error ? failure(found) : cards(found));
  }
}

/**
 * @param {import("./ask.js").State} state
 * @param {AbortSignal} signal
 */
async function lookUp({ q = "", pair = "", model }, signal) {
  if (!q.trim()) {
    return undefined;
  }
  /** @type {Answer[]} */
  const [answer] = await call("v1/candidates", { ...pairOf(pair), model, explain: true, queries: [q] }, signal);
  return { answer, entries: answer.from && answer.to ? await entriesFor(answer, signal) : undefined };
}

/** @param {Awaited<ReturnType<typeof lookUp>>} found */
function cards(found) {
  if (!found) {
    return empty("Look up a word or a term",
      "Any form of it will do. You get its likeliest translations, and the evidence for each.");
  }
  const { answer, entries } = found;
  if (!find("#answer").contains(document.activeElement)) { // or else her change to the glossary is being announced
    announce(counted(answer.candidates.length, "candidate"));
  }
  return [card(answer), entries && glossaryCard(answer, entries)];
}

/**
 * The address at which a term is looked up.
 * @param {string} term
 * @param {Pair} pair
 */
export function lookupAddress(term, pair) {
  return addressOf("lookup", { q: term, pair: pairCode(pair) });
}

/** @param {Answer} answer */
function card(answer) {
  const seen = answer.occurrences ? ` · ${counted(answer.occurrences, "time")} in aligned sentences` : "";
  const unlikely = answer.candidates.slice(1).filter((c) => c.basis && (c.confidence ?? 0) < leastConfidence);
  const list = (/** @type {Explained[]} */ candidates) =>
    h("ol", { class: "candidates" }, candidates.map((c) => candidate(c, answer, c === answer.candidates[0])));
  return h("div", { class: "card" },
    h("div", { class: "heading" },
      h("h2", { lang: answer.from }, answer.query),
      Boolean(answer.from && answer.to) && h("p", { class: "quiet direction" }, direction(answer), seen, " · ",
        h("a", { href: lookupAddress(answer.query, { from: answer.to, to: answer.from }) }, "Other direction"))),
    answer.candidates.length === 0 &&
      empty(`No translation of “${answer.query}”`, ...sentence(answer.hint ?? "choose other evidence"),
        " For a whole question, use ", h("a", { href: addressOf("search", { q: answer.query }) }, "Search"), "."),
    reading(answer) !== "" && h("p", { class: "notice" }, `“${answer.query}” is ${reading(answer)}.`),
    answer.classes && h("p", { class: "quiet" }, `Closest classes: ${answer.classes.join("; ")}`),
    Boolean(answer.occurrences) && concordance(`All sentences with “${translated(answer)}”`,
      { from: answer.from, to: answer.to, source: translated(answer) }),
    list(answer.candidates.filter((c) => !unlikely.includes(c))),
    unlikely.length > 0 && h("details", { class: "unlikely", "data-key": `unlikely ${answer.query}` },
      h("summary", { class: "quiet" }, `${counted(unlikely.length, "more candidate")}, under 1% sure`),
      list(unlikely)));
}

/**
 * @param {Explained} c
 * @param {Answer} answer
 * @param {boolean} best its sentences are unfolded; the others' would push the ranking out of sight
 */
function candidate(c, answer, best) {
  const pair = { from: answer.from, to: answer.to };
  const shares = Object.entries(c.shares ?? {})
    .filter(([, share]) => share >= 0.005)
    .sort(([a], [b]) => models.indexOf(a) - models.indexOf(b));
  const aligned = Math.round(c.count ?? 0);
  const evidence = [
    aligned > 0 && `aligned ${counted(aligned, "time")}`,
    c.examples && counted(c.examples.length, "example"),
    c.context && "similar contexts",
  ];
  return h("li", {},
    h("div", { class: "ranked" },
      h("h3", { lang: pair.to },
        h("a", { href: lookupAddress(c.candidate, { from: pair.to, to: pair.from }) }, c.candidate)),
      h("div", { class: "track", "aria-hidden": "true" },
        h("div", { class: "bar", "--score": Math.min(1, c.basis ? c.confidence ?? 0 : c.score) },
          shares.map(([model, share]) => h("span", { class: model, "--share": share })))),
      c.basis ? h("span", { class: "score" }, sure(c)) : h("span", { class: "quiet" }, `score ${c.score.toFixed(2)}`),
      h("p", { class: "trust quiet" }, guessMark(c),
        c.basis ? inWords(c) : "one kind of evidence alone cannot tell how sure it is"),
      h("ul", { class: "legend quiet", "aria-label": "Its evidence" },
        shares.map(([model]) => h("li", { class: model }, evidenceName(model))))),
    glossaryButtons(c, answer),
    (c.examples ?? c.context) && h("details", best ? { open: "" } : {},
      h("summary", { class: "quiet" }, evidence.filter(Boolean).join(" · ")),
      c.examples && examples(c.examples, pair),
      c.examples &&
        concordance("All sentences with both terms", { ...pair, source: translated(answer), target: c.candidate }),
      c.context && h("p", { class: "quiet" }, `Both occur near: ${c.context.join(", ")}`)));
}
