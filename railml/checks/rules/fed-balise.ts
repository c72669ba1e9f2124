import { labelOf, referringNodes } from '../../nodes.ts';
import type { Rule } from '../rule.ts';

export const fedBalise: Rule = {
  id: 'fed-balise',
  title: 'A fixed balise that an LEU feeds',
  source: 'railML balise: type',
  on: 'balises',
  check({ id, values }, { model }) {
    if (values['type'] !== 'fixed' || model.dialect.version !== '3.3') return undefined;
    const [leu] = referringNodes(model, id, 'connectedToBalise', 'linesideElectronicUnitIS', 1);
    if (!leu) return undefined;
    return {
      severity: 'warning',
      field: 'type',
      message: `It is fixed, and so sends one stored telegram, yet ${labelOf(leu)} feeds it.`,
      fix: { label: 'Make it controlled', values: { type: 'controlled' } },
    };
  },
};
