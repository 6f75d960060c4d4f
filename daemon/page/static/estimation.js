// Re-estimation: asking for one, and showing how far it is. Files and Status both show it.

import { send } from "./api.js";
import { failure, h, onSingleClick } from "./dom.js";
import { draw } from "./parts.js";
import { counted, moment } from "./words.js";

const state = {
  /** @type {Status | undefined} */
  status: undefined,
  /** This tab's request is unanswered. */
  isAsked: false,
  /** Something was stored after that request had begun. */
  isAskedAgain: false,
  failure: "",
};
/** @type {NodeListOf<HTMLButtonElement>} */
const buttons = document.querySelectorAll("button.reestimate");
const isRunning = () => state.isAsked || state.status?.estimating !== undefined;

buttons.forEach((button) => onSingleClick(button, () => isRunning() || reestimate()));

/** Asks for a re-estimation that covers all that is stored by now. */
export async function reestimate() {
  state.isAskedAgain = true;
  while (state.isAskedAgain && !state.isAsked) {
    Object.assign(state, { isAsked: true, isAskedAgain: false, failure: "" });
    showEstimation();
    await send("v1/reestimate", {}).then((response) => response.text(), fail).catch(() =>
      fail(new Error("the re-estimation broke off: try again")));
    state.isAsked = false;
  }
  dispatchEvent(new Event("storechange"));
}

/** @param {Error} error */
function fail(error) {
  state.failure = error.message;
}

/** @param {Status} [status] */
export function showEstimation(status = state.status) {
  state.status = status;
  buttons.forEach((button) => (button.ariaDisabled = String(isRunning()))); // disabled would take the focus away
  for (const selector of ["#estimation", "#learning"]) {
    draw(selector, [status?.estimated, status?.estimating, state.isAsked, state.failure], progress);
  }
}

function progress() {
  const { estimated, estimating } = state.status ?? {};
  const step = estimating ? `Step ${estimating.done + 1} of ${estimating.of}: ${estimating.doing}` : "Starting";
  const done = { value: estimating?.done ?? 0, max: estimating?.of ?? 1 };
  return [
    isRunning() && h("p", {}, step),
    isRunning() && h("progress", { ...done, "aria-label": "Re-estimation" }),
    state.failure !== "" && failure(state.failure),
    h("p", { class: isRunning() ? "quiet" : "" }, estimated
      ? `The last ended on ${moment(estimated.finished)}, after ${estimated.seconds.toFixed(1)} s.`
      : "There has been none yet."),
    Boolean(estimated?.changes) &&
      h("p", { class: "quiet" }, `${counted(estimated?.changes ?? 0, "abstract")} added, revised or removed since.`),
  ];
}
