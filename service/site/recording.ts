import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { standingsOf } from '../../db/site/defects.ts';
import { equipmentOf } from '../../db/site/equipment.ts';
import { thumbnailOf } from '../../db/site/records.ts';
import type { SqlStore } from '../../db/store.ts';
import { EQUIPMENT_KEYS } from '../../railml/catalogue/equipment.ts';
import { standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
import { DEFECT_SEVERITIES, RESULTS, USUAL_SEVERITY } from '../../railml/catalogue/results.ts';
import { defectNumber, recordHeading } from '../../railml/catalogue/site.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { systemOf } from '../../railml/position/lines.ts';
import { kmText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import { worstOf, type Defect } from '../../railml/site/defects.ts';
import { designOf, NO_EQUIPMENT, type Equipment, type Measures, type SiteRecord } from '../../railml/site/record.ts';
import type { Edited } from '../edits/fields.ts';
import { addClosure } from './defects.ts';

/** Metres. A measurement further off is a slip of the unit. */
const FURTHEST = 5000;

const words = z.string().trim().max(200).default('');

export const entrySchema = z.object({
  result: z.enum(RESULTS),
  severity: z.enum(DEFECT_SEVERITIES).optional(),
  note: z.string().trim().max(10_000).default(''),
  manufacturer: words,
  product: words,
  serial: words,
  /** Set if the unit was exchanged. Its old serial number is needed only where no record has it. */
  replaces: z.object({ serial: words }).optional(),
  /** For each open defect that was asked about, whether it is mended. */
  mended: z.record(z.string(), z.boolean()).optional(),
  mileage: z.number().min(-1e9).max(1e9).nullable().default(null),
  distance: z.number().positive().max(1e6).nullable().default(null),
  photos: z.array(z.string()).max(100).default([]),
});
type Entry = z.infer<typeof entrySchema>;

function checkMeasures(store: SqlStore, asset: Asset, { mileage, distance }: Entry, design: Measures): void {
  if (distance !== null && asset.kind !== 'balises')
    throw new Refusal('Only a balise has a distance to its predecessor.');
  if (mileage === null) return;
  if (!standsAtPoint(asset.kind)) throw new Refusal(`${labelOf(asset)} has no one place to measure.`);
  const text = (metres: number): string => kmText(store, { system: systemOf(store, asset.values) ?? '', metres });
  if (Math.abs(mileage - (design.mileage ?? mileage)) > FURTHEST) {
    throw new Refusal(
      `The measured ${text(mileage)} is more than 5 km from the design value, ${text(design.mileage ?? 0)}. Check its unit.`,
    );
  }
}

/** What a record stores of the equipment: all of it after a replacement, and else only what is news. */
function equipmentIn(entry: Entry, present: Equipment): Equipment & Pick<SiteRecord, 'replaced'> {
  const { manufacturer, product, serial, replaces } = entry;
  if (!replaces) {
    const news = EQUIPMENT_KEYS.filter((key) => entry[key] !== present[key]);
    return { ...NO_EQUIPMENT, ...Object.fromEntries(news.map((key) => [key, entry[key]])) };
  }
  const replaced = { ...present, serial: replaces.serial || present.serial };
  if (serial !== '' && serial === replaced.serial)
    throw new Refusal(`The new serial number is that of the unit which was taken out, ${serial}.`);
  return { manufacturer, product, serial, replaced };
}

/** What is found while a defect stays open is that defect again, and no new one. */
function findingIn(
  { result, severity, mended = {} }: Entry,
  open: Defect[],
): Pick<SiteRecord, 'result' | 'severity' | 'confirms'> {
  const again = open.filter((defect) =>
    result === 'ok'
      ? mended[defect.id] === false
      : result === 'missing' && defect.result === result && !mended[defect.id],
  );
  const worst = worstOf(again);
  if (worst) return { result: worst, confirms: again.map(({ id }) => id) };
  return result === 'ok' ? { result } : { result, severity: severity ?? USUAL_SEVERITY[result] };
}

function howMended({ note, serial, replaced }: SiteRecord): string {
  if (!replaced) return note;
  const [out, fitted] = [replaced.serial && `${replaced.serial} taken out`, serial && `${serial} fitted`];
  const units = [out, fitted].filter(Boolean).join(', ');
  return [`Replaced${units && `: serial number ${units}`}.`, note].filter(Boolean).join(' ');
}

export interface Recorded extends Edited {
  /** The id of the defect that it raised, if it did. */
  defect: string | null;
}

export function record(store: SqlStore, asset: Asset, entry: Entry): Recorded {
  const { note, mileage, distance, photos, mended = {} } = entry;
  const design = designOf(store, asset);
  checkMeasures(store, asset, entry, design);
  if (photos.some((id) => !thumbnailOf(store.db, id))) throw new Refusal('A photo did not arrive. Add it again.');
  const open = standingsOf(store).ownOf(asset);
  const data: SiteRecord = {
    ...findingIn(entry, open),
    note,
    ...equipmentIn(entry, equipmentOf(store.db, asset)),
    photos: [...new Set(photos)],
    measured: { mileage, distance },
    design,
  };
  const closing = open.filter(({ id }) => mended[id] === true);
  if (closing.length > 0 && howMended(data) === '')
    throw new Refusal('Say in the note how the defect was mended.', 'note');

  const id = randomUUID();
  store.addNote({ id, node: asset.key, type: 'site', data });
  for (const defect of closing) addClosure(store, defect, howMended(data), id);
  const unanswered = data.result === 'ok' ? open.filter((defect) => !closing.includes(defect)) : [];
  return {
    label: `Record ${labelOf(asset)}: ${recordHeading(data).toLowerCase()}${closing.length > 0 ? ', defect closed' : ''}`,
    subject: asset.key,
    notices: unanswered.map(
      (defect) => `Defect ${defectNumber(defect.id)} of ${labelOf(asset)} stays open until it is closed.`,
    ),
    defect: data.severity ? id : null,
  };
}
