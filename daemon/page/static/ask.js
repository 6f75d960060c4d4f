// A form whose question is kept in the page's address, so that bookmarks and the Back button work.

import { find, setOptions } from "./dom.js";
import { direction, pairCode } from "./words.js";

/**
 * @param {string} view
 * @param {(question: Record<string, string>) => void} answer called when the question changes
 * @returns {View}
 */
export function questionForm(view, answer) {
  const form = find(`#${view}-form`, HTMLFormElement);
  const fields = [...form.elements].filter((e) => e instanceof HTMLInputElement || e instanceof HTMLSelectElement);
  const question = () => Object.fromEntries(fields.map((field) => [field.name, field.value]));
  /** @type {string | undefined} */
  let asked;

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    asked = String(new URLSearchParams(Object.entries(question()).filter(([, value]) => value)));
    if (location.hash !== `#${view}?${asked}`) {
      history.pushState(null, "", `#${view}?${asked}`);
    }
    answer(question());
  });
  form.addEventListener("change", (event) => {
    if (event.target instanceof HTMLSelectElement && question().q) {
      form.requestSubmit();
    }
  });

  return {
    show(params) {
      // An address without a question keeps the last answer.
      if (asked === undefined || (params.has("q") && String(params) !== asked)) {
        asked = String(params);
        fields.forEach((field) => (field.value = params.get(field.name) ?? ""));
        answer(question());
      }
      if (!params.has("q")) {
        fields[0].focus();
      }
    },
    update(status) {
      const pairs = status.pairs.flatMap((pair) => [pair, { from: pair.to, to: pair.from }]);
      const directions = pairs.map((pair) => [pairCode(pair), direction(pair)]);
      setOptions(find(`#${view}-form [name=pair]`, HTMLSelectElement), [["", "Detect"], ...directions]);
    },
  };
}
