// One proposal: as a line of the list, and in full with its sentences and its place in the thesaurus.

import { branch, latest } from "./api.js";
import { fill, find, h } from "./dom.js";
import { examples } from "./evidence.js";
import { lookupAddress } from "./lookup.js";
import { counted, label, language, number, percent } from "./words.js";

const shownTerms = 8, shownSiblings = 6;
const next = latest();

/** @param {Addition} p */
const pairOf = (p) => ({ from: p.lang, to: p.other_lang });

/** @param {Item} item */
export const addressOf = ({ proposed }) => lookupAddress(proposed.term, pairOf(proposed));

/**
 * @param {Item} item
 * @param {Record<string, string | number | (() => void)>} attributes
 */
export function row({ proposed: p, evidence, review }, attributes) {
  const state = review ? `${review.action}ed` : evidence ? percent(evidence.confidence) : "undone";
  return h("div", { id: `proposal-${p.id}`, role: "option", class: `row ${p.kind} ${review?.action ?? ""}`, ...attributes },
    h("span", { class: "term", lang: p.lang }, review?.term ?? p.term),
    h("span", { class: "state quiet" }, state),
    h("span", { class: "quiet", lang: p.other_lang }, p.translation),
    h("span", { class: "kind" }, p.kind));
}

/** @param {Item} item */
export function showProposal(item) {
  const { proposed: p, evidence, review } = item;
  const term = review?.term ?? p.term, concept = review?.concept ?? p.concept;
  const kinds = { translation: `First ${language(p.lang)} term for a concept`, synonym: `${language(p.lang)} synonym`, concept: "New concept" };
  const path = concept === p.concept && evidence ? evidence.path : [concept];
  const place = h("div", {}, tree(p, term, path.map((name) => ({ id: "", terms: { en: [name] } })), undefined));
  const others = evidence?.parents?.filter((parent) => parent.concept !== concept) ?? [];
  fill(find("#proposal"),
    h("header", { class: p.kind },
      h("div", {},
        h("span", { class: "badge" }, kinds[/** @type {keyof typeof kinds} */ (p.kind)]),
        h("h2", {}, h("span", { lang: p.lang }, term), h("span", { class: "lang caption" }, p.lang)),
        h("p", { class: "meaning" }, h("span", { lang: p.other_lang }, p.translation), h("span", { class: "lang caption" }, p.other_lang))),
      h("p", { class: "confidence quiet" },
        evidence && [h("strong", {}, percent(evidence.confidence)), "confidence", h("br"), `seen ${counted(evidence.frequency, "time")}`, h("br")],
        h("a", { href: addressOf(item) }, "Look it up"))),
    review && h("p", { class: `notice ${review.action}` }, review.action === "accept" ? "Accepted" : "Rejected", term !== p.term && ` in place of “${p.term}”`, "."),
    h("section", {}, h("h3", { class: "caption" }, "In the abstracts"), sentences(item)),
    h("section", {}, h("h3", { class: "caption" }, "Its place in ", h("span", { class: "name" }, p.thesaurus)), place,
      others.length > 0 && h("p", { class: "others quiet" }, `Or under ${others.map((o) => `${o.label} (${o.concept})`).join(", or ")}.`)));
  find("#proposal").scrollTop = 0;
  branch(p.thesaurus, concept, next()).then((b) => fill(place, tree(p, term, b.path, b.children)), () => {}); // the report's own path stays
}

/** @param {Item} item */
function sentences({ proposed, evidence, review }) {
  if (evidence?.examples.length) {
    return examples(evidence.examples, pairOf(proposed));
  }
  const earlier = review ? "It was decided earlier, and reports no longer carry its sentences." : "It is open again. Refresh to see its sentences.";
  return h("p", { class: "quiet" }, evidence ? "No sentence pair shows it: it rests on spelling, or on unpaired text." : earlier);
}

/**
 * The way down to the concept, with the proposed term where it would go.
 * @param {Addition} p
 * @param {string} term
 * @param {Concept[]} path
 * @param {Concept[] | undefined} children undefined while only the path's labels are known
 */
function tree(p, term, path, children) {
  const added = h("ins", { lang: p.lang }, h("span", { class: "unseen" }, "proposed: "), term);
  const steps = path.map((concept, depth) => {
    const here = depth === path.length - 1;
    return h("li", { "--depth": depth, class: here ? "here" : "" },
      here ? h("strong", {}, label(concept)) : label(concept), " ", h("code", {}, concept.id),
      here && p.kind !== "concept" && children && terms(concept, p, added));
  });
  if (p.kind === "concept") {
    steps.push(h("li", { "--depth": path.length }, added));
    if (children?.length) {
      steps.push(h("li", { "--depth": path.length, class: "quiet" }, `beside ${some(children.map(label), shownSiblings)}`));
    }
  }
  return h("ol", { class: "tree" }, steps);
}

/**
 * @param {Concept} concept
 * @param {Addition} p
 * @param {HTMLElement} added
 */
function terms(concept, p, added) {
  return h("dl", { class: "terms" }, [p.other_lang, p.lang].flatMap((lang) => [
    h("dt", { class: "caption" }, lang),
    h("dd", {}, h("span", { lang }, some(concept.terms?.[lang] ?? [], shownTerms)), lang === p.lang && [" ", added]),
  ]));
}

/**
 * @param {string[]} names
 * @param {number} most
 */
function some(names, most) {
  return names.slice(0, most).join(" · ") + (names.length > most ? ` and ${number(names.length - most)} more` : "");
}
