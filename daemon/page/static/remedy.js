// The daemon words its messages for a terminal: a cause, and remedies that name flags and commands. The page keeps
// the clauses that name none, and points to those of its own controls that do what the others name.
//
// A field stands for the flag that has its name (pair for from and to), and may list more flags in data-flags.
// A link in the navigation lists in data-commands the commands whose work its view does.

import { direction, language } from "./words.js";

/** The daemon puts users' text in quotation marks. That is shown as it is, whatever it looks like. */
const quoted = /"(?:[^"\\]|\\.)*"|“[^”]*”/g;
const flag = /(?<![^\s(])--([a-z][a-z-]*)/g;
const command = /`(?:bilexctl )?([^`\s]*)[^`]*`|\bbilexctl\b/g;
const daemonName = /(?<![\w/])bilexd(?![\w/]|\.\w)/g;
/** Languages as the daemon names them: de-en, but not in a file's name; "from de to en"; "no de abstract". */
const directionCode = /(?<!\S)([a-z]{2})-([a-z]{2})(?![\w/-]|\.\w)/g;
const fromToCodes = /\bfrom ([a-z]{2}) to ([a-z]{2})\b/g;
const languageCode = /(?<=\bno )[a-z]{2}(?= abstract)/g;
const clauseBoundary = /([:;.?]\s+|, (?:or|and|which|then) )/;

/** @param {string} text */
const isForTerminal = (text) => text.search(flag) >= 0 || text.search(command) >= 0;

/**
 * Rewords a message for the page.
 * @param {string} message
 * @returns {{text: string, fields: string[], views: HTMLAnchorElement[], needsOperator: boolean}} text may be empty;
 *   fields are labels in the view on show; views are links of the navigation; needsOperator says that the page has
 *   nothing for a command
 */
export function forThePage(message) {
  /** @type {string[]} */
  const quotations = [];
  const masked = message.replace(quoted, (text) => `"${quotations.push(text) - 1}"`);
  const flags = [...masked.matchAll(flag)].map((match) => match[1]);
  const commands = [...masked.matchAll(command)].map((match) => match[1]);
  const views = [...document.querySelectorAll("a")].filter((link) => lists(link.dataset.commands, commands));
  return {
    text: withoutTerminal(masked)
      .replace(daemonName, "bilex")
      .replace(directionCode, (_, from, to) => direction({ from, to }))
      .replace(fromToCodes, (_, from, to) => `from ${language(from)} to ${language(to)}`)
      .replace(languageCode, language)
      .replace(/"(\d+)"/g, (_, i) => quotations[i]),
    fields: labelsFor(flags),
    views: views.filter((link) => !link.ariaCurrent),
    needsOperator: commands.length > 0 && views.length === 0,
  };
}

/** @param {string} message */
function withoutTerminal(message) {
  const pieces = message.replace(/ \([^()]*\)/g, (aside) => (isForTerminal(aside) ? "" : aside)).split(clauseBoundary);
  let text = "";
  let boundary = ""; // the one after the last clause that was kept
  let isDropped = false;
  for (let i = 0; i < pieces.length; i += 2) {
    const needsTheLast = pieces[i - 1] === ", which " || (text === "" && pieces[i - 1]?.startsWith(","));
    isDropped = isForTerminal(pieces[i]) || (isDropped && needsTheLast);
    if (!isDropped) {
      text += boundary + pieces[i];
      boundary = pieces[i + 1];
    }
  }
  return boundary?.startsWith("?") ? `${text}?` : text;
}

/**
 * @param {string | undefined} list words with spaces between them
 * @param {string[]} wanted
 */
const lists = (list, wanted) => list?.split(" ").some((word) => wanted.includes(word));

/** @param {string[]} flags */
function labelsFor(flags) {
  /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
  const fields = document.querySelectorAll("main > section:not([hidden]) label:not([hidden]) > :is(input, select)");
  const labels = [...fields]
    .filter(({ name, dataset }) => lists(`${name === "pair" ? "from to" : name} ${dataset.flags ?? ""}`, flags))
    .flatMap((field) => [...field.parentElement?.childNodes ?? []].find((node) => node instanceof Text) ?? [])
    .map((text) => text.data.trim());
  return [...new Set(labels)].filter(Boolean);
}
