// The kinds of file that can be added: how each is sent, and how the daemon's answer reads.

import { upload } from "./api.js";
import { h, sentence } from "./dom.js";
import { outcome, problemList } from "./parts.js";
import { counted, language, languageList, number } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * What a file gives, or would give.
 * @typedef {object} Yield
 * @property {string} summary
 * @property {Child[]} details
 * @property {boolean} fits the file has something of this kind
 * @property {boolean} [isUnlikely] it can be read so, but another kind that fits is better
 * @property {boolean} needsEstimation
 */

/**
 * @typedef {object} FileKind
 * @property {string} label
 * @property {string[]} fields the names of the options that apply
 * @property {(file: File, options: Record<string, string>, signal?: AbortSignal) => Promise<Yield>} send
 */

const shownEntries = 5;
/** In characters. Abstracts that have no more than this in any language are taken for the rows of a word list. */
const longestTerm = 60;

/**
 * They stand in the order in which they are tried on a new file: a dictionary's reader takes a thesaurus too.
 * @type {Record<string, FileKind>}
 */
export const fileKinds = {
  abstracts: { label: "Abstracts", fields: ["collection", "lang", "encoding"], send: sendAbstracts },
  thesaurus: {
    label: "A thesaurus",
    fields: ["name", "lang", "languages", "source", "separate", "encoding"],
    send: (file, options, signal) => sendResource(file, { ...options, kind: "thesaurus" }, signal),
  },
  dictionary: {
    label: "A dictionary",
    fields: ["name", "from", "to", "encoding"],
    send: (file, { from, to, ...options }, signal) =>
      sendResource(file, { ...options, kind: "dictionary", languages: `${from},${to}` }, signal),
  },
  glossary: { label: "Entries for my glossary", fields: ["from", "to", "encoding"], send: sendGlossary },
};

/** @type {FileKind["send"]} */
async function sendAbstracts(file, options, signal) {
  /** @type {Ingested} */
  const read = await upload("POST", "v1/abstracts", { ...options, name: file.name }, file, signal);
  const changes = read.added + read.revised + read.removed;
  const languages = Object.entries(read.preview?.languages ?? {}).map(([l, n]) => `${number(n)} in ${language(l)}`);
  const first = read.preview?.abstracts ?? [];
  return {
    summary: `Abstracts: ${outcome(read, read.count)}.`,
    details: [
      languages.length > 0 && h("p", { class: "quiet" }, `${languages.join(", ")}. It begins with:`),
      samples(first.map(beginning)),
      problemList(read),
    ],
    fits: changes + read.unchanged + read.skipped > 0,
    isUnlikely: first.length > 0 && first.every(isTerm),
    needsEstimation: changes > 0,
  };
}

/** @param {Abstract} abstract */
const isTerm = ({ title, text = {} }) => !title && Object.values(text).every((side) => side.length <= longestTerm);

/** @param {Abstract} abstract */
function beginning({ title, text }) {
  const shownLetters = 100;
  const shorten = (/** @type {string} */ t) => (t.length > shownLetters ? `${t.slice(0, shownLetters)}…` : t);
  return Object.values({ ...text, ...title }).map(shorten).join(" / ");
}

/** @param {string[]} lines */
const samples = (lines) => lines.length > 0 && h("ul", { class: "samples" }, lines.map((line) => h("li", {}, line)));

/** @type {FileKind["send"]} */
async function sendResource(file, options, signal) {
  const named = { ...options, name: options.name || file.name, file: file.name };
  /** @type {Resource} */
  const resource = await upload("PUT", "v1/resources", named, file, signal);
  const advice = resource.kind === "dictionary" && options.dry_run === "true" &&
    h("p", { class: "quiet" }, `If it should overrule all other sources, choose “${fileKinds.glossary.label}”.`);
  const details = [notes(resource), advice];
  return { summary: `${resourceSummary(resource)}.`, details, fits: true, needsEstimation: true };
}

/** @param {Resource} resource */
export function resourceSummary({ kind, entries, languages }) {
  return `A ${kind} with ${entryCount(entries)} in ${languageList(languages ?? [])}`;
}

/** @param {number} n */
export const entryCount = (n) => counted(n, "entry", "entries");

/** @param {Resource} resource */
export const notes = ({ notes = [] }) =>
  notes.length > 0 && h("ul", { class: "problems" }, notes.map((note) => h("li", {}, sentence(note))));

/** @type {FileKind["send"]} */
async function sendGlossary(file, options, signal) {
  /** @type {GlossaryEntry[]} */
  const entries = (await upload("POST", "v1/glossary/file", { ...options, name: file.name }, file, signal)) ?? [];
  const blocks = entries.filter((entry) => entry.action === "block").length;
  const lines = entries.slice(0, shownEntries).map((e) =>
    `${e.action}: ${e.source} (${language(e.from)}) → ${e.target} (${language(e.to)})`);
  return {
    summary: `${entryCount(entries.length)} for your glossary${blocks ? `, with ${counted(blocks, "block")}` : ""}.`,
    details: [
      samples(lines),
      h("p", { class: "quiet" }, "Your glossary overrules every other source. A general word list is a dictionary."),
    ],
    fits: entries.length > 0,
    needsEstimation: false,
  };
}
