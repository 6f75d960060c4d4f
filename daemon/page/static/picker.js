// The field in which a concept is chosen: by its id, by a name in any language, or from its neighbours.

import { branch, call, latest } from "./api.js";
import { fill, find, h, sentence } from "./dom.js";
import { definition, label } from "./words.js";

const listed = 8;
/** Milliseconds without a key before the daemon is asked. One letter would match most names of a large thesaurus. */
const typingPause = 120;
const field = find("#correction [name=concept]", HTMLInputElement);
const said = find("#chosen");
const choices = find("#choices");
const next = latest();

/** @typedef {{thesaurus: string, concept: Concept}} Picked */

/** The thesaurus whose concept wins where several have a name. */
let preferred = "";
/** @type {Placement[]} */
let likely = [];
/** @type {Promise<Picked | undefined>} */
let picking = Promise.resolve(undefined);

/**
 * @param {{thesaurus: string, concept: string, name?: string, parents?: Placement[]}} start
 */
export function resetPicker({ thesaurus, concept, name, parents }) {
  preferred = thesaurus;
  likely = parents ?? [];
  field.value = name ?? concept;
  fill(choices);
  pick(concept ? (signal) => show(thesaurus, concept, signal) : search);
}

/** The concept that the field stands for. There is none if the field changes before that is known. */
export async function picked() {
  const asked = picking;
  const concept = await asked;
  return asked === picking ? concept : undefined;
}

/** @param {(signal: AbortSignal) => Promise<Picked | undefined>} look */
function pick(look) {
  const signal = next();
  fill(said);
  picking = look(signal).catch((error) => {
    if (!signal.aborted) {
      fill(said, sentence(error));
      fill(choices, suggestions());
    }
    return undefined;
  });
}

/**
 * @param {string} thesaurus
 * @param {Concept} concept
 */
function choose(thesaurus, concept) {
  field.value = label(concept);
  field.focus();
  pick((signal) => show(thesaurus, concept.id, signal));
}

/**
 * @param {string} title
 * @param {[string, Concept][]} concepts each after its thesaurus
 */
function chips(title, concepts) {
  const buttons = concepts.map(([thesaurus, c]) =>
    h("button", { type: "button", class: "chip", click: () => choose(thesaurus, c) }, label(c)));
  return buttons.length > 0 && h("div", { role: "group", "aria-label": title },
    h("h3", { class: "caption" }, title),
    h("div", { class: "chips" }, buttons));
}

const suggestions = () =>
  chips("Suggested", likely.map((p) => [p.thesaurus, { id: p.concept, terms: { en: [p.label] } }]));

/**
 * Shows a concept with its definition and its neighbours.
 * @param {string} thesaurus
 * @param {string} id
 * @param {AbortSignal} signal
 * @param {FoundConcept[]} others that the text in the field also finds
 */
async function show(thesaurus, id, signal, others = []) {
  const found = await branch(thesaurus, id, signal);
  const concept = found.path[found.path.length - 1];
  /** @type {(concepts: Concept[]) => [string, Concept][]} */
  const withThesaurus = (concepts) => concepts.map((c) => [found.thesaurus, c]);
  fill(said,
    h("strong", {}, label(concept)), " ", h("code", {}, id),
    h("span", { class: "quiet" }, ` in ${found.thesaurus}`),
    h("span", { class: "definition" }, definition(concept)));
  fill(choices,
    others.length > 0 && results(others),
    suggestions(),
    chips("Broader", withThesaurus(found.path.slice(0, -1))),
    chips("Narrower", withThesaurus(found.children)));
  return { thesaurus: found.thesaurus, concept };
}

/** @param {FoundConcept[]} found */
function results(found) {
  return h("div", { class: "found", role: "group", "aria-label": "Concepts found" }, found.map((c) =>
    h("button", { type: "button", title: definition(c), click: () => choose(c.thesaurus, c) },
      h("span", {},
        c.label, ![c.label, c.id].includes(c.matched) && ` · ${c.matched}`, " ", h("code", { class: "quiet" }, c.id)),
      h("span", { class: "quiet" }, [c.thesaurus, ...c.path.slice(0, -1)].join(" › ")))));
}

/**
 * Lists what the field's text finds. A text that is the whole id or name of one concept picks that.
 * @param {AbortSignal} signal
 */
async function search(signal) {
  const text = field.value.trim();
  if (!text) {
    fill(choices, suggestions());
    return undefined;
  }
  fill(said, "Searching…");
  await new Promise((resolve) => setTimeout(resolve, typingPause));
  /** @type {FoundConcept[]} */
  const found = await call("v1/reviews/concepts", { text, top: listed }, signal);
  const exact = found.filter((c) => c.exact);
  const own = exact.filter((c) => c.thesaurus === preferred);
  const meant = own.length ? own : exact;
  if (meant.length === 1) {
    return show(meant[0].thesaurus, meant[0].id, signal, found.filter((c) => c !== meant[0]));
  }
  fill(said, found.length ? "Choose one of these." : `No thesaurus has the concept “${text}”.`);
  fill(choices, found.length ? results(found) : suggestions());
  return undefined;
}

field.addEventListener("input", () => pick(search));

// The arrows go from the field through what was found.
find("#correction").addEventListener("keydown", (event) => {
  const stops = [field, ...choices.querySelectorAll(".found button")];
  const at = stops.findIndex((stop) => stop === event.target);
  const stop = stops[at + ({ ArrowDown: 1, ArrowUp: -1 }[event.key] ?? NaN)];
  if (at >= 0 && stop instanceof HTMLElement) {
    event.preventDefault();
    stop.focus();
  }
});
