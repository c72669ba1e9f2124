import { ancestorsOf } from '../../assets/inherit.ts';
import { labelOf, ownValues } from '../../model.ts';
import type { Rule } from '../finding.ts';

export const inheritanceCycle: Rule = {
  id: 'inheritance-cycle',
  title: 'An asset that inherits from itself',
  source: 'railML belongsToParent and basedOnTemplate',
  on: 'assets',
  check(_asset, { model }, { node }) {
    const field = ['belongsToParent', 'basedOnTemplate'].find((key) => ownValues(node)[key]);
    const ancestors = field ? ancestorsOf(model, node) : [];
    const at = ancestors.findIndex(({ key }) => key === node.key);
    if (at < 0) return undefined;
    const way = at === 0 ? 'directly' : `by way of ${ancestors.slice(0, Math.min(at, 4)).map(labelOf).join(', ')}`;
    return { severity: 'error', field, message: `It is its own parent or template, ${way}.` };
  },
};
