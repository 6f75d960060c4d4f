// Lists of abstracts. Each opens from its title.

import { empty, h } from "./dom.js";
import { marked, source } from "./evidence.js";
import { number } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * @param {Hit[]} hits
 * @param {string} lang
 * @param {Element} [earlier] holds the list that this one replaces, whose open abstracts stay open
 */
export function hitList(hits, lang, earlier) {
  const open = /** @type {HTMLElement[]} */ ([...earlier?.querySelectorAll("details[open]") ?? []]);
  return h("ol", { class: "hits" }, hits.map(({ id, title = [], snippet }, i) => {
    const hasTitle = title.join("") !== "";
    const abstract = open.find((details) => details.dataset.id === id) ?? source(id);
    return listed(i + 1, abstract, h("h3", { lang }, hasTitle ? marked(title) : id),
      snippet && h("p", { lang }, marked(snippet)),
      hasTitle && h("p", { class: "quiet" }, id));
  }));
}

export const noAbstracts = () =>
  empty("No abstracts are stored yet", "You can add some under ", h("a", { href: "#files" }, "Files"), ".");

/**
 * One item of a list of abstracts.
 * @param {number} rank
 * @param {HTMLElement} abstract as source makes it
 * @param {HTMLElement} title
 * @param {...Child} more
 */
export function listed(rank, abstract, title, ...more) {
  abstract.firstElementChild?.replaceWith(h("summary", {}, title));
  return h("li", {}, h("span", { class: "quiet", "aria-hidden": "true" }, number(rank)), abstract, more);
}
