import type { Row, Targets } from '../../service/api/types.ts';
import { displayValue, isMileage, metres } from '../../railml/catalogue/display.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { mileageFigure } from '../../railml/catalogue/mileage.ts';
import { firstsOf, textOf } from '../../railml/catalogue/values.ts';
import { nameOf, targetOf } from '../ui/format.ts';
import { notationOf } from '../ui/mileage.ts';

/** What the table says elsewhere, so that its cells need not. */
export interface Context {
  linePrefix: string;
  hasStationColumn: boolean;
}

export function isUncertain(field: Field, row: Row): boolean {
  return field.key === 'mileage' && row.values['isMileageUncertain'] === true;
}

function referenceText(field: Field, id: string, row: Row, targets: Targets, context?: Context): string {
  const target = targetOf(targets, id);
  if (!target) return id;
  if (field.key === 'line' && context) return target.label.replace(context.linePrefix, '');
  const station = context?.hasStationColumn ? targetOf(targets, textOf(row.values['station']) ?? '') : undefined;
  return station && station.label === target.whereabouts?.station ? target.label : nameOf(target);
}

/** Without a context it is the whole text, for a hover. */
export function cellText(field: Field, row: Row, targets: Targets, context?: Context): string {
  const value = row.values[field.key];
  if (field.key === 'name' && !value) return row.label;
  if (isMileage(field) && typeof value === 'number')
    return (isUncertain(field, row) ? '≈ ' : '') + mileageFigure(value, notationOf(row.values['line']), 'rounded');
  if (context && field.unit === 'm' && typeof value === 'number') return metres(value);
  // A register or a language is mostly the same in every row.
  if (context && field.type === 'text' && field.second?.type.match(/text|language/))
    return firstsOf(field, value).join(', ');
  if (field.type !== 'reference') return displayValue(field, value);
  return firstsOf(field, value)
    .map((id) => referenceText(field, id, row, targets, context))
    .join(', ');
}
