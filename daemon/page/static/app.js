// The frame: shows the view that the address names, and keeps every view told of the daemon's status.

import { abstracts } from "./abstracts.js";
import { call } from "./api.js";
import { fill, find, sentence } from "./dom.js";
import { showEstimation } from "./estimation.js";
import { files } from "./files.js";
import { lookup } from "./lookup.js";
import { review } from "./review.js";
import { search } from "./search.js";
import { status } from "./status.js";
import { firstView, showWelcome } from "./welcome.js";
import { counted } from "./words.js";

/** @type {Map<string, View>} */
const views = new Map(Object.entries({ review, lookup, search, abstracts, files, status }));
let timer = 0;
/** @type {Status | undefined} */
let lastStatus;

function route() {
  const [named, query] = location.hash.slice(1).split("?");
  const shown = views.has(named) ? named : firstView(lastStatus);
  if (shown !== named) {
    history.replaceState(null, "", `#${shown}`); // Back and Reload return to it, whatever is stored meanwhile
  }
  for (const name of views.keys()) {
    find(`#${name}`).hidden = name !== shown;
    find(`nav a[href="#${name}"]`).ariaCurrent = name === shown ? "page" : null;
  }
  if (lastStatus) {
    showWelcome(lastStatus);
  }
  document.title = `${find(`#${shown}-title`).textContent} · bilex`;
  scrollTo(0, 0);
  views.get(shown)?.show?.(new URLSearchParams(query));
}

/** @param {unknown} [message] */
function warn(message) {
  const warning = find("#warning");
  const content = message ? sentence(message) : [];
  if (warning.dataset.said !== String(message)) { // a screen reader would say it again
    warning.dataset.said = String(message);
    warning.hidden = !message;
    fill(warning, content);
  }
}

/** Asks for the status: each second while that is on show, seldom otherwise, and not while the page is hidden. */
async function poll() {
  try {
    /** @type {Status} */
    const s = await call("v1/status");
    lastStatus = s;
    const doing = [
      s.temporary && "sample, not kept",
      counted(s.documents, "abstract"),
      s.queue && `${counted(s.queue, "file")} queued`,
      s.estimating && "re-estimating",
    ];
    find("#pulse").textContent = doing.filter(Boolean).join(" · ");
    warn(s.paused ? `Nothing new is stored for now: ${s.paused}` : s.faults?.join("; "));
    showWelcome(s);
    showEstimation(s);
    views.forEach((view) => view.update(s));
  } catch (error) {
    warn(error);
  }
  clearTimeout(timer);
  timer = setTimeout(() => document.hidden || poll(), find("#status").hidden && find("#files").hidden ? 10000 : 1000);
}

function navigate() {
  route();
  poll();
}

await poll(); // the views need its languages
navigate();
addEventListener("hashchange", navigate);
addEventListener("storechange", poll); // this tab has stored a file, or its re-estimation has ended
document.addEventListener("visibilitychange", () => document.hidden || poll());
