// The dialog that shows how much of each branch has a term in the reviewer's language.

import { call, latest } from "./api.js";
import { fillWhenLoaded, find, h, table } from "./dom.js";
import { filterByBranch, pair } from "./filters.js";
import { language, number, pairOf } from "./words.js";

/** A flat thesaurus has as many branches as concepts. Only the largest are shown. */
const shownBranches = 200;
const dialog = find("#coverage", HTMLDialogElement);
const next = latest();

/**
 * Shows the branches under the last of some concepts, or under each thesaurus if there are none.
 * @param {Coverage[]} trail the rows that the reviewer has opened
 */
async function show(trail) {
  const signal = next();
  const lang = pairOf(pair.value).from;
  const { thesaurus, concept } = trail.at(-1) ?? {};
  find("#coverage-title").textContent = `Concepts with a term in ${language(lang)}`;
  await fillWhenLoaded(find("#coverage-rows"), signal, async () => {
    /** @type {Coverage[]} */
    const rows = await call("v1/reviews/coverage", { lang, thesaurus, concept }, signal);
    const isTop = (/** @type {Coverage} */ row) => row.concept === (concept ?? "");
    const shown = rows.filter((row, i) => i <= shownBranches || isTop(row));
    return [
      trail.length > 0 && h("button", { type: "button", click: () => show(trail.slice(0, -1)) }, "‹ Back"),
      table(["Branch", "With a term", "Proposals"],
        shown.map((row) => tableRow(row, isTop(row), () => show([...trail, row])))),
      shown.length < rows.length &&
        h("p", { class: "quiet" }, `And ${number(rows.length - shown.length)} smaller branches.`),
    ];
  });
  find("#coverage-title").focus();
}

/**
 * @param {Coverage} row
 * @param {boolean} isTop
 * @param {() => void} open
 */
function tableRow(row, isTop, open) {
  const name = row.branch[row.branch.length - 1];
  const share = `${Math.floor(100 * row.named / Math.max(1, row.concepts))}%`; // 100% means all
  const filter = () => {
    dialog.close();
    filterByBranch(row.branch);
  };
  return h("tr", { class: isTop ? "whole" : "" },
    h("th", { scope: "row" },
      isTop || row.concepts === 1 ? name : h("button", { type: "button", class: "branch", click: open }, name)),
    h("td", {},
      h("progress", { value: row.named, max: row.concepts, "aria-label": `${name}: ${share}` }),
      `${share}: ${number(row.named)} of ${number(row.concepts)}`,
      row.accepted > 0 && h("span", { class: "quiet" }, `, ${number(row.accepted)} by your decisions`)),
    h("td", {}, h("button", { type: "button", "aria-label": `Show the proposals in ${name}`, click: filter }, "Show")));
}

find("#show-coverage").addEventListener("click", () => {
  dialog.showModal();
  show([]);
});
find("#coverage-close").addEventListener("click", () => dialog.close());
