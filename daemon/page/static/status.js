// Status: growth, the queue, re-estimation, rejected files and past reports.

import { call } from "./api.js";
import { chart } from "./chart.js";
import { failure, find, h, table } from "./dom.js";
import { draw, problemList } from "./parts.js";
import { counted, language, languageList, moment, number, pairOf } from "./words.js";

const shownFiles = 50;
const shownReports = 24;

/** @type {View} */
export const status = {
  update(s) {
    if (find("#status").hidden) {
      return;
    }
    draw("#waiting", [s.queue, s.folders, s.skipped, s.paused], () => queue(s));
    draw("#rejected", [s.rejected, s.warned], () => rejected([...s.rejected, ...(s.warned ?? [])]));
    draw("#holdings", [s.languages, s.pairs, s.collections, s.resources, megabytes(s)], () => holdings(s));
    call("page/history").then(drawPast, (error) => draw("#reports", String(error), () => failure(error)));
  },
};

/** @param {Past} past */
function drawPast({ growth, reports }) {
  /** @type {[string, "abstracts" | "sentences" | "lemmas"][]} */
  const series = [["Abstracts", "abstracts"], ["Sentence pairs", "sentences"], ["Distinct words", "lemmas"]];
  draw("#growth", growth.map((r) => ({ ...r, time: moment(r.time) })), () =>
    series.map(([title, field]) => chart(title, growth.map((r) => ({ time: Date.parse(r.time), value: r[field] })))));
  draw("#reports", reports, () => pastReports(reports));
}

/** @param {Status} s */
function queue(s) {
  return [
    h("p", {},
      s.queue ? `${counted(s.queue, "file")} waiting to be read.` : "No file is waiting.",
      s.paused !== undefined && " Reading is paused."),
    s.skipped > 0 &&
      h("p", { class: "quiet" }, `${counted(s.skipped, "PubMed record")} in English only skipped so far.`),
    h("p", { class: "quiet" }, "Watching:"),
    h("ul", {}, s.folders.map((folder) => h("li", {}, h("code", {}, folder)))),
  ];
}

/** @param {Rejection[]} files */
function rejected(files) {
  const list = files.slice(0, shownFiles).map((rejection) => {
    const { file, count, warned = 0 } = rejection;
    const amounts = [count && counted(count, "problem"), warned && counted(warned, "warning")].filter(Boolean);
    const details = h("details", {},
      h("summary", {}, h("code", {}, file), " ", h("span", { class: "quiet" }, amounts.join(", "))),
      problemList(rejection));
    details.open = files.length <= 5 && count + warned <= 5;
    return details;
  });
  const rest = files.length - list.length;
  if (files.length === 0) {
    return h("p", { class: "quiet" }, "None.");
  }
  return [...list, rest > 0 && h("p", { class: "quiet" }, `And ${counted(rest, "more file")}.`)];
}

/** @param {PastReport[]} files */
function pastReports(files) {
  /** @type {Map<string, PastReport[]>} */
  const reports = new Map();
  files.forEach((file) => reports.set(file.made + file.pair, [file, ...(reports.get(file.made + file.pair) ?? [])]));
  const rows = [...reports.values()].slice(0, shownReports).map((formats) => {
    const when = moment(formats[0].made);
    const { from, to } = pairOf(formats[0].pair);
    return [when, languageList([from, to]), formats.map(({ id, ending }) =>
      h("a", { href: `page/reports/${id}`, "aria-label": `${ending} of ${when}` }, ending))];
  });
  return [
    table(["Written", "Languages", "Files"], rows) ||
      h("p", { class: "quiet" }, "None yet. By default one is written each Monday."),
    reports.size > rows.length &&
      h("p", { class: "quiet" }, `The report folder has ${number(reports.size - rows.length)} more.`),
  ];
}

/** @param {Status} s */
const megabytes = (s) => number(Math.ceil(s.bytes / 2 ** 20));

/** @param {Status} s */
function holdings(s) {
  return [
    table(["Language", "Abstracts", "Words"],
      s.languages.map((l) => [language(l.lang), number(l.documents), number(l.tokens)])),
    table(["Languages", "Abstracts in both", "Linked to a counterpart"], s.pairs.map((p) =>
      [languageList([p.from, p.to]), number(p.documents), number(p.counterparts)])),
    table(["Collection", "Abstracts"], Object.entries(s.collections).map(([name, n]) => [name, number(n)])),
    table(["Resource", "Kind", "Entries"], s.resources.map((r) => [r.name, r.kind, number(r.entries)])),
    ...s.resources.filter((r) => r.kind === "thesaurus" && !r.detailed).map((r) => h("p", { class: "notice" },
      `${r.name} was imported by release 1.0.0, which kept no definitions, addresses or regional tags. `,
      "Importing it again under that name adds them.")),
    h("p", { class: "quiet" }, `${megabytes(s)} MB on disk · bilex ${s.version}`),
  ];
}
