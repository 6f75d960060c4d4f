// How numbers, times and languages are written.

const languages = new Intl.DisplayNames("en", { type: "language" });
const numbers = new Intl.NumberFormat("en");

/** @param {string} code */
export const language = (code) => (/^[a-z]{2,3}$/.test(code) ? languages.of(code) ?? code : code);

/** @param {string[]} codes */
export const languageList = (codes) => new Intl.ListFormat("en-GB").format(codes.map(language));

/** @param {number} n */
export const number = (n) => numbers.format(n);

/**
 * @param {number} n
 * @param {string} noun
 */
export const counted = (n, noun, plural = `${noun}s`) => `${number(n)} ${n === 1 ? noun : plural}`;

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {string | number} time */
export const moment = (time) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** @param {string} path */
export const fileName = (path) => (path === "-" ? "(no name)" : path.slice(path.lastIndexOf("/") + 1));

/** @param {string} action */
export const verdict = (action) => ({ accept: "Accepted", reject: "Rejected", undo: "Undone" })[action] ?? "Added";

/** @param {Pair} pair */
export const direction = ({ from, to }) =>
  (from === to ? `${language(from)}, as it stands` : `${language(from)} → ${language(to)}`);

/** @param {Pair} pair */
export const pairCode = ({ from, to }) => (from && to ? `${from}-${to}` : "");

/**
 * Reads what pairCode wrote. The empty code leaves both languages to the daemon.
 * @param {string} code
 * @returns {Pair}
 */
export function pairOf(code) {
  const [from, to = ""] = code.split("-");
  return { from, to };
}

/**
 * A concept's preferred term, in the language in which the report gives its path.
 * @param {Concept} concept
 */
export const label = (concept) => (concept.terms?.en ?? Object.values(concept.terms ?? {})[0] ?? [concept.id])[0];

/**
 * A concept's definition in a language, or else in English or any other. It is empty if there is none.
 * @param {Concept} concept
 */
export const definition = ({ definitions = {} }, lang = "en") =>
  definitions[lang] ?? definitions.en ?? Object.values(definitions)[0] ?? "";

/**
 * The choices of a menu of directions: both of each pair.
 * @param {Pair[]} pairs
 */
export const directionOptions = (pairs) =>
  pairs.flatMap((pair) => [pair, { from: pair.to, to: pair.from }]).map((pair) => [pairCode(pair), direction(pair)]);

/**
 * The pairs that can be asked about: the store's, and then the others of the built-in vocabulary.
 * @param {Status} status
 */
export function askablePairs({ pairs, builtin_languages = [] }) {
  const builtin = builtin_languages.filter((lang) => lang !== "en").map((from) => ({ from, to: "en" }));
  return [...pairs, ...builtin.filter((pair) => !pairs.some((own) => pairCode(own) === pairCode(pair)))];
}
