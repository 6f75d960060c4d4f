// Every aligned sentence that holds a term or a pair of terms, fetched a page at a time.

import { call } from "./api.js";
import { announce, failure, fill, h } from "./dom.js";
import { examples } from "./evidence.js";
import { counted } from "./words.js";

/**
 * A heading that unfolds into the sentences.
 * @param {string} title
 * @param {Pair & { source: string, target?: string }} query
 */
export function concordance(title, query) {
  const list = examples([], query);
  const note = h("div");
  const more = h("button", { click: load, hidden: "" }, "More sentences");
  const details = h("details", { class: "concordance" }, h("summary", { class: "quiet" }, title), list, note, more);
  let start = "";

  async function load() {
    if (details.ariaBusy) {
      return;
    }
    details.ariaBusy = "true";
    try {
      /** @type {Concordance} */
      const page = await call("v1/examples", { ...query, start });
      if (!start) {
        fill(list);
      }
      list.append(...examples(page.examples, query).children);
      start = page.next ?? "";
      const shown = `${counted(list.children.length, "sentence pair")} ${start ? "so far" : "in all"}`;
      fill(note, h("p", { class: "quiet" }, shown));
      announce(shown);
      more.textContent = "More sentences";
      more.hidden = !start;
    } catch (error) {
      start = "";
      fill(note, failure(error));
      more.textContent = "Start again";
      more.hidden = false;
    }
    details.ariaBusy = null;
  }

  details.addEventListener("toggle", load, { once: true });
  return details;
}
