// Look-up: a term's candidates, each with the models' shares, its example sentences and its glossary buttons.

import { call, latest } from "./api.js";
import { questionForm } from "./ask.js";
import { concordance } from "./concordance.js";
import { guessMark, reading, trust } from "./confidence.js";
import { announce, empty, fillWhenLoaded, find, h, sentence, setOptions } from "./dom.js";
import { examples } from "./evidence.js";
import { entriesFor, glossaryButtons, glossaryCard, glossaryChanger, translated } from "./glossary.js";
import { counted, direction, pairCode, pairOf, percent } from "./words.js";

// Copied from models/generation/kinds.go by go generate.
const models = ["parallel", "dictionary", "context", "thesaurus", "spelling", "subword"];
const next = latest();

const modelOptions = [["", "combined"], ...models.map((model) => [model, model])];
setOptions(find("#lookup-form [name=model]", HTMLSelectElement), modelOptions);

export const lookup = questionForm("lookup", lookUp);

/**
 * @param {Record<string, string>} question
 * @returns {Promise<void>}
 */
function lookUp({ q, pair, model }) {
  const signal = next();
  const change = glossaryChanger(() => lookUp({ q, pair, model }));
  return fillWhenLoaded(find("#answer"), signal, async () => {
    if (!q.trim()) {
      return empty("Look up a word or a term",
        "Any inflection will do. You get its likeliest translations, and the evidence for each.");
    }
    /** @type {Answer[]} */
    const [answer] = await call("v1/candidates", { ...pairOf(pair), model, explain: true, queries: [q] }, signal);
    const hasDirection = Boolean(answer.from && answer.to);
    const glossary = hasDirection && glossaryCard(answer, await entriesFor(answer, signal), change);
    announce(counted(answer.candidates.length, "candidate"));
    if (answer.candidates.length === 0) {
      return [empty(`No translation of “${q}”`, ...sentence(answer.hint ?? "try another model")), glossary];
    }
    return [card(answer, change), glossary];
  });
}

/**
 * The address at which a term is looked up.
 * @param {string} term
 * @param {Pair} pair
 */
export function lookupAddress(term, pair) {
  return `#lookup?${new URLSearchParams({ q: term, pair: pairCode(pair) })}`;
}

/**
 * @param {Answer} answer
 * @param {import("./glossary.js").Change} change
 */
function card(answer, change) {
  const seen = answer.occurrences ? ` · ${counted(answer.occurrences, "time")} in aligned sentences` : "";
  return h("div", { class: "card" },
    h("div", { class: "heading" },
      h("h2", { lang: answer.from }, answer.query),
      h("p", { class: "quiet" }, direction(answer) + seen)),
    reading(answer) !== "" && h("p", { class: "notice" }, `“${answer.query}” is ${reading(answer)}.`),
    answer.classes && h("p", { class: "quiet" }, `Closest classes: ${answer.classes.join("; ")}`),
    Boolean(answer.occurrences) && concordance(`All sentences with “${translated(answer)}”`,
      { from: answer.from, to: answer.to, source: translated(answer) }),
    h("ol", { class: "candidates" }, answer.candidates.map((c, rank) => candidate(c, answer, rank === 0, change))));
}

/**
 * @param {Explained} c
 * @param {Answer} answer
 * @param {boolean} best its sentences are unfolded; the others' would push the ranking out of sight
 * @param {import("./glossary.js").Change} change
 */
function candidate(c, answer, best, change) {
  const pair = { from: answer.from, to: answer.to };
  const shares = Object.entries(c.shares ?? {})
    .filter(([, share]) => share >= 0.005)
    .sort(([a], [b]) => models.indexOf(a) - models.indexOf(b));
  const aligned = Math.round(c.count ?? 0);
  const evidence = [
    aligned > 0 && `aligned ${counted(aligned, "time")}`,
    c.examples && counted(c.examples.length, "example"),
    c.context && "shared context",
  ];
  return h("li", {},
    h("div", { class: "ranked" },
      h("h3", { lang: pair.to },
        h("a", { href: lookupAddress(c.candidate, { from: pair.to, to: pair.from }) }, c.candidate)),
      h("div", { class: "track", "aria-hidden": "true" }, // the legend says the same
        h("div", { class: "bar", "--score": Math.min(1, c.score) },
          shares.map(([model, share]) => h("span", { class: model, "--share": share })))),
      h("span", { class: "score" },
        h("span", { class: "screen-reader" }, "Score "), c.score < 0.005 ? "<1%" : percent(c.score)),
      h("p", { class: "trust quiet" }, guessMark(c), trust(c)),
      h("ul", { class: "legend quiet", "aria-label": "Each model's share" },
        shares.map(([model, share]) => h("li", { class: model }, `${model} ${percent(share)}`)))),
    glossaryButtons(c, answer, change),
    (c.examples ?? c.context) && h("details", best ? { open: "" } : {},
      h("summary", { class: "quiet" }, evidence.filter(Boolean).join(" · ")),
      c.examples && examples(c.examples, pair),
      c.examples &&
        concordance("All sentences with both terms", { ...pair, source: translated(answer), target: c.candidate }),
      c.context && h("p", { class: "quiet" }, `Both stand near: ${c.context.join(", ")}`)));
}
