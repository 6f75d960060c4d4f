// A step chart of a count over time. Each value holds until the next reading.

import { h } from "./dom.js";
import { moment, number } from "./words.js";

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/**
 * @param {string} title
 * @param {{time: number, value: number}[]} points oldest first; the last is the present
 */
export function chart(title, points) {
  const first = points[0];
  const last = points[points.length - 1];
  const most = Math.max(1, ...points.map((p) => p.value));
  const xs = points.map((p) => (last.time > first.time ? (100 * (p.time - first.time)) / (last.time - first.time) : 0));
  const ys = points.map((p) => 100 - (100 * p.value) / most);
  const line = `M0 ${ys[0]}${points.map((_, i) => `H${xs[i]}V${ys[i]}`).join("")}H100`;
  const summary = `From ${number(first.value)} on ${moment(first.time)} to ${number(last.value)} now`;
  return h("section", { class: "card" },
    h("h2", { class: "caption" }, title),
    h("p", { class: "figure" }, number(last.value)),
    svg("svg",
      { class: "chart", viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": summary },
      svg("path", { class: "area", d: `${line}V100H0Z` }),
      svg("path", { class: "line", d: line }),
      ...points.map((p, i) =>
        svg("rect", { x: xs[i], width: (xs[i + 1] ?? 100) - xs[i], height: 100 },
          svg("title", {}, `${moment(p.time)}: ${number(p.value)}`)))),
    h("p", { class: "heading quiet", "aria-hidden": "true" }, h("span", {}, moment(first.time)), h("span", {}, "now")));
}
