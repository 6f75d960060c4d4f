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
export const pathOf = (item) => (additionOf(item).concept === item.evidence?.concept && item.evidence.path) || (item.decision?.path?.split(" > ") ?? []);

/**
 * What the items for or under one concept share. One without a concept shares it with none.
 * @param {Item} item
 */
export function groupOf(item) {
  const { id, thesaurus, concept } = item.evidence ?? additionOf(item); // a correction does not move it in the open list
  return concept ? `${thesaurus}\t${concept}` : id;
}

/**
 * @param {Decision} decision
 * @returns {Item}
 */
export const itemOf = (decision) => ({ proposed: decision.proposed ?? decision, decision, added: !decision.proposed });
