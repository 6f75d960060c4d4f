// The lists of accepted and of rejected proposals. The daemon gives all decisions at once, and they are filtered here.

import { call } from "./api.js";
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
  return decisions.filter((d) => [d.lang, d.other_lang].every((lang) => lang === from || lang === to))
    .map((d) => ({ proposed: d.proposed, review: { id: d.id, action: d.action, term: d.term, concept: d.concept }, changed: Date.parse(d.made) }));
}

/**
 * Filters and counts decided items as the daemon does the open ones. The latest come first.
 * @param {Item[]} items
 * @param {string} action
 * @param {ProposalQuery} query
 */
export function listDecided(items, action, query) {
  const listing = new Listing(), words = fold(query.text);
  /** @type {Record<string, number>} */
  const kinds = {};
  /** @type {Map<string, BranchCount>} */
  const branches = new Map();
  for (const item of items) {
    const { proposed: p, evidence, review } = item;
    const searched = [p.term, review?.term, p.translation, p.concept, evidence?.path.at(-1)].join("\n");
    if (review?.action !== action || (evidence?.confidence ?? 1) < query.min_confidence || !fold(searched).includes(words)) {
      continue;
    }
    const levels = [p.thesaurus, ...(evidence?.path.slice(0, 2) ?? [])];
    const kindFits = !query.kind || query.kind === p.kind, branchFits = query.branch.every((name, i) => name === levels[i]);
    if (kindFits) {
      levels.forEach((_, i) => {
        const branch = levels.slice(0, i + 1), key = branch.join("\t");
        branches.set(key, { branch, count: (branches.get(key)?.count ?? 0) + 1 });
      });
    }
    if (branchFits) {
      kinds[p.kind] = (kinds[p.kind] ?? 0) + 1;
    }
    if (kindFits && branchFits) {
      listing.items.push(item);
    }
  }
  listing.items.sort((a, b) => (b.changed ?? 0) - (a.changed ?? 0));
  return { listing, counts: { total: listing.total, kinds, branches: [...branches.values()] } };
}
