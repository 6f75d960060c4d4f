// The dialogue in which proposals are corrected or given a note, and in which a term is added.

import { fill, find, offer, sentence } from "./dom.js";
import { additionOf, groupOf, pathOf } from "./item.js";
import { picked, resetPicker } from "./picker.js";
import { store } from "./sitting.js";
import { counted, language } from "./words.js";

const dialog = find("#correction", HTMLDialogElement), form = find("#correction-form", HTMLFormElement);
const [term, translation, concept, note] = ["term", "translation", "concept", "note"].map((name) => find(`#correction [name=${name}]`, HTMLInputElement));
const [lang, kind] = ["lang", "kind"].map((name) => find(`#correction [name=${name}]`, HTMLSelectElement));
const refusal = find("#correction-refusal"), reject = find("#correction-reject");
const kinds = [["term", "A term for the concept"], ["concept", "A new concept under it"]];

/** @typedef {import("./picker.js").Picked} Picked */

/**
 * Opens the dialogue on one item, or on several that are to get one concept, kind or note.
 * @param {Item[]} items
 * @param {() => void} done is called once they are stored
 * @param {"note"} [start] the field to start in
 */
export function correct(items, done, start) {
  const [first] = items, a = additionOf(first), isOne = items.length === 1;
  const sharesConcept = items.every((item) => groupOf(item) === groupOf(first) && additionOf(item).concept === a.concept);
  prepare(isOne ? "Decide with a correction or a note" : `Decide on ${counted(items.length, "term")}`, { terms: isOne, adds: false });
  showLanguages(a.lang, a.other_lang);
  offer(kind, isOne ? kinds : [["", "Each as it is"], ...kinds]);
  kind.value = !isOne ? "" : a.kind === "concept" ? "concept" : "term";
  term.value = a.term;
  translation.value = a.translation;
  note.value = (isOne && first.decision?.note) || "";
  concept.required = isOne || items.some((item) => !additionOf(item).concept);
  resetPicker(sharesConcept ? { ...a, name: pathOf(first).at(-1), parents: first.evidence?.parents } : { thesaurus: a.thesaurus, concept: "" });
  form.onsubmit = onSubmit((place) => items.map((item) => ({
    id: item.proposed.id, action: "accept", note: note.value, ...placed(additionOf(item), place),
    ...(isOne && { term: term.value, translation: translation.value }),
  })), items, done);
  reject.onclick = () => save(items.map((item) => ({ id: item.proposed.id, action: "reject", note: note.value })), items, done);
  dialog.showModal();
  const needsConcept = !isOne || !a.concept || first.decision?.status === "lost";
  (start ? note : needsConcept ? concept : term).select();
}

/**
 * Opens the dialogue on a term that was never proposed.
 * @param {Pair} pair
 * @param {() => void} done
 */
export function add(pair, done) {
  const other = () => (lang.value === pair.from ? pair.to : pair.from);
  prepare("Add a term or a concept", { terms: true, adds: true });
  offer(lang, [pair.from, pair.to].map((code) => [code, language(code)]));
  offer(kind, kinds);
  lang.onchange = () => showLanguages(lang.value, other());
  showLanguages(lang.value, other());
  term.value = translation.value = note.value = "";
  concept.required = true;
  resetPicker({ thesaurus: "", concept: "" });
  form.onsubmit = onSubmit((place) => [{
    action: "add", lang: lang.value, other_lang: other(), term: term.value, translation: translation.value, note: note.value,
    concept: place?.concept.id, thesaurus: place?.thesaurus, kind: kind.value === "concept" ? "concept" : undefined,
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
 * The concept and the kind that the dialogue gives an addition. A term is a synonym if its concept has one in its language.
 * @param {Addition} a
 * @param {Picked | undefined} place
 */
function placed(a, place) {
  const where = place && { concept: place.concept.id, thesaurus: place.thesaurus };
  if (kind.value === "term" && a.kind === "concept") {
    return { ...where, kind: !place || place.concept.terms?.[a.lang]?.length ? "synonym" : "translation" };
  }
  return { ...where, kind: kind.value === "concept" ? "concept" : undefined }; // the daemon works it out for a term that moves
}

/**
 * @param {(place: Picked | undefined) => Review[]} reviewsFor
 * @param {Item[]} items
 * @param {() => void} done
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
 * Keeps the dialogue open until the daemon has stored the reviews, so that nothing typed is lost if it refuses.
 * @param {Review[]} reviews
 * @param {Item[]} items
 * @param {() => void} done
 */
async function save(reviews, items, done) {
  if (form.ariaBusy) {
    return;
  }
  form.ariaBusy = "true";
  try {
    await store(reviews, items);
    dialog.close();
    done();
  } catch (error) {
    fill(refusal, sentence(error));
    refusal.hidden = false;
  }
  form.ariaBusy = null;
}

find("#correction-cancel").addEventListener("click", () => dialog.close());
dialog.addEventListener("cancel", (event) => form.ariaBusy && event.preventDefault());
