// A question's blocks, nested as its tree is, with the operators between them.

import { block } from "./block.js";
import { h } from "./dom.js";
import { direction } from "./words.js";

/**
 * @param {Translated} translation
 * @param {boolean} forDatabase an engine, unlike a database, ranks by all words of a query that has no operators
 * @param {Omit<import("./block.js").Editing, "pair" | "canRequire">} editing
 * @param {HTMLElement} reset
 */
export function blocksCard(translation, forDatabase, editing, reset) {
  const { groups, from, to, unused_changes: unused } = translation;
  const tree = translation.tree ?? { operator: "ranked", operands: groups.map((_, group) => ({ group })), group: 0 };
  const isBoolean = tree.operator !== "ranked";
  const ranksAll = !isBoolean && !forDatabase;
  const operators = { and: "AND", or: "OR", not: "NOT", ranked: forDatabase ? "AND" : "OR" };
  const canRequire = forDatabase && !isBoolean;
  const blocks = groups.map((group, i) => block(group, i, { ...editing, pair: { from, to }, canRequire }));
  const isSearched = (/** @type {number} */ i) => ranksAll || !groups[i].left_out;

  /**
   * @param {QueryNode} node
   * @returns {HTMLElement | undefined}
   */
  function nested({ operator, operands = [], group }) {
    if (!operator) {
      return isSearched(group) ? blocks[group] : undefined;
    }
    const parts = operands.map(nested).filter((part) => part !== undefined);
    return parts.length < 2 ? parts[0] : h("ul", { class: "operands" }, parts.map((part, i) =>
      h("li", {}, i > 0 && h("span", { class: `operator ${operator}` }, operators[operator]), part)));
  }

  const optional = blocks.filter((_, i) => !isSearched(i));
  return h("section", { class: "card" },
    h("div", { class: "heading" },
      h("h2", {}, "Blocks ", h("span", { class: "quiet" }, direction(translation))),
      reset),
    h("p", { class: "quiet" },
      from === to && "Your query is in English, so it is searched as it stands, with headings and synonyms. ",
      "Any one term of a block is enough. Select a term to switch it off or on. ",
      isBoolean && "Your operators decide what is required.",
      ranksAll && "This engine ranks by all blocks, and by the single words of each phrase. It requires none."),
    unused && h("p", { class: "notice" },
      `Your changes to ${unused.join(", ")} are not used, because the query is now divided into other terms.`),
    nested(tree),
    optional.length > 0 && h("div", { class: "not-required", role: "group", "aria-label": "Optional blocks" },
      h("p", { class: "caption" }, "Optional: these do not narrow the search"), optional));
}
