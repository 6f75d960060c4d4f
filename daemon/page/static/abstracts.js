// Abstracts: those that are stored, by where and when they came.

import { call, latest } from "./api.js";
import { AddressedView, addressOf } from "./ask.js";
import { announce, empty, fillWhenLoaded, find, h } from "./dom.js";
import { listed, noAbstracts } from "./hits.js";
import { counted, fileName, languageList, moment, number } from "./words.js";

const pageSize = 25;
const next = latest();

const view = new AddressedView("abstracts", ({ file = "", collection, since, skip }) => {
  const signal = next();
  const request = { file: file.trim(), collection, since, skip: Number(skip) || 0, top: pageSize };
  fillWhenLoaded(find("#listed"), signal, async () => page(await call("v1/list", request, signal), request.skip));
});

export { view as abstracts };

/**
 * A link to the abstracts that came in a file.
 * @param {string} file
 */
export const fileLink = (file) => h("a", { href: addressOf("abstracts", { file }), title: file }, fileName(file));

/**
 * @param {Listing} listing
 * @param {number} skip
 */
function page({ total, abstracts }, skip) {
  announce(counted(total, "abstract"));
  if (abstracts.length === 0) {
    return Object.keys(view.state).length === 0
      ? noAbstracts()
      : empty("No abstracts match these filters", "Choose another collection, file or date.");
  }
  const end = skip + abstracts.length;
  /** @type {(label: string, to: number) => HTMLElement} */
  const pageLink = (label, to) =>
    h("a", { href: addressOf("abstracts", { ...view.state, skip: String(to) }) }, label);
  return h("section", { class: "card" },
    h("h2", {}, `${number(skip + 1)}–${number(end)} of ${counted(total, "abstract")}`),
    h("ol", { class: "hits" }, abstracts.map((a, i) =>
      listed({ rank: skip + i + 1, id: a.id, earlier: find("#listed") }, h("h3", {}, a.title),
        h("p", { class: "quiet" }, `${a.id} · ${languageList(a.languages)}`, a.origins.flatMap(origin))))),
    h("p", { class: "turns" },
      skip > 0 && pageLink("‹ Newer", Math.max(0, skip - pageSize)),
      end < total && pageLink("Older ›", end)));
}

/** @param {Origin} from */
function origin({ collection, file, added }) {
  const link = file !== undefined && fileLink(file);
  return [` · collection ${collection}`, link && ", ", link, added !== undefined && `, ${moment(added)}`];
}
