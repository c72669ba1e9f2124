import { importedPoint } from '../../assets/place.ts';
import { metres } from '../../catalogue/display.ts';
import { ownValues } from '../../nodes.ts';
import { pointOf } from '../../position/position.ts';
import type { Rule } from '../rule.ts';

export const staleCoordinates: Rule = {
  id: 'stale-coordinates',
  title: 'Map coordinates left behind by a move',
  source: 'Trackside cannot derive map coordinates',
  on: 'assets',
  check(asset, context, { node }) {
    const { model } = context;
    if (!ownValues(node)['coordinates'] || !model.isEdited(node.key)) return undefined;
    const imported = importedPoint(model, node);
    const moved = imported && context.distance(imported, pointOf(asset));
    if (!imported || (moved !== null && moved < 0.5)) return undefined;
    const message = `It was moved${moved === null ? '' : ` by ${metres(moved)}`}, but its map coordinates are still those of the old place.`;
    return { severity: 'warning', field: 'mileage', measure: moved ?? 0, message };
  },
};
