// The translated query: its blocks, nested as its tree is, with the operators between them.

import { block } from "./block.js";
import { fill, h } from "./dom.js";
import { direction } from "./words.js";

const operators = { and: "AND", or: "OR", not: "NOT", ranked: "AND" };

/**
 * Lists a translation's blocks. Those that are left out come last, apart from the operators.
 * @param {Translation} translation
 * @param {HTMLElement[]} blocks one for each group
 */
function layout({ groups, tree }, blocks) {
  /**
   * @param {QueryNode} node
   * @returns {HTMLElement | undefined}
   */
  function required({ operator, operands = [], group }) {
    if (!operator) {
      return groups[group].left_out ? undefined : blocks[group];
    }
    const parts = operands.map(required).filter((part) => part !== undefined);
    return parts.length < 2 ? parts[0] : h("ul", { class: "operands" }, parts.map((part, i) =>
      h("li", {}, i > 0 && h("span", { class: `operator ${operator}` }, operators[operator]), part)));
  }
  const leftOut = blocks.filter((_, i) => groups[i].left_out);
  return [
    required(tree ?? { operator: "ranked", operands: groups.map((_, group) => ({ group })), group: 0 }),
    leftOut.length > 0 && h("div", { class: "not-required", role: "group", "aria-label": "Not required" },
      h("p", { class: "caption" }, "Not required"), leftOut),
  ];
}

/**
 * @param {Translation} first as it is before any edit
 * @param {import("./edits.js").Edits} edits
 * @param {() => void} startOver
 */
export function blocksCard(first, edits, startOver) {
  const blocks = first.groups.map((group) => block(group, first, edits));
  const reset = h("button", { type: "button", click: startOver }, "Reset");
  const list = h("div");
  const isRanked = !first.tree || first.tree.operator === "ranked";
  const element = h("section", { class: "card" },
    h("div", { class: "heading" },
      h("h2", {}, "Translated query ", h("span", { class: "quiet" }, direction(first))),
      reset),
    h("p", { class: "quiet" }, "Select a translation to switch it off. ", isRanked
      ? "PubMed gets the likely ones, joined by these operators. " +
        "The abstracts below are ranked, and need not match every block."
      : "Only the likely ones decide what is found."),
    list);
  let laidOut = "";

  /**
   * Moves the blocks only if an edit has changed the operators, since that takes the focus from them.
   * @param {Translation} latest
   */
  function update(latest) {
    reset.disabled = !edits.any;
    blocks.forEach((b, i) => b.update(latest.groups[i]));
    const shape = JSON.stringify([latest.tree, latest.groups.map((group) => group.left_out)]);
    if (shape !== laidOut) {
      const focused = list.querySelector(":focus");
      laidOut = shape;
      fill(list, layout(latest, blocks.map((b) => b.element)));
      /** @type {HTMLElement | null} */ (focused)?.focus();
    }
  }

  return { element, update };
}
