// The lists of accepted and of rejected proposals. The daemon gives all decisions at once, and they are filtered here.

import { call } from "./api.js";
import { groupOf, itemOf, pathOf } from "./item.js";
import { Listing } from "./listing.js";

/**
 * Drops case and accents.
 * @param {string} words
 */
const fold = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Fetches the stored decisions on a pair.
 * @param {Pair} pair
 * @param {AbortSignal} signal
 * @returns {Promise<Item[]>}
 */
export async function fetchDecided({ from, to }, signal) {
  /** @type {Decision[]} */
  const decisions = await call("v1/reviews", undefined, signal);
  const isInPair = (/** @type {string} */ lang) => lang === from || lang === to;
  return decisions.filter((d) => isInPair(d.lang) && isInPair(d.other_lang || d.lang)).map(itemOf);
}

/**
 * Filters and counts decided items as the daemon does the open ones.
 * Those that have lost their concept come first, and then the latest.
 * @param {Item[]} items
 * @param {string} state an action, or the end of a status
 * @param {ProposalQuery} query
 */
export function listDecided(items, state, query) {
  const listing = new Listing();
  const words = fold(query.text);
  /** @type {Record<string, number>} */
  const kinds = {};
  /** @type {Map<string, BranchCount>} */
  const branches = new Map();
  for (const item of items) {
    const { proposed, evidence, decision: d } = item;
    if (!d || (d.action !== state && !d.status?.endsWith(state))) {
      continue;
    }
    const searched = [proposed.term, d.term, d.translation, d.concept, pathOf(item).at(-1), d.by, d.note].join("\n");
    if ((evidence?.confidence ?? 1) < query.min_confidence || (words && !fold(searched).includes(words))) {
      continue;
    }
    const levels = d.thesaurus ? [d.thesaurus, ...pathOf(item).slice(0, 2)] : [];
    const kindFits = !query.kind || query.kind === d.kind;
    const branchFits = query.branch.every((name, i) => name === levels[i]);
    if (kindFits) {
      levels.forEach((_, i) => {
        const branch = levels.slice(0, i + 1);
        const key = branch.join("\t");
        branches.set(key, { branch, count: (branches.get(key)?.count ?? 0) + 1 });
      });
    }
    if (branchFits) {
      kinds[d.kind] = (kinds[d.kind] ?? 0) + 1;
    }
    if (kindFits && branchFits) {
      listing.items.push(item);
    }
  }
  const isLost = (/** @type {Item} */ item) => Number(item.decision?.status === "lost");
  const made = (/** @type {Item} */ item) => Date.parse(item.decision?.made ?? "");
  listing.items.sort((a, b) => isLost(b) - isLost(a) || made(b) - made(a));
  if (query.by_concept) {
    listing.items = [...Map.groupBy(listing.items, groupOf).values()].flat();
  }
  return { listing, counts: { total: listing.total, kinds, branches: [...branches.values()] } };
}
