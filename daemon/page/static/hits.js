// Lists of abstracts. Each opens from its title.

import { empty, h } from "./dom.js";
import { marked, source } from "./evidence.js";
import { number } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * @param {Hit[]} hits
 * @param {string} lang
 * @param {Element} [earlier] as in listed
 */
export function hitList(hits, lang, earlier) {
  return h("ol", { class: "hits" }, hits.map(({ id, title = [], snippet }, i) => {
    const hasTitle = title.join("") !== "";
    return listed({ rank: i + 1, id, earlier }, h("h3", { lang }, hasTitle ? marked(title) : id),
      snippet && h("p", { lang }, marked(snippet)),
      hasTitle && h("p", { class: "quiet" }, id));
  }));
}

export const noAbstracts = () =>
  empty("No abstracts are stored yet", "You can add some under ", h("a", { href: "#files" }, "Files"), ".");

/**
 * One item of a list of abstracts.
 * @param {{rank: number, id: string, earlier?: Element}} item earlier holds the list that is being replaced, whose
 *   open abstracts stay open
 * @param {HTMLElement} title
 * @param {...Child} more
 */
export function listed({ rank, id, earlier }, title, ...more) {
  const abstract = earlier?.querySelector(`details[open][data-id="${CSS.escape(id)}"]`) ?? source(id);
  abstract.firstElementChild?.replaceWith(h("summary", {}, title));
  return h("li", {}, h("span", { class: "quiet", "aria-hidden": "true" }, number(rank)), abstract, more);
}
