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
  const details = h("details", {}, summary);
  details.addEventListener("toggle", async () => {
    details.append(await call(`v1/abstracts?${new URLSearchParams({ id })}`).then(sides, failure));
  }, { once: true });
  return details;
}

/** @param {Abstract} abstract */
function sides({ title = {}, text = {} }) {
  return h("div", { class: "abstract" }, Object.keys({ ...title, ...text }).map((lang) =>
    h("div", {},
      h("div", { class: "caption" }, language(lang)),
      h("div", { lang, dir: "auto" }, lang in title && h("strong", {}, title[lang]), text[lang]))));
}
