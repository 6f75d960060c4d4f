// Downloads: each export and the report, as a file.

import { send } from "./api.js";
import { failure, fill, find, h, sentence, setOptions } from "./dom.js";
import { directionOptions, pairOf } from "./words.js";

/**
 * @typedef {object} Download
 * @property {string} label
 * @property {string[]} formats
 * @property {"pair" | "name"} [needs] the field that says which languages or which thesaurus
 */

const tables = ["xlsx", "csv", "tsv", "json"];

/** By the name that the daemon has for each. @type {Record<string, Download>} */
const downloads = {
  report: { label: "The report: open proposals", formats: ["html", ...tables], needs: "pair" },
  changes: { label: "Accepted changes to a thesaurus", formats: [...tables, "skos"], needs: "name" },
  thesaurus: { label: "A thesaurus, with its accepted changes", formats: [...tables, "skos"], needs: "name" },
  glossary: { label: "Your glossary", formats: tables },
  lexicon: { label: "Words and their translations", formats: [...tables, "tbx", "synonyms"], needs: "pair" },
  terms: { label: "Terms and their translations", formats: [...tables, "tbx", "synonyms"], needs: "pair" },
  sentences: { label: "Aligned sentences", formats: [...tables, "tmx"], needs: "pair" },
  subwords: { label: "Subwords", formats: tables },
  abstracts: { label: "Abstracts", formats: ["text", "opensearch", "solr"] },
  mapping: { label: "An index definition for the abstracts", formats: ["opensearch"] },
  all: { label: "All of your data", formats: ["zip"] },
};

/** Each format's label, and its file ending where that is not its name. @type {Record<string, string[]>} */
const formats = {
  html: ["Web page"],
  xlsx: ["Excel"],
  csv: ["CSV"],
  tsv: ["Tab-separated text"],
  json: ["JSON"],
  skos: ["SKOS", "ttl"],
  tbx: ["TBX"],
  tmx: ["TMX"],
  synonyms: ["Synonyms for a search engine", "txt"],
  text: ["JSON Lines", "jsonl"],
  opensearch: ["For OpenSearch or Elasticsearch", "json"],
  solr: ["For Solr", "jsonl"],
  zip: ["Zip archive"],
};

const state = {
  /** The value of each field. @type {Record<string, string>} */
  chosen: {},
  /** @type {Status | undefined} */
  status: undefined,
  isBusy: false,
};
const form = find("#download-form", HTMLFormElement);
const said = find("#downloaded");

form.addEventListener("change", (event) => {
  const { name, value } = /** @type {HTMLSelectElement} */ (event.target);
  state.chosen[name] = value;
  showDownloads();
});
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!state.isBusy) {
    state.isBusy = true;
    showDownloads();
    fill(said, h("p", { class: "quiet" }, "Writing the file…"));
    fill(said, await download(state.chosen).catch(failure));
    state.isBusy = false;
    showDownloads();
  }
});

/**
 * Chooses a download, if there is one of that name, and moves to its button.
 * @param {string} what
 */
export function offerDownload(what) {
  if (Object.hasOwn(downloads, what)) {
    state.chosen = { what };
    showDownloads();
    find("#download-form button").focus();
  }
}

/** @param {Status} [status] */
export function showDownloads(status = state.status) {
  state.status = status;
  offer("what", Object.entries(downloads).map(([what, { label }]) => [what, label]));
  const { needs, formats: offered } = downloads[state.chosen.what];
  const thesauri = (status?.resources ?? []).filter((r) => r.kind === "thesaurus" && !r.extends?.length);
  offer("pair", needs === "pair" ? directionOptions(status?.pairs ?? []) : []);
  offer("name", needs === "name" ? thesauri.map(({ name }) => [name, name]) : []);
  offer("format", offered.map((format) => [format, formats[format][0]]));
  find("#download-form button").ariaDisabled = String(state.isBusy);
}

/**
 * Sets a field's options, and keeps the choice if it is among them. A field without options is hidden.
 * @param {string} name
 * @param {string[][]} options
 */
function offer(name, options) {
  const select = find(`#download-form [name=${name}]`, HTMLSelectElement);
  setOptions(select, options);
  state.chosen[name] = (options.find(([value]) => value === state.chosen[name]) ?? options[0] ?? [""])[0];
  select.value = state.chosen[name];
  find(`#download-form label:has([name=${name}])`).hidden = options.length === 0;
}

/** @param {Record<string, string>} chosen */
async function download({ what, pair, name, format }) {
  const response = await send(what === "report" ? "v1/report" : "v1/export", { what, name, format, ...pairOf(pair) });
  const content = await response.blob().catch(() => {
    throw new Error("the file broke off before its end, so it was not saved: try again, or choose another format");
  });
  const file = `${["bilex", what, pair].filter(Boolean).join("-")}.${formats[format][1] ?? format}`;
  const href = URL.createObjectURL(content);
  h("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  // A header's bytes arrive as Latin-1.
  const warning = Uint8Array.from(response.headers.get("Bilex-Warning") ?? "", (byte) => byte.charCodeAt(0));
  return [
    h("p", {}, `${file} is in your browser's downloads.`),
    warning.length > 0 && h("p", { class: "notice" }, sentence(new TextDecoder().decode(warning))),
  ];
}
