import { z } from 'zod';
import type { SqlModel } from '../../db/index/model.ts';
import {
  allUnfinished,
  CLOSURE,
  dropUnfinished,
  keepUnfinished,
  RECORD,
  withoutLoosePhotos,
  type StoredUnfinished,
} from '../../db/site/unfinished.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { counted } from '../../railml/catalogue/display.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import { DEFECT_SEVERITIES, RESULTS } from '../../railml/catalogue/results.ts';
import { RESULT_WORDS } from '../../railml/catalogue/site.ts';
import { plainText } from '../../railml/catalogue/values.ts';
import { assetByKey } from '../views/find.ts';
import { qualifiedLabel } from '../views/qualifier.ts';
import { briefOf, type Brief } from '../views/rows.ts';

const typed = z.string().max(10_000);

/** A site record as it stands in its dialog. Its figures are still text, as they may be half typed. */
export const draftSchema = z.object({
  result: z.enum(RESULTS),
  severity: z.enum(DEFECT_SEVERITIES).nullable(),
  note: typed,
  mileage: typed,
  distance: typed,
  /** Only what differs from the asset's present equipment. */
  equipment: z.object({ manufacturer: typed, product: typed, serial: typed }).partial(),
  isReplacement: z.boolean(),
  oldSerial: typed,
  /** For each open defect that has been answered for, whether it is mended. */
  mended: z.record(z.string(), z.boolean()),
  photos: z.array(z.string()).max(100),
});
export type RecordDraft = z.infer<typeof draftSchema>;

/** A value that was typed into a field and refused, or that waits for another which was. */
export interface TypedValue {
  value: Value;
  reason: string | null;
}

export type Unfinished = {
  seq: number;
  label: string;
  /** Null if it has left the file. */
  asset: Brief | null;
  who: string;
  at: string;
  /** What was typed, in words. */
  text: string;
} & (
  | { type: 'record'; draft: RecordDraft }
  | ({ type: 'value'; field: string } & TypedValue)
  | { type: 'closure'; defect: string; how: string }
);

function draftText({
  result,
  note,
  mileage,
  distance,
  equipment,
  oldSerial,
  isReplacement,
  photos,
}: RecordDraft): string {
  const parts = [
    isReplacement ? 'replaced' : RESULT_WORDS[result].toLowerCase(),
    note && `“${note}”`,
    mileage && `measured mileage ${mileage}`,
    distance && `measured distance ${distance}`,
    oldSerial && `taken out ${oldSerial}`,
    ...Object.values(equipment),
    photos.length > 0 && counted(photos.length, 'photo'),
  ];
  return `Site record, not saved: ${parts.filter(Boolean).join(', ')}`;
}

function describe(model: SqlModel, { seq, node, label, field, who, at, data }: StoredUnfinished): Unfinished {
  const asset = assetOfNode(model, node ?? -1);
  const common = {
    seq,
    label: asset ? qualifiedLabel(model, asset) : label,
    asset: asset ? briefOf(asset) : null,
    who,
    at,
  };
  if (field === RECORD) {
    const draft = data as RecordDraft;
    return { ...common, type: 'record', draft, text: draftText(draft) };
  }
  if (field.startsWith(CLOSURE)) {
    const how = data as string;
    return {
      ...common,
      type: 'closure',
      defect: field.slice(CLOSURE.length),
      how,
      text: `Closing of a defect, not saved: “${how}”`,
    };
  }
  const { value, reason } = data as TypedValue;
  const fields = asset ? fieldsOfAsset(model.dialect.version, asset.kind, asset.tag) : [];
  const what = fields.find(({ key }) => key === field)?.label ?? field;
  const text = `${what} “${plainText(value)}”, not accepted: ${reason ?? 'It waits for another field.'}`;
  return { ...common, type: 'value', field, value, reason, text };
}

export function listUnfinished(model: SqlModel): Unfinished[] {
  return allUnfinished(model.db).map((each) => describe(model, each));
}

function keep(model: SqlModel, key: number, field: string, data: unknown, who: string): void {
  const label = qualifiedLabel(model, assetByKey(model, key));
  keepUnfinished(model.db, { node: key, label, field, who, at: new Date().toISOString(), data });
}

/** Null drops the asset's unfinished record. */
export function keepRecord(model: SqlModel, key: number, draft: RecordDraft | null, who: string): void {
  withoutLoosePhotos(model.db, () => (draft ? keep(model, key, RECORD, draft, who) : finish(model, key, [RECORD])));
}

/** An empty text drops it. */
export function keepClosure(model: SqlModel, key: number, defect: string, how: string, who: string): void {
  if (how.trim() === '') finishClosure(model, defect);
  else keep(model, key, CLOSURE + defect, how, who);
}

export function finishClosure({ db }: SqlModel, defect: string): void {
  dropUnfinished(db, ({ field }) => field === CLOSURE + defect);
}

/** Makes these the asset's typed values, by field key. */
export function keepValues(model: SqlModel, key: number, values: Record<string, TypedValue>, who: string): void {
  dropUnfinished(
    model.db,
    ({ node, field }) =>
      node === key && field !== RECORD && !field.startsWith(CLOSURE) && !Object.hasOwn(values, field),
  );
  for (const [field, typedValue] of Object.entries(values)) keep(model, key, field, typedValue, who);
}

/** Drops what was typed there, as in the step in which it has become a record or an edit. */
export function finish({ db }: SqlModel, key: number, fields: string[]): void {
  dropUnfinished(db, ({ node, field }) => node === key && fields.includes(field));
}

export function discard({ db }: SqlModel, seq: number): void {
  withoutLoosePhotos(db, () => dropUnfinished(db, (each) => each.seq === seq));
}
