// One proposal: as a line of the list, and in full with its sentences and its place in the thesaurus.

import { branch, latest } from "./api.js";
import { fill, find, h, sentence } from "./dom.js";
import { examples } from "./evidence.js";
import { historyOf } from "./history.js";
import { additionOf, pathOf } from "./item.js";
import { lookupAddress } from "./lookup.js";
import { counted, definition, label, language, moment, number, percent } from "./words.js";

const shownTerms = 8;
const shownSiblings = 6;
const next = latest();

/**
 * What a new edition has made of an acceptance: a label for the list, and an explanation.
 * @type {Record<string, [string, string] | undefined>}
 */
const statuses = {
  lost: [
    "lost its concept",
    "The thesaurus no longer has its concept, so exports leave it out. Correct it to move it to another.",
  ],
  "taken-over": ["taken over", "The thesaurus has taken it over."],
  "partly-taken-over": ["partly taken over", "The thesaurus has taken over one of its terms. Exports add the other."],
};

/** @param {Addition} p */
const languagesOf = (p) => ({ from: p.lang, to: p.other_lang });

/** @param {Item} item */
export const lookupAddressOf = (item) => lookupAddress(additionOf(item).term, languagesOf(item.proposed));

/**
 * @param {Item} item
 * @param {boolean} isMarked
 * @param {Record<string, string | number | ((event: any) => void)>} attributes
 */
export function row(item, isMarked, attributes) {
  const { evidence, decision } = item;
  const a = additionOf(item);
  let state = evidence ? percent(evidence.confidence) : "undone";
  if (decision) {
    state = statuses[decision.status ?? ""]?.[0] ?? `${decision.action}ed`;
  }
  const classes = ["row", a.kind, decision?.action, decision?.status, isMarked && "marked"].filter(Boolean).join(" ");
  return h("div", { id: `proposal-${a.id}`, role: "option", class: classes, ...attributes },
    h("span", { class: "tick", title: "Mark (X)" }, isMarked && h("span", { class: "screen-reader" }, "marked: ")),
    h("span", { class: "term", lang: a.lang }, a.term),
    h("span", { class: "state quiet" }, state),
    a.translation
      ? h("span", { class: "quiet", lang: a.other_lang }, a.translation)
      : h("span", { class: "quiet absent" }, `${language(a.lang)} only`),
    h("span", { class: "kind" }, a.kind));
}

/**
 * The heading above the items of one concept. The keys and screen readers skip it.
 * @param {Item} item
 * @param {() => void} mark
 */
export function groupHeading(item, mark) {
  const { concept } = item.evidence ?? additionOf(item);
  const path = item.evidence?.path ?? pathOf(item);
  return h("div", { class: "group", "aria-hidden": "true", title: "Mark all of this concept (G)", click: mark },
    concept ? [path.at(-1) ?? "", " ", h("code", {}, concept)] : "No parent is likely");
}

/** @param {Item} item */
export function showProposal(item) {
  const { evidence } = item;
  const a = additionOf(item);
  const kinds = {
    translation: `First ${language(a.lang)} term for a concept`,
    synonym: `${language(a.lang)} synonym`,
    concept: "New concept",
  };
  const signal = next();
  fill(find("#proposal"),
    h("header", { class: a.kind },
      h("span", { class: "badge" }, kinds[/** @type {keyof typeof kinds} */ (a.kind)]),
      h("div", {},
        h("h2", {}, h("span", { lang: a.lang }, a.term), h("span", { class: "lang caption" }, a.lang)),
        a.translation !== "" && h("p", { class: "meaning" },
          h("span", { lang: a.other_lang }, a.translation),
          h("span", { class: "lang caption" }, a.other_lang))),
      h("p", { class: "confidence quiet" },
        evidence && [
          h("strong", {}, percent(evidence.confidence)), "confidence", h("br"),
          `seen ${counted(evidence.frequency, "time")}`, h("br"),
        ],
        h("a", { href: lookupAddressOf(item) }, "Look it up"))),
    decisionNotice(item),
    h("section", {}, h("h3", { class: "caption" }, "In the abstracts"), sentences(item)),
    place(item, signal),
    historyOf(a.id, signal));
  find("#proposal").scrollTop = 0;
}

/**
 * Who decided what, when and why.
 * @param {Item} item
 */
function decisionNotice({ proposed, decision: d, added }) {
  if (!d) {
    return undefined;
  }
  const done = d.action === "reject" ? "Rejected" : added ? "Added" : "Accepted";
  const status = statuses[d.status ?? ""];
  const replaced = added ? [] : [
    d.term !== proposed.term && proposed.term,
    d.translation !== proposed.translation && proposed.translation,
  ].filter(Boolean);
  return h("div", { class: `notice ${d.action} ${d.status ?? ""}` },
    h("p", {},
      done, replaced.length > 0 && ` in place of “${replaced.join(" = ")}”`,
      d.preferred && " as the preferred term", d.by && ` by ${d.by}`, ` on ${moment(d.made)}.`),
    d.note && h("p", { class: "note" }, d.note),
    status && h("p", {}, h("strong", {}, status[1])));
}

/** @param {Item} item */
function sentences({ proposed, evidence, decision, added }) {
  if (evidence?.examples.length) {
    return examples(evidence.examples, languagesOf(proposed));
  } else if (evidence || added) {
    return h("p", { class: "quiet" },
      added ? "It was never proposed." : "There is no example: it was found by its spelling, or in unpaired text.");
  }
  return h("p", { class: "quiet" },
    decision ? "Examples are kept only for open proposals." : "It is open again. Refresh to see its sentences.");
}

/**
 * Shows the report's own path at once, and the concept's terms and definition when they have come.
 * @param {Item} item
 * @param {AbortSignal} signal
 */
function place(item, signal) {
  const a = additionOf(item);
  const shown = h("div", {});
  const { parents = [], duplicates = [], parent_confidence: parentConfidence = 0 } = item.evidence ?? {};
  const named = (/** @type {Placement} */ p) => `${p.label} (${p.concept})`;
  const others = parents.filter((parent) => parent.concept !== a.concept).map(named);
  const isProposedParent = parentConfidence > 0 && a.kind === "concept" && a.concept === item.evidence?.concept;
  if (a.concept) {
    const path = pathOf(item).length ? pathOf(item) : [a.concept];
    fill(shown, tree(a, path.map((name) => ({ id: "", terms: { en: [name] } })), undefined));
    branch(a.thesaurus, a.concept, signal).then(
      (b) => fill(shown, tree(a, b.path, b.children), defined(b.path[b.path.length - 1], a.lang)),
      (error) => signal.aborted || shown.append(h("p", { class: "quiet" }, sentence(error))));
  } else {
    fill(shown, h("p", {}, "No parent is likely. Accepting it asks for one."));
  }
  const alternatives = `${a.concept ? "Or" : "Perhaps"} under ${others.join(", or ")}.`;
  return h("section", {},
    h("h3", { class: "caption" },
      "Its place", a.thesaurus !== "" && [" in ", h("span", { class: "name" }, a.thesaurus)]),
    shown,
    isProposedParent && h("p", { class: "others" }, `This parent is ${percent(parentConfidence)} likely to be right.`),
    others.length > 0 && h("p", { class: "others quiet" }, alternatives),
    duplicates.length > 0 && a.kind === "concept" &&
      h("p", { class: "others duplicates" }, `It may duplicate ${duplicates.map(named).join(", or ")}. ` +
        "If so, correct it to a term for that concept."));
}

/**
 * @param {Concept} concept
 * @param {string} lang
 */
function defined(concept, lang) {
  const text = definition(concept, lang);
  return text !== "" && h("p", { class: "definition" }, h("strong", {}, label(concept)), ": ", text);
}

/**
 * The way down to the concept, with the proposed term where it would go.
 * @param {Addition} a
 * @param {Concept[]} path
 * @param {Concept[] | undefined} children undefined while only the path's labels are known
 */
function tree(a, path, children) {
  const added = h("ins", { lang: a.lang }, h("span", { class: "screen-reader" }, "proposed: "), a.term);
  const steps = path.map((concept, depth) => {
    const here = depth === path.length - 1;
    return h("li", { "--depth": depth, class: here ? "here" : "" },
      here ? h("strong", {}, label(concept)) : label(concept), " ", h("code", {}, concept.id),
      here && a.kind !== "concept" && children && terms(concept, a, added));
  });
  if (a.kind === "concept") {
    const siblings = children?.filter((child) => child.id !== `bilex:${a.id}`) ?? [];
    steps.push(h("li", { "--depth": path.length }, added));
    if (siblings.length > 0) {
      const names = some(siblings.map(label), shownSiblings);
      steps.push(h("li", { "--depth": path.length, class: "quiet" }, `beside ${names}`));
    }
  }
  return h("ol", { class: "tree" }, steps);
}

/**
 * @param {Concept} concept
 * @param {Addition} a
 * @param {HTMLElement} added
 */
function terms(concept, a, added) {
  return h("dl", { class: "terms" }, [a.other_lang, a.lang].filter(Boolean).flatMap((lang) => {
    const others = (concept.terms?.[lang] ?? []).filter((term) => lang !== a.lang || term !== a.term);
    return [
      h("dt", { class: "caption" }, lang),
      h("dd", {}, h("span", { lang }, some(others, shownTerms)), lang === a.lang && [" ", added]),
    ];
  }));
}

/**
 * @param {string[]} names
 * @param {number} most
 */
function some(names, most) {
  return names.slice(0, most).join(" · ") + (names.length > most ? ` and ${number(names.length - most)} more` : "");
}
