// The dialog in which proposals are corrected or given a note, and in which a term is added.

import { fill, find, sentence, setOptions } from "./dom.js";
import { additionOf, groupOf, pathOf } from "./item.js";
import { picked, resetPicker } from "./picker.js";
import { store } from "./decisions.js";
import { reviewer } from "./reviewer.js";
import { counted, language } from "./words.js";

const dialog = find("#correction", HTMLDialogElement);
const form = find("#correction-form", HTMLFormElement);
const [term, translation, concept, note, preferred] = ["term", "translation", "concept", "note", "preferred"]
  .map((name) => find(`#correction [name=${name}]`, HTMLInputElement));
const [lang, kind] = ["lang", "kind"].map((name) => find(`#correction [name=${name}]`, HTMLSelectElement));
const refusal = find("#correction-refusal");
const reject = find("#correction-reject");
const kinds = [["term", "A term for the concept"], ["concept", "A new concept under it"]];

/** How many items the dialog is for. */
let allItems = 0;
/** How many of them are rejected. It becomes 0 once the reviewer edits more than the note. */
let rejectedItems = 0;

/** @typedef {import("./picker.js").Picked} Picked */

/**
 * Opens the dialog on one item, or on several that are to get one concept, kind or note.
 * @param {Item[]} items
 * @param {(skipped: Item[]) => void} done is called once they are stored
 * @param {"note"} [start] the field to start in
 */
export function correct(items, done, start) {
  const [first] = items;
  const a = additionOf(first);
  const isOne = items.length === 1;
  const sharesConcept = items.every((item) =>
    groupOf(item) === groupOf(first) && additionOf(item).concept === a.concept);
  const title = isOne ? "Decide with a correction or a note" : `Decide on ${counted(items.length, "term")}`;
  prepare(title, { terms: isOne, adds: false });
  showLanguages(a.lang, a.other_lang);
  setOptions(kind, isOne ? kinds : [["", "Each as it is"], ...kinds]);
  kind.value = !isOne ? "" : a.kind === "concept" ? "concept" : "term";
  term.value = a.term;
  translation.value = a.translation;
  showEarlierNote(isOne ? first.decision : undefined);
  const wasPreferred = (preferred.checked = isOne && Boolean(first.decision?.preferred));
  showPreferred();
  const hadNote = note.value !== "";
  const noted = () => ({ note: note.value, remove_note: hadNote && note.value.trim() === "" });
  rejectedItems = items.filter((item) => item.decision?.action === "reject").length;
  allItems = items.length;
  showDefaultButton();
  concept.required = isOne || items.some((item) => !additionOf(item).concept);
  const suggestions = [...first.evidence?.parents ?? [], ...first.evidence?.duplicates ?? []];
  resetPicker(sharesConcept
    ? { ...a, name: pathOf(first).at(-1), parents: suggestions }
    : { thesaurus: a.thesaurus, concept: "" });
  form.onsubmit = onSubmit((place) => items.map((item) => ({
    id: item.proposed.id, action: "accept", ...noted(), ...placed(additionOf(item), place),
    ...(isOne && { term: term.value, translation: translation.value }),
    ...((wasPreferred || preferred.checked) && { preferred: preferred.checked }),
  })), items, done);
  reject.onclick = () =>
    save(items.map((item) => ({ id: item.proposed.id, action: "reject", ...noted() })), items, done);
  dialog.showModal();
  const needsConcept = !isOne || !a.concept || first.decision?.status === "lost";
  (start ? note : needsConcept ? concept : term).select();
}

/**
 * Opens the dialog on a term that was never proposed.
 * @param {Pair} pair
 * @param {(skipped: Item[]) => void} done
 */
export function add(pair, done) {
  const other = () => (lang.value === pair.from ? pair.to : pair.from);
  prepare("Add a term or a concept", { terms: true, adds: true });
  setOptions(lang, [pair.from, pair.to].map((code) => [code, language(code)]));
  setOptions(kind, kinds);
  lang.onchange = () => showLanguages(lang.value, other());
  showLanguages(lang.value, other());
  term.value = translation.value = "";
  preferred.checked = false;
  showPreferred();
  showEarlierNote(undefined);
  rejectedItems = 0;
  showDefaultButton();
  concept.required = true;
  resetPicker({ thesaurus: "", concept: "" });
  form.onsubmit = onSubmit((place) => [{
    action: "add",
    lang: lang.value,
    other_lang: other(),
    term: term.value,
    translation: translation.value,
    note: note.value,
    preferred: preferred.checked,
    concept: place?.concept.id,
    thesaurus: place?.thesaurus,
    kind: kind.value === "concept" ? "concept" : undefined,
  }], [], done);
  dialog.showModal();
  term.focus();
}

/**
 * @param {string} title
 * @param {{terms: boolean, adds: boolean}} has
 */
function prepare(title, { terms, adds }) {
  find("#correction-title").textContent = title;
  find("#correction-terms").hidden = term.disabled = !terms;
  find("#correction-lang").hidden = !adds;
  reject.hidden = adds;
  find("#correction-accept").textContent = adds ? "Add" : "Accept";
  refusal.hidden = true;
}

/**
 * Puts the reviewer's own note into its field. Another's is only shown, so that it is not saved under this name.
 * @param {Decision | undefined} decision
 */
function showEarlierNote(decision) {
  const isOwn = (decision?.by ?? "") === reviewer();
  const earlier = find("#correction-earlier");
  note.value = (isOwn && decision?.note) || "";
  earlier.hidden = isOwn || !decision?.note;
  earlier.textContent = `Note by ${decision?.by || "an unnamed reviewer"}: ${decision?.note}`;
}

/** Offers the choice for one term of an existing concept. A new concept's own term is its preferred one anyway. */
function showPreferred() {
  find("#correction-preferred").hidden = term.disabled || kind.value === "concept";
}

/** Highlights the button that Enter presses. A note alone must not turn a rejection into an acceptance. */
function showDefaultButton() {
  reject.className = rejectedItems > 0 ? "primary" : "bad";
  find("#correction-accept").className = rejectedItems > 0 ? "good" : "primary";
}

/** The reviewer has corrected something, which only an acceptance can store. */
function noteCorrection() {
  rejectedItems = 0;
  showDefaultButton();
}

/**
 * @param {string} own
 * @param {string} other empty for a term that was added without one
 */
function showLanguages(own, other) {
  term.lang = own;
  translation.lang = other;
  translation.disabled = !other;
  find("#term-label").textContent = `${language(own)} term`;
  find("#translation-label").textContent = other ? `In ${language(other)}, if known` : "Translation";
}

/**
 * The concept and the kind that the dialog gives an addition.
 * A term is a synonym if its concept already has one in its language.
 * @param {Addition} a
 * @param {Picked | undefined} place
 */
function placed(a, place) {
  const where = place && { concept: place.concept.id, thesaurus: place.thesaurus };
  if (kind.value === "term" && a.kind === "concept") {
    return { ...where, kind: !place || place.concept.terms?.[a.lang]?.length ? "synonym" : "translation" };
  }
  // Without a kind, the daemon works it out for a term that moves.
  return { ...where, kind: kind.value === "concept" ? "concept" : undefined };
}

/**
 * @param {(place: Picked | undefined) => Review[]} reviewsFor
 * @param {Item[]} items
 * @param {(skipped: Item[]) => void} done
 */
function onSubmit(reviewsFor, items, done) {
  return async (/** @type {Event} */ event) => {
    event.preventDefault();
    const place = await picked();
    if (!place && (concept.required || concept.value.trim())) {
      concept.focus(); // what stands under it says why
    } else if (dialog.open) {
      await save(reviewsFor(place), items, done);
    }
  };
}

/**
 * Keeps the dialog open until the daemon has stored the reviews, so that nothing typed is lost if it refuses.
 * @param {Review[]} reviews
 * @param {Item[]} items
 * @param {(skipped: Item[]) => void} done
 */
async function save(reviews, items, done) {
  if (form.ariaBusy) {
    return;
  }
  form.ariaBusy = "true";
  try {
    const { cancelled, skipped } = await store(reviews, items);
    if (!cancelled) {
      dialog.close();
      done(skipped);
    }
  } catch (error) {
    fill(refusal, sentence(error));
    refusal.hidden = false;
    refusal.scrollIntoView({ block: "nearest" });
  }
  form.ariaBusy = null;
}

form.addEventListener("input", (event) => event.target !== note && noteCorrection());
kind.addEventListener("input", showPreferred);
find("#choices").addEventListener("click", noteCorrection);
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && rejectedItems > 0 && event.target instanceof HTMLInputElement) {
    event.preventDefault();
    if (rejectedItems === allItems) {
      reject.click();
    } else {
      reject.focus(); // only some are rejected, so the reviewer must pick a button
    }
  }
});
find("#correction-cancel").addEventListener("click", () => dialog.close());
dialog.addEventListener("cancel", (event) => form.ariaBusy && event.preventDefault());
