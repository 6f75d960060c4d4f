// What an item of the review stands for, with or without a decision.

/**
 * The addition as it was corrected, or else as it was proposed.
 * @param {Item} item
 * @returns {Addition}
 */
export const additionOf = ({ proposed, decision }) => decision ?? proposed;

/**
 * The labels from a root down to an item's concept, as a report gave them or a decision kept them.
 * @param {Item} item
 * @returns {string[]}
 */
export function pathOf(item) {
  const reported = additionOf(item).concept === item.evidence?.concept && item.evidence.path;
  return reported || (item.decision?.path?.split(" > ") ?? []);
}

/**
 * A key that is equal for all items for or under one concept. An item without a concept has a key of its own.
 * @param {Item} item
 */
export function groupOf(item) {
  // In the list of open proposals, a corrected item stays in the group in which it was proposed.
  const { id, thesaurus, concept } = item.evidence ?? additionOf(item);
  return concept ? `${thesaurus}\t${concept}` : id;
}

/**
 * @param {Decision} decision
 * @returns {Item}
 */
export const itemOf = (decision) => ({
  proposed: decision.proposed ?? decision,
  decision,
  stored: decision,
  seen: { state: decision.state },
  added: !decision.proposed,
});

/**
 * @param {Proposal} proposal
 * @returns {Item}
 */
export const openItemOf = (proposal) => ({ proposed: proposal, evidence: proposal, seen: { state: proposal.state } });

/**
 * Makes an item show what the daemon has: a decision, an open proposal, or nothing if an added term was deleted.
 * @param {Item} item
 * @param {ProposalState | undefined} now
 */
export function showState(item, now) {
  item.seen = { state: now?.state };
  item.decision = item.stored = now?.action ? /** @type {Decision} */ (now) : undefined;
  if (now && !now.action) {
    item.proposed = now;
    if (item.evidence && now.path) {
      item.evidence = { ...item.evidence, concept: now.concept, path: now.path.split(" > ") };
    }
  }
}
