// Files: adding them, what became of those that came in, and downloads.

import { fileLink } from "./abstracts.js";
import { find, h } from "./dom.js";
import { offerDownload, showDownloads } from "./downloads.js";
import { entryCount, notes, resourceSummary } from "./file_kinds.js";
import { draw, outcome, problemList } from "./parts.js";
import { updateUploads } from "./uploads.js";
import { counted, fileName, moment } from "./words.js";

/** The earlier files are folded away. */
const shownDeliveries = 8;

/** @type {View} */
export const files = {
  show(params) {
    offerDownload(params.get("download") ?? "");
  },
  update(s) {
    updateUploads(s);
    showDownloads(s);
    if (!find("#files").hidden) {
      draw("#lately", [s.lately, s.rejected, s.warned], () => lately(s));
      draw("#imported", s.resources, () => imported(s.resources));
    }
  },
};

/** @param {Status} s */
function lately({ lately = [], rejected, warned = [] }) {
  const rows = lately.map((d, i) => {
    const isLatest = lately.findIndex(({ file }) => file === d.file) === i; // the problems are of the last reading
    return delivery(d, isLatest ? [...rejected, ...warned].find(({ file }) => file === d.file) : undefined);
  });
  const earlier = rows.splice(shownDeliveries);
  return [
    rows.length > 0 ? h("ul", { class: "arrivals" }, rows) : h("p", { class: "quiet" }, "None yet."),
    earlier.length > 0 && h("details", {},
      h("summary", {}, counted(earlier.length, "earlier file")),
      h("ul", { class: "arrivals" }, earlier)),
  ];
}

/**
 * @param {Delivery} d
 * @param {Rejection} [rejection]
 */
function delivery(d, rejection) {
  const hasAbstracts = !d.glossary && d.added + d.revised + d.unchanged > 0;
  return h("li", {},
    h("h3", { title: d.file }, hasAbstracts ? fileLink(d.file) : fileName(d.file)),
    h("p", {}, d.glossary ? `${entryCount(d.added)} for your glossary` : outcome(d, d.rejected)),
    h("p", { class: "quiet" }, moment(d.time), !d.glossary && ` · collection ${d.collection}`),
    rejection && h("details", {},
      h("summary", {}, rejection.count > 0 ? "What was wrong" : "Warnings"),
      problemList(rejection)));
}

/** @param {Resource[]} resources */
function imported(resources) {
  const rows = resources.map((r) => h("li", {},
    h("h3", {}, r.name),
    h("p", {}, resourceSummary(r)),
    r.notes && h("details", {}, h("summary", {}, "How it was read"), notes(r))));
  return rows.length > 0 ? h("ul", { class: "arrivals" }, rows) : h("p", { class: "quiet" }, "None yet.");
}
