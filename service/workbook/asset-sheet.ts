import { sort } from 'd3-array';
import { changedFields, editedNodes } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { sampleOf } from '../../db/queries/sample.ts';
import type { Query } from '../../db/queries/table-sql.ts';
import { allOf, columnsOf } from '../../db/queries/tables.ts';
import { Cache } from '../../railml/cache.ts';
import { isMileage } from '../../railml/catalogue/display.ts';
import type { Field, Value } from '../../railml/catalogue/field.ts';
import { defaultColumns } from '../../railml/catalogue/index.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { isRawPlace, isTechnical } from '../../railml/catalogue/technical.ts';
import { plainText, round, valueOf } from '../../railml/catalogue/values.ts';
import { isNumeric } from '../../railml/fields/input.ts';
import { findNode } from '../../railml/nodes.ts';
import { headingFor } from '../apply-table/columns.ts';
import { withName } from '../apply-table/targets.ts';
import type { Sheet, SheetColumn } from './sheet.ts';
import { StoredRows, type CellValue } from './stored-rows.ts';

const FIRST = ['name', 'id', 'station', 'track', 'mileage', 'mileageEnd'];

/** What tells the rows apart comes first, then what the file states, and last the columns that are there to fill in. */
function inOrder(model: SqlModel, kind: Kind, fields: Field[]): Field[] {
  const sample = sampleOf(model, kind);
  const usual = defaultColumns(kind, fields);
  const rankOf = (field: Field): number => {
    const isUsed = sample.length === 0 || sample.some(({ values }) => (values[field.key] ?? '') !== '');
    if (FIRST.includes(field.key) && (isUsed || field.key !== 'station')) return FIRST.indexOf(field.key);
    const isRaw = isTechnical(field) || isRawPlace(field);
    return FIRST.length + (isUsed ? 0 : 3) + (isRaw ? 2 : usual.includes(field.key) ? 0 : 1);
  };
  return sort(fields, rankOf);
}

function formatOf(field: Field): SheetColumn['format'] {
  if (isMileage(field)) return 'km';
  return !field.list && (isNumeric(field) || field.type === 'boolean' || field.type === 'flag') ? 'general' : 'text';
}

function columnFor(field: Field, fields: Field[]): SheetColumn {
  const hasChoices = field.type === 'enum' && !field.readOnly;
  return {
    heading: headingFor(field, fields),
    format: formatOf(field),
    choices: hasChoices ? field.values : undefined,
    isOpen: field.open || field.list,
    isReadOnly: field.readOnly,
  };
}

export function inKm(metres: Value | undefined): CellValue {
  return typeof metres === 'number' ? round(metres / 1000, 12) : plainText(metres) || null;
}

/** How a field's values become cells. */
function cellMaker(model: SqlModel, field: Field): (value: Value) => CellValue {
  if (isMileage(field)) return inKm;
  if (field.type !== 'reference' || field.list) return (value) => (Array.isArray(value) ? plainText(value) : value);
  const texts = new Cache<string, string>();
  const named = (id: string): string => withName(id, findNode(model, id, ...(field.targets ?? []))?.name ?? null);
  return (value) => (typeof value === 'string' ? texts.get(value, () => named(value)) : null);
}

export function assetSheet(model: SqlModel, query: Query): Sheet {
  const all = columnsOf(model, query.kind);
  const fields = inOrder(model, query.kind, all);
  const makers = fields.map((field) => cellMaker(model, field));
  const editedKeys = new Set(editedNodes(model.db));
  const [rows, edited] = [new StoredRows(), new Map<number, Set<number>>()];
  for (const { key, half, values } of allOf(model, query)) {
    const cells = fields.map((field, at) => makers[at]?.(valueOf(values, field)) ?? null);
    if (editedKeys.has(key) || (half !== null && editedKeys.has(half))) {
      const changed = changedFields(model.db, key, half);
      const isNew = (field: Field): boolean => {
        const holder = half !== null && field.section === 'Interlocking' ? half : key;
        return field.key in values && !model.span(holder);
      };
      const columns = fields.flatMap((field, at) => (changed.includes(field.key) || isNew(field) ? at : []));
      edited.set(rows.length, new Set(columns));
    }
    rows.add(cells);
  }
  const columns = fields.map((field) => columnFor(field, all));
  return { name: DECLARED[query.kind].many, columns, rows, edited, frozenColumns: 1 };
}
