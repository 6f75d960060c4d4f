// The translated query in another engine's syntax, to copy or to open in PubMed. The page itself never asks PubMed.

import { call, latest } from "./api.js";
import { fill, fillWhenLoaded, find, h } from "./dom.js";

const engine = find("#engines [name=engine]", HTMLSelectElement);
const field = find("#engines [name=field]", HTMLInputElement);
const copy = find("#copy", HTMLButtonElement);
const link = find("#open-pubmed", HTMLAnchorElement);
const written = h("textarea", {
  readonly: "",
  rows: 4,
  spellcheck: "false",
  "aria-label": "The query in that engine’s syntax",
});
const next = latest();
/** @type {TranslateRequest | undefined} */
let request;

engine.addEventListener("change", write);
field.addEventListener("input", write);
copy.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(written.value);
    fill(find("#copied"), "Copied");
  } catch { // a page on plain HTTP has no clipboard, unless it is on this machine
    written.focus();
    written.select();
    fill(find("#copied"), "Selected: copy it with the keyboard");
  }
});

/** @param {TranslateRequest | undefined} latestRequest without one, the card is hidden */
export function offerToEngines(latestRequest) {
  request = latestRequest;
  find("#engines").hidden = !request;
  if (request) {
    write();
  }
}

function write() {
  const signal = next();
  const isPubMed = engine.value === "pubmed";
  find("#engine-field").hidden = isPubMed;
  fill(find("#copied"));
  copy.disabled = true;
  link.hidden = true;
  return fillWhenLoaded(find("#written"), signal, async () => {
    /** @type {Translated} */
    const answer = await call("v1/translate", { ...request, engine: engine.value, field: field.value.trim() }, signal);
    written.value = (answer.written ?? "").trimEnd();
    copy.disabled = false;
    link.href = `https://pubmed.ncbi.nlm.nih.gov/?${new URLSearchParams({ term: written.value })}`;
    link.hidden = !isPubMed;
    return written;
  });
}
