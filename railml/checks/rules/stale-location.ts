import { importedPlacing, placingOf } from '../../assets/place.ts';
import { ownValues } from '../../nodes.ts';
import { formName, formsLeftBehind, hasMoved } from '../../position/forms.ts';
import type { Rule } from '../rule.ts';

export const staleLocation: Rule = {
  id: 'stale-location',
  title: 'Part of a location left behind by a move',
  source: 'Trackside writes only what the file lets it work out',
  on: 'assets',
  check(asset, { model }, { node }) {
    const imported = asset.kind !== 'tracks' && model.isEdited(node.key) ? importedPlacing(model, node.key) : undefined;
    if (!imported) return undefined;
    const placing = placingOf(node);
    const names = new Set(formsLeftBehind(model, imported, placing).map((form) => formName(model, placing, form)));
    const { extent } = ownValues(node);
    if (extent && hasMoved(model, imported, placing)) names.add(String(extent));
    if (names.size === 0) return undefined;
    const message = `It was moved, but its ${[...names].join(' and its ')} could not be worked out, and ${names.size > 1 ? 'are' : 'is'} still that of the old place.`;
    return {
      severity: 'warning',
      field: 'mileage',
      measure: Number(asset.values['mileage'] ?? asset.offset ?? 0),
      message,
    };
  },
};
