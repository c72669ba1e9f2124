import { changedFields } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { sampleOf } from '../../db/queries/sample.ts';
import { columnsOf } from '../../db/queries/tables.ts';
import { displayValue } from '../../railml/catalogue/display.ts';
import { isEquipment } from '../../railml/catalogue/equipment.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { defaultColumns } from '../../railml/catalogue/index.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { firstsOf } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { sharedStartOfLines } from '../../railml/position/lines.ts';
import { columnsByWorth, type Usage } from './column-order.ts';
import { withGmlPoint } from './coordinates.ts';
import { qualifierOf } from './qualifier.ts';
import { pageFor, type Page } from './rows.ts';

/** What a table holds, as far as choosing and sizing its columns needs that. */
export interface TableProfile {
  /** The fields that some row has. */
  used: string[];
  /** The columns to show as far as there is room, the most wanted first. */
  offered: string[];
  /** Rows among which each field has its longest texts. */
  widest: Page;
  /** The words that all the lines' names start with, which a narrow column can do without. */
  linePrefix: string;
}

const WIDEST_PER_FIELD = 4;

/** For the ids in a field, the names of those that have one or have a row to go to. */
function namesIn(model: SqlModel, field: Field, assets: Asset[]): Record<string, string> {
  const ids = field.type === 'reference' ? assets.flatMap(({ values }) => firstsOf(field, values[field.key])) : [];
  return Object.fromEntries(
    model
      .nodesWhere('n.id IN (SELECT value FROM json_each(?))', JSON.stringify([...new Set(ids)]))
      .filter(({ name, details }) => name !== null || details.values)
      .map((node) => [node.id ?? '', labelOf(node)]),
  );
}

function longest(assets: Asset[], textOf: (asset: Asset, row: number) => string): Asset[] {
  return assets
    .map((asset, row) => ({ asset, length: textOf(asset, row).length }))
    .sort((a, b) => b.length - a.length)
    .slice(0, WIDEST_PER_FIELD)
    .map(({ asset }) => asset);
}

/** It reads a sample, so it is for when a table is opened and not for each edit. */
export function profileOf(model: SqlModel, kind: Kind): TableProfile {
  const fields = columnsOf(model, kind);
  const assets = sampleOf(model, kind).map((asset) => ({ ...asset, values: withGmlPoint(model, asset) }));
  const edited = new Set(assets.flatMap(({ key, half }) => changedFields(model.db, key, half)));
  const [labels, qualifiers] = [assets.map(labelOf), assets.map((asset) => qualifierOf(model, asset) ?? '')];
  // A tag for its state makes a name longer too.
  const widest = [
    ...longest(assets, (_, row) => `${labels[row]}${qualifiers[row]}`),
    ...longest(assets, ({ values: { state, validFrom, validTo } }, row) =>
      (state && state !== 'operational') || validFrom || validTo ? `${labels[row]}${String(state ?? '')}` : '',
    ),
  ];
  const usages = fields.flatMap((field): Usage[] => {
    const stating = assets.filter(({ values }) => (values[field.key] ?? '') !== '');
    if (stating.length === 0) return [];
    const names = namesIn(model, field, stating);
    widest.push(...longest(stating, ({ values }) => displayValue(field, values[field.key], names)));
    const texts = assets.map(({ values }) => firstsOf(field, values[field.key]).join('\n'));
    const isBareIds = field.type === 'reference' && Object.keys(names).length === 0;
    return [{ field, texts, isBareIds, isEdited: edited.has(field.key) || isEquipment(field.key) }];
  });
  const names = [labels, qualifiers, labels.map((label, row) => `${label}\n${qualifiers[row]}`)];
  return {
    used: usages.map(({ field }) => field.key),
    offered: assets.length > 0 ? columnsByWorth(kind, usages, names) : defaultColumns(kind, fields),
    widest: pageFor(model, kind, [...new Set(widest)]),
    linePrefix: sharedStartOfLines(model),
  };
}
