// Building elements. Text only ever enters as text nodes, so nothing in an abstract can become markup.

import { forThePage } from "./remedy.js";

/** @typedef {Node | string | false | undefined} Child */

/**
 * Makes an element. An attribute whose value is a function is an event listener.
 * One whose name starts with -- is a style property.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | ((event: any) => unknown)>} attributes
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (name.startsWith("--")) {
      element.style.setProperty(name, String(value));
    } else {
      element.setAttribute(name, String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => child !== false && child !== undefined));
}

/**
 * Finds an element that index.html has.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} selector
 * @param {new () => T} [type]
 * @returns {T}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof (type ?? HTMLElement))) {
    throw new Error(`the page lacks ${selector}`);
  }
  return /** @type {T} */ (element);
}

/**
 * Sets a select's options, and keeps its choice if that is still among them.
 * @param {HTMLSelectElement} select
 * @param {string[][]} options each a value and its label
 */
export function setOptions(select, options) {
  const chosen = select.value;
  if (JSON.stringify(options) !== JSON.stringify([...select.options].map((o) => [o.value, o.textContent]))) {
    fill(select, options.map(([value, label]) => new Option(label, value, false, value === chosen)));
  }
}

/**
 * Listens to a button, but ignores the second click of a double click and the repeats of a held key.
 * @param {HTMLElement} button
 * @param {() => unknown} act
 */
export function onSingleClick(button, act) {
  button.addEventListener("click", (event) => event.detail <= 1 && act());
  button.addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault());
}

/**
 * Tells a screen reader what has changed.
 * @param {string} text
 */
export function announce(text) {
  find("#announcer").textContent = text;
}

/**
 * What stands in place of content.
 * @param {string} title
 * @param {...Child} more
 */
export function empty(title, ...more) {
  return h("div", { class: "empty" }, h("strong", {}, title), h("p", {}, more));
}

/**
 * A table, unless it has no rows.
 * @param {string[]} header
 * @param {(HTMLElement | (Child | Child[])[])[]} rows each a row's element, or the content of its cells
 */
export function table(header, rows) {
  return rows.length > 0 && h("table", {},
    h("thead", {}, h("tr", {}, header.map((name) => h(name ? "th" : "td", { class: "quiet" }, name)))),
    h("tbody", {}, rows.map((row) => (Array.isArray(row) ? h("tr", {}, row.map((cell) => h("td", {}, cell))) : row))));
}

/**
 * Writes one of the daemon's messages as a sentence, with the page's remedies in place of flags and commands.
 * @param {unknown} message
 * @returns {Child[]}
 */
export function sentence(message) {
  const reworded = forThePage(message instanceof Error ? message.message : String(message));
  const text = reworded.text || "that cannot be done as it was asked";
  const capital = text.startsWith("bilex") ? text : text.charAt(0).toUpperCase() + text.slice(1);
  return [
    capital.replace(/([^.?:])$/, "$1."),
    reworded.fields.length > 0 && ` See ${reworded.fields.map((label) => `“${label}”`).join(" and ")}.`,
    ...reworded.views.flatMap(({ hash, text }) => [" Go to ", h("a", { href: hash }, text), "."]),
    reworded.needsOperator && " Whoever runs bilex for you can help.",
  ];
}

/** @param {unknown} error */
export function failure(error) {
  return h("p", { class: "notice bad", role: "alert" }, sentence(error));
}

/**
 * Dims an element until its new content has come, and shows a failure in its place.
 * @param {HTMLElement} element
 * @param {AbortSignal} signal
 * @param {() => Promise<Child | Child[]>} load
 */
export async function fillWhenLoaded(element, signal, load) {
  element.ariaBusy = "true";
  const content = await load().catch(failure);
  if (!signal.aborted) {
    fill(element, content);
    element.ariaBusy = null;
  }
}

/**
 * Fills an element anew, and keeps the focus, what is being typed and what is unfolded. Controls are matched by their
 * data-key. If the focused one has gone, the focus moves to the one that its data-next names.
 * @param {HTMLElement} element
 * @param {...(Child | Child[])} children
 */
export function refill(element, ...children) {
  const controls = () => /** @type {HTMLElement[]} */ ([...element.querySelectorAll("[data-key]")]);
  const earlier = controls();
  const focused = earlier.find((control) => control === document.activeElement);
  fill(element, ...children);
  const byKey = new Map(controls().map((control) => [control.dataset.key, control]));
  for (const control of earlier) {
    const successor = byKey.get(control.dataset.key);
    if (control instanceof HTMLInputElement && successor instanceof HTMLInputElement) {
      successor.value = control.value;
    } else if (control instanceof HTMLDetailsElement && successor instanceof HTMLDetailsElement) {
      successor.open = control.open;
    }
  }
  (byKey.get(focused?.dataset.key) ?? byKey.get(focused?.dataset.next))?.focus();
}
