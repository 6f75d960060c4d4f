// Sentence pairs, and the abstracts that they come from.

import { call } from "./api.js";
import { failure, h } from "./dom.js";
import { language } from "./words.js";

/** @param {Marked} pieces */
export function marked(pieces) {
  return pieces.map((piece, i) => (i % 2 ? h("mark", {}, piece) : piece));
}

/**
 * @param {Example[]} list
 * @param {Pair} pair
 */
export function examples(list, pair) {
  return h("ul", { class: "examples" }, list.map((example) =>
    h("li", { class: "example" },
      side(example.source, pair.from),
      side(example.target, pair.to),
      source(example.document))));
}

/**
 * A sentence, unless the example is from an abstract that lacks its language.
 * @param {Marked | null} pieces
 * @param {string} lang
 */
const side = (pieces, lang) => (pieces?.join("") ? h("p", { lang, dir: "auto" }, marked(pieces)) : undefined);

/**
 * An abstract's id, which unfolds into the abstract.
 * @param {string} id
 */
export function source(id) {
  const summary = h("summary", { class: "quiet" }, h("span", { class: "screen-reader" }, "The abstract "), id);
  const details = h("details", { "data-id": id }, summary);
  details.addEventListener("toggle", async () => {
    details.append(await withCounterpart(id).catch(failure));
  }, { once: true });
  return details;
}

/** @type {(id: string) => Promise<Abstract>} */
const fetchAbstract = (id) => call(`v1/abstracts?${new URLSearchParams({ id })}`);

/**
 * An abstract in each of its languages, and beside it the abstract that was found to translate it.
 * @param {string} id
 */
async function withCounterpart(id) {
  const abstract = await fetchAbstract(id);
  const other = abstract.counterpart;
  const theirs = other ? sides(await fetchAbstract(other), `, from its counterpart ${other}`) : [];
  return h("div", { class: "abstract" }, sides(abstract, ""), theirs);
}

/**
 * @param {Abstract} abstract
 * @param {string} note follows each language's name
 */
function sides({ title = {}, text = {}, keywords = {} }, note) {
  return Object.keys({ ...title, ...text, ...keywords }).map((lang) =>
    h("div", {},
      h("div", { class: "caption" }, language(lang), note),
      h("div", { lang, dir: "auto" }, lang in title && h("strong", {}, title[lang]), text[lang]),
      lang in keywords && h("p", { class: "quiet" }, "Keywords: ", h("span", { lang }, keywords[lang].join("; ")))));
}
