import { displayValue } from '../../railml/catalogue/display.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import type { Filter, State } from '../../service/api/types.ts';
import { notationOf } from '../ui/mileage.ts';

export const STATE_WORDS: Record<State, string> = {
  edited: 'Edited',
  problems: 'With problems',
  uninspected: 'Not yet inspected',
  ok: 'In order',
  faulty: 'With an open defect',
  unplaced: 'Not placed',
};

export function describeFilter(filter: Filter, fields: Field[]): string {
  if (filter.test === 'state') return STATE_WORDS[filter.value];
  const field = fields.find((each) => each.key === filter.key);
  if (!field) return filter.key;
  switch (filter.test) {
    case 'stated':
      return `${field.label}: stated`;
    case 'unstated':
      return `${field.label}: not stated`;
    case 'contains':
      return `${field.label} contains “${filter.value}”`;
    case 'is':
      return `${field.label}: ${displayValue(field, filter.value)}`;
    case 'between': {
      const [from, to] = [filter.from, filter.to].map((end) => displayValue(field, end, {}, notationOf()));
      if (from === to) return `${field.label}: ${from}`;
      return `${field.label}: ${from && to ? `${from} to ${to}` : from ? `from ${from}` : `up to ${to}`}`;
    }
  }
}
