// Abstracts: those that are stored, by where and when they came.

import { call, latest } from "./api.js";
import { announce, empty, fillWhenLoaded, find, h, setOptions } from "./dom.js";
import { source } from "./evidence.js";
import { collectionOptions, counted, language, moment, number } from "./words.js";

const pageSize = 25;
const next = latest();
const form = find("#abstracts-form", HTMLFormElement);
const fields = [...form.elements].filter((e) => e instanceof HTMLInputElement || e instanceof HTMLSelectElement);

/** @param {Record<string, string>} selection */
export function abstractsLink(selection) {
  return `#abstracts?${new URLSearchParams(Object.entries(selection).filter(([, value]) => value))}`;
}

const chosen = () => Object.fromEntries(fields.map((field) => [field.name, field.value.trim()]));

form.addEventListener("submit", (event) => {
  event.preventDefault();
  location.hash = abstractsLink(chosen());
});
form.addEventListener("change", () => form.requestSubmit());

/** @type {View} */
export const abstracts = {
  show(params) {
    fields.forEach((field) => (field.value = params.get(field.name) ?? ""));
    const signal = next();
    const skip = Number(params.get("skip")) || 0;
    const list = () => call("v1/list", { ...chosen(), skip, top: pageSize }, signal);
    fillWhenLoaded(find("#listed"), signal, async () => page(await list(), skip));
  },
  update(status) {
    setOptions(find("#abstracts-form [name=collection]", HTMLSelectElement), collectionOptions(status));
  },
};

/**
 * @param {Listing} listing
 * @param {number} skip
 */
function page({ total, abstracts }, skip) {
  announce(counted(total, "abstract"));
  if (abstracts.length === 0) {
    return empty("No abstracts match these filters", "Choose another collection, file or date.");
  }
  const end = skip + abstracts.length;
  /** @type {(label: string, to: number) => HTMLElement} */
  const pageLink = (label, to) => h("a", { href: abstractsLink({ ...chosen(), skip: to ? String(to) : "" }) }, label);
  return h("section", { class: "card" },
    h("div", { class: "heading" },
      h("h2", {}, `${number(skip + 1)}–${number(end)} of ${counted(total, "abstract")}`),
      h("span", { class: "turns" },
        skip > 0 && pageLink("Newer", Math.max(0, skip - pageSize)),
        end < total && pageLink("Older", end))),
    h("ol", { class: "hits" }, abstracts.map((a, i) =>
      h("li", {},
        h("span", { class: "quiet", "aria-hidden": "true" }, number(skip + i + 1)),
        h("h3", {}, a.title),
        h("p", { class: "quiet" }, a.languages.map(language).join(", "), a.origins.flatMap(origin)),
        source(a.id)))));
}

/** @param {Origin} from */
function origin({ collection, file, added }) {
  const link = file !== undefined && h("a", { href: abstractsLink({ file }), title: file }, file.split("/").at(-1));
  return [` · ${collection}`, link && ", ", link, added !== undefined && `, ${moment(added)}`];
}
