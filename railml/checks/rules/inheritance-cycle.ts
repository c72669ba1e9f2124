import { ancestorsOf, INHERITS_BY, inheritsFromItself } from '../../assets/inherit.ts';
import { labelOf, ownValues } from '../../nodes.ts';
import type { Rule } from '../rule.ts';

const MOST_NAMED = 4;

export const inheritanceCycle: Rule = {
  id: 'inheritance-cycle',
  title: 'An asset that inherits from itself',
  source: 'railML belongsToParent and basedOnTemplate',
  on: 'assets',
  check(_asset, { model }, { node }) {
    const field = INHERITS_BY.find((key) => ownValues(node)[key]);
    if (!field || !inheritsFromItself(model, node)) return undefined;
    const nearest = ancestorsOf(model, node, INHERITS_BY, MOST_NAMED);
    const at = nearest.findIndex(({ key }) => key === node.key);
    const way =
      at === 0
        ? 'directly'
        : `by way of ${nearest
            .slice(0, at < 0 ? undefined : at)
            .map(labelOf)
            .join(', ')}`;
    return { severity: 'error', field, message: `It is its own parent or template, ${way}.` };
  },
};
