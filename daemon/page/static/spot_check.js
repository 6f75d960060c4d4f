// A spot check: the reviewer judges a random sample of the listed proposals, and may then accept the rest in one step.

import { call } from "./api.js";
import { acceptRest, undoDecisions } from "./decisions.js";
import { failure, fill, find, h, onSingleClick } from "./dom.js";
import { recall, remember } from "./session.js";
import { counted, number, percent } from "./words.js";

const notice = find("#spot-check");
const accept = find("#spot-check-accept", HTMLButtonElement);
const undo = find("#spot-check-undo");
const refusal = find("#spot-check-refusal");

/**
 * The check under way. Once its rest is accepted, it has a result.
 * @type {{drawn: KeptSpotCheck, sample: Item[], result?: {items: Item[], leftOut: number}} | undefined}
 */
let check;

/**
 * Draws a sample of what passes the filters.
 * @param {ProposalQuery} query
 * @param {AbortSignal} signal
 * @returns {Promise<KeptSpotCheck>}
 */
export async function drawSpotCheck({ by_concept, reverse, ...filter }, signal) {
  /** @type {SpotCheck} */
  const drawn = await call("v1/reviews/sample", filter, signal);
  signal.throwIfAborted();
  const rest = drawn.rest.map(({ term, lang, kind, path, concept, confidence }) => ({
    term,
    lang,
    place: `${kind === "concept" ? "under" : "for"} ${path?.at(-1) ?? concept}, ${percent(confidence)}`,
  }));
  return { ...drawn, rest };
}

/** @returns {KeptSpotCheck | undefined} the one that was under way before Reload */
export const unfinishedSpotCheck = () => recall("spot-check");

/**
 * Makes a spot check the one under way, and returns the items of its sample.
 * @param {KeptSpotCheck} drawn
 * @param {(proposal: Proposal) => Item} itemOf
 */
export function beginSpotCheck(drawn, itemOf) {
  remember("spot-check", drawn);
  check = { drawn, sample: drawn.sample.map(itemOf) };
  fill(refusal);
  fill(find("#spot-check summary"), `The other ${number(drawn.rest.length)}`);
  fill(find("#spot-check ul"), drawn.rest.map(({ term, lang, place }) =>
    h("li", {}, h("span", { lang }, term), " ", h("span", { class: "quiet" }, place))));
  return [...check.sample];
}

/** Drops a check whose rest is not accepted, since another list takes the place of its sample. */
export function leaveSample() {
  remember("spot-check", undefined);
  check = check?.result ? check : undefined;
  showSpotCheck();
}

/** @param {Item} item */
function isRight({ proposed, stored }) {
  const fields = /** @type {const} */ (["kind", "concept", "term", "translation"]);
  return stored?.action === "accept" && fields.every((field) => stored[field] === proposed[field]);
}

/**
 * Whether an item's decision is the one that it got with the rest of a spot check.
 * @param {Item} item
 */
const isUnread = (item) => Boolean(item.stored?.spot_check);

export function showSpotCheck() {
  if (check?.result && !check.result.items.some(isUnread)) {
    check = undefined; // it has been undone
  }
  notice.hidden = !check;
  if (!check) {
    return;
  }
  const { drawn, sample, result } = check;
  const judged = sample.filter((item) => item.stored);
  const wrong = judged.filter((item) => !isRight(item)).length;
  let text = `Spot check of ${number(sample.length + drawn.rest.length)} proposals: judge these ${sample.length}. ` +
    `So far ${judged.length} judged, ${wrong} rejected or corrected; at most ${drawn.most_wrong} may be.`;
  if (result) {
    text = `Accepted ${counted(result.items.length, "proposal")} after the spot check.` +
      (result.leftOut > 0 ? ` Left out ${number(result.leftOut)} that had changed or been decided since.` : "");
  } else if (wrong > drawn.most_wrong) {
    text += " That is too many to accept the others unread. Try a higher confidence, or one kind.";
  }
  find("#spot-check-state").textContent = text;
  accept.textContent = `Accept the other ${number(drawn.rest.length)}`;
  accept.disabled = judged.length < sample.length || wrong > drawn.most_wrong || notice.ariaBusy === "true";
  accept.hidden = find("#spot-check details").hidden = Boolean(result);
  undo.hidden = !result;
}

/**
 * Connects the notice's buttons.
 * @param {() => void} reload fetches the list anew
 */
export function onSpotCheckEnd(reload) {
  /** @param {(current: NonNullable<typeof check>) => Promise<unknown>} change */
  const run = (change) => async () => {
    if (!check || notice.ariaBusy) {
      return;
    }
    notice.ariaBusy = "true";
    showSpotCheck();
    try {
      await change(check);
      fill(refusal);
      reload();
    } catch (error) {
      fill(refusal, failure(error));
    }
    notice.ariaBusy = null;
    showSpotCheck();
  };
  onSingleClick(accept, run(async (current) => (current.result = await acceptRest(current.drawn.id))));
  onSingleClick(undo, run(({ result }) => undoDecisions(result?.items.filter(isUnread) ?? [])));
  onSingleClick(find("#spot-check-close"), run(async () => (check = undefined)));
}
