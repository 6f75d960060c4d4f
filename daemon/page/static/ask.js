// A view whose whole state is in the page's address, so that Reload, Back and bookmarks keep it.
// A control only changes the address, and the view is then drawn from that.

import { find, setOptions } from "./dom.js";
import { onGlossaryChange } from "./glossary.js";
import { askablePairs, direction, directionOptions, pairOf } from "./words.js";

/** @typedef {Record<string, string>} State the address's parameters; none is empty */

export class AddressedView {
  #name;
  #draw;
  #fields;
  /** The parameters when the view was last on show. Its link in the menu leads back to them. */
  #last = "";

  /**
   * @param {string} name
   * @param {(state: State) => unknown} draw
   * @param {(form: State, before: State) => State} [submitted] the state that follows from the form's fields
   */
  constructor(name, draw, submitted = (form) => form) {
    const form = find(`#${name}-form`, HTMLFormElement);
    this.#name = name;
    this.#draw = draw;
    this.#fields = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...form.querySelectorAll("[name]")]);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#go(submitted(Object.fromEntries(this.#fields.map((field) => [field.name, field.value])), this.state));
    });
    form.addEventListener("change", (event) => {
      if (event.target !== this.#fields[0] && form.checkValidity()) { // the first field is typed, and sent with Enter
        form.requestSubmit();
      }
    });
    const refresh = () => document.hidden || find(`#${name}`).hidden || draw(this.state);
    onGlossaryChange(refresh);
    document.addEventListener("visibilitychange", refresh); // another program may have changed the glossary
  }

  /** @returns {State} */
  get state() {
    const [name, query] = location.hash.slice(1).split("?");
    return Object.fromEntries(new URLSearchParams(name === this.#name ? query : this.#last));
  }

  /**
   * Changes some parameters. An empty value removes one.
   * @param {State} changed
   * @param {boolean} [isStep] whether Back undoes just this change
   */
  change(changed, isStep = true) {
    return this.#go({ ...this.state, ...changed }, isStep);
  }

  /** @param {URLSearchParams} params */
  show(params) {
    this.#go(Object.fromEntries(params.size > 0 ? params : new URLSearchParams(this.#last)), false);
    if (params.size === 0) {
      this.#fields[0].focus();
    }
  }

  /**
   * Fills those of the form's menus that depend on the store.
   * @param {Status} status
   */
  update(status) {
    const english = this.#name === "search" ? [["en-en", direction(pairOf("en-en"))]] : [];
    this.#offer("pair", [["", "Detect"], ...directionOptions(askablePairs(status)), ...english]);
    this.#offer("collection", [["", "All"], ...Object.keys(status.collections).map((name) => [name, name])]);
  }

  /**
   * Sets a menu's options, if the form has it. The one that is chosen stays, since the address may name any.
   * @param {string} name
   * @param {string[][]} options
   */
  #offer(name, options) {
    const select = this.#fields.find((field) => field.name === name);
    if (select instanceof HTMLSelectElement) {
      const others = [...select.selectedOptions].filter(({ value }) => !options.some(([known]) => known === value));
      setOptions(select, [...options, ...others.map(({ value, text }) => [value, text])]);
    }
  }

  /**
   * @param {State} state
   * @param {boolean} isStep
   */
  #go(state, isStep = true) {
    const address = addressOf(this.#name, state);
    history[isStep && address !== location.hash ? "pushState" : "replaceState"](null, "", address);
    this.#last = address.split("?")[1] ?? "";
    for (const field of this.#fields) {
      const value = state[field.name] ?? "";
      if (field instanceof HTMLSelectElement && ![...field.options].some((option) => option.value === value)) {
        field.add(new Option(field.name === "pair" && value ? direction(pairOf(value)) : value, value));
      }
      if (field.value !== value) { // setting a date would interrupt its typing
        field.value = value;
      }
    }
    return this.#draw(this.state);
  }
}

/**
 * @param {string} view
 * @param {State} state
 */
export function addressOf(view, state) {
  const query = String(new URLSearchParams(Object.entries(state).filter(([, value]) => value)));
  return query ? `#${view}?${query}` : `#${view}`;
}
