import type { SqlModel } from '../../db/index/model.ts';
import { words, type Value } from '../../railml/catalogue/field.ts';
import { replacementText, RESULT_WORDS } from '../../railml/catalogue/site.ts';
import { MEASURES } from '../../railml/site/record.ts';
import { listDefects } from '../site/defects.ts';
import { recordsByPlace } from '../site/records.ts';
import { describedChanges } from '../views/changes.ts';
import { problemsOf } from '../views/problems.ts';

export const LISTS = ['changes', 'problems', 'site-records', 'defects'] as const;
export type ListName = (typeof LISTS)[number];

type Cell = Value | undefined;

/** The header and the rows of a list's CSV. Lengths and mileage are in metres. */
export const LIST_TABLES: Record<ListName, (model: SqlModel) => [string[], Cell[][]]> = {
  changes: (model) => [
    ['id', 'kind', 'name', 'mileage', 'change', 'field', 'before', 'after', 'who', 'when'],
    describedChanges(model).map((it) => [
      it.id,
      it.kind,
      it.label,
      it.mileage,
      it.change,
      it.field,
      it.before,
      it.after,
      it.who,
      it.at,
    ]),
  ],
  problems: (model) => [
    [
      'id',
      'kind',
      'name',
      'mileage',
      'rule',
      'severity',
      'message',
      'source',
      'new',
      'acceptedBy',
      'acceptedWhen',
      'reason',
    ],
    problemsOf(model, {}).map((it) => [
      it.id,
      it.kind,
      it.label,
      it.asset?.mileage,
      it.rule,
      it.severity,
      it.message,
      it.source,
      it.isNew,
      it.accepted?.who,
      it.accepted?.at,
      it.accepted?.reason,
    ]),
  ],
  defects: (model) => [
    words('defect id kind name track mileage result severity note who when status needsLook closedBy closedWhen how'),
    listDefects(model, 'all').map((it) => [
      it.id,
      it.assetId,
      it.kind,
      it.label,
      it.track,
      it.place.mileage,
      it.result,
      it.severity,
      it.note,
      it.who,
      it.at,
      it.closed ? 'closed' : 'open',
      it.contradictedBy !== null,
      it.closed?.who,
      it.closed?.at,
      it.closed?.how,
    ]),
  ],
  'site-records': (model) => [
    [
      'id',
      'kind',
      'name',
      'track',
      'mileage',
      'result',
      'note',
      'manufacturer',
      'product',
      'serial',
      ...MEASURES.flatMap((measure) =>
        ['design', 'measured', 'deviation', 'beyondTolerance', 'adopted'].map((part) => `${measure}.${part}`),
      ),
      'photos',
      'who',
      'when',
      'removedBy',
    ],
    recordsByPlace(model).map((it) => [
      it.assetId,
      it.asset?.kind,
      it.label,
      it.track,
      it.asset?.mileage ?? it.design.mileage,
      RESULT_WORDS[it.result].toLowerCase(),
      [it.replaced && `Replaced. ${replacementText(it.replaced, it)}`, it.note].filter(Boolean).join(' '),
      it.manufacturer,
      it.product,
      it.serial,
      ...MEASURES.flatMap((measure) => {
        const found = it.deviations.find((each) => each.measure === measure);
        return [found?.design, found?.measured, found?.deviation, found?.isBeyondTolerance, found?.isAdopted];
      }),
      it.photos.length,
      it.who,
      it.at,
      it.removedBy,
    ]),
  ],
};
