// The dialog that asks what to do when a decision is stale, or would destroy something.

import { fill, find, h, onSingleClick, table } from "./dom.js";
import { counted, moment, verdict } from "./words.js";

/** @typedef {"proceed" | "skip" | "cancel"} ConflictChoice */

const dialog = find("#conflict", HTMLDialogElement);
const proceed = find("#conflict-proceed");
const skip = find("#conflict-skip");

/** The rows of a comparison. @type {[string, (d: ProposalState) => string][]} */
const comparedFields = [
  ["Decision", (d) => (d.action ? verdict(d.action) : "Open")],
  ["Term", (d) => d.term],
  ["Translation", (d) => d.translation],
  ["Kind", (d) => d.kind],
  ["Place", (d) => (d.concept ? `${d.path?.replaceAll(" > ", " › ") ?? ""} (${d.concept})` : "No parent")],
  ["Preferred", (d) => (d.preferred ? "Yes" : "")],
  ["By", (d) => d.by ?? ""],
  ["Note", (d) => d.note ?? ""],
];

/**
 * Whether a conflict is about something that would be destroyed. The others are about a stale decision.
 * @param {Conflict} conflict
 */
export const needsConfirm = ({ reason }) => ["deletes", "orphans", "not-yours"].includes(reason);

/**
 * Shows conflicts and waits for the reviewer's choice. Either all of them need confirmation, or none does.
 * @param {Conflict[]} conflicts
 * @param {number} others how many decisions of the same step have no conflict
 * @returns {Promise<ConflictChoice>}
 */
export function askAbout(conflicts, others) {
  const isLoss = needsConfirm(conflicts[0]);
  const onlyChanged = conflicts.every((c) => c.reason === "changed");
  find("#conflict-title").textContent = isLoss ? "Are you sure?" : "Nothing has been stored yet";
  fill(find("#conflict-list"), conflicts.map(isLoss ? describeLoss : describeStale));
  find("#conflict-others").textContent =
    others > 0 && !isLoss ? `Unless you cancel, your ${counted(others, "other decision")} will be stored.` : "";
  skip.hidden = isLoss;
  skip.textContent = onlyChanged ? "Show the new proposal" : "Keep what is stored";
  proceed.hidden = conflicts.some((c) => !c.yours && !c.now?.action); // there is nothing left to undo
  if (isLoss) {
    proceed.textContent = conflicts.some((c) => c.reason === "deletes") ? "Delete" : "Go ahead";
  } else {
    proceed.textContent = onlyChanged ? "Store it as I saw it" : "Replace it with mine";
  }
  dialog.returnValue = "cancel";
  dialog.showModal();
  // The dialog may open while the reviewer is typing, so no button gets the focus.
  find("#conflict-title").focus();
  return new Promise((resolve) => {
    const answer = () => resolve(/** @type {ConflictChoice} */ (dialog.returnValue || "cancel"));
    dialog.addEventListener("close", answer, { once: true });
  });
}

/** @param {Conflict} conflict */
function describeLoss({ reason, now, orphans = [] }) {
  const term = `“${now?.term}”`;
  return h("section", {},
    reason === "deletes" && h("p", {}, `${term} was added by hand, so undoing it deletes it.`),
    reason === "not-yours" &&
      h("p", {}, `You are about to undo a decision on ${term} that was made by ${now?.by}.`),
    reason === "not-yours" && now?.note && h("p", { class: "quiet" }, `Its note: ${now.note}`),
    orphans.length > 0 && [
      h("p", {}, `With this change to ${term}, these terms lose their concept, and exports leave them out:`),
      h("ul", {}, orphans.map((d) => h("li", { lang: d.lang }, d.term))),
    ]);
}

/** @param {Conflict} conflict */
function describeStale({ reason, seen, now, yours }) {
  const mine = reason === "changed" ? seen : yours ?? seen;
  let event = "has changed since you saw it";
  if (now?.action && now.made) {
    event = `was ${verdict(now.action).toLowerCase()} ${now.by ? `by ${now.by} ` : ""}on ${moment(now.made)}`;
  } else if (reason === "decided") {
    event = now ? "has been reopened since you saw it" : "has been deleted since you saw it";
  }
  return h("section", {},
    h("p", {}, `“${(seen ?? now)?.term}” ${event}.`),
    mine && now && comparison(mine === yours ? "Yours" : "You saw", mine, now));
}

/**
 * A table with two states of a proposal side by side, in which the differences are marked.
 * @param {string} title of the first
 * @param {ProposalState} mine
 * @param {ProposalState} now
 */
function comparison(title, mine, now) {
  const rows = comparedFields.flatMap(([name, read]) => {
    const values = [read(mine), read(now)];
    const cell = (/** @type {string} */ value) =>
      h("td", {}, value && values[0] !== values[1] ? h("mark", {}, value) : value);
    return values.some(Boolean) ? [h("tr", {}, h("th", { scope: "row" }, name), values.map(cell))] : [];
  });
  return table(["", title, "Now"], rows);
}

for (const choice of ["proceed", "skip", "cancel"]) {
  onSingleClick(find(`#conflict-${choice}`), () => dialog.close(choice));
}
