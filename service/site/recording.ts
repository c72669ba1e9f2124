import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { standingsOf } from '../../db/site/defects.ts';
import { equipmentOf, nodesFittedWith } from '../../db/site/equipment.ts';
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

const words = z.string().trim().max(200).optional();

export const entrySchema = z.object({
  result: z.enum(RESULTS),
  severity: z.enum(DEFECT_SEVERITIES).optional(),
  note: z.string().trim().max(10_000).default(''),
  /** What is left out is carried along from the present equipment. What is empty is not known. */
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

/** A replacement states all of the equipment. Any other record states what is news, and carries the rest along. */
function equipmentIn(entry: Entry, present: Equipment): Equipment & Pick<SiteRecord, 'replaced' | 'carried'> {
  const { manufacturer = present.manufacturer, product = present.product, replaces, result } = entry;
  const seen = { manufacturer, product, serial: entry.serial ?? (replaces ? '' : present.serial) };
  if (!replaces) {
    const part = (isNews: boolean): Partial<Equipment> =>
      Object.fromEntries(
        EQUIPMENT_KEYS.flatMap((key) =>
          seen[key] && (seen[key] !== present[key]) === isNews ? [[key, seen[key]]] : [],
        ),
      );
    return { ...NO_EQUIPMENT, ...part(true), carried: part(false) };
  }
  const replaced = { ...present, serial: replaces.serial || present.serial };
  if (result === 'missing')
    throw new Refusal('A unit that has been replaced is not missing. Record it as in order, or with its defect.');
  if (seen.serial !== '' && seen.serial === replaced.serial)
    throw new Refusal(`The new serial number is that of the unit which was taken out, ${seen.serial}.`);
  return { ...seen, replaced };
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

function noticesOn(
  store: SqlStore,
  asset: Asset,
  { result, mended = {} }: Entry,
  data: SiteRecord,
  open: Defect[],
): string[] {
  const named = ({ id }: Defect): string => `Defect ${defectNumber(id)} of ${labelOf(asset)}`;
  const twins = nodesFittedWith(store.db, data.serial).flatMap((key) =>
    key === asset.key ? [] : (store.asset(key) ?? []),
  );
  return [
    ...open.flatMap((defect) => {
      if (mended[defect.id] !== undefined) return [];
      if (data.confirms?.includes(defect.id))
        return `${named(defect)} already says that it is missing, and stays as it is.`;
      return result === 'ok' ? `${named(defect)} stays open until it is closed.` : [];
    }),
    ...twins.map((twin) => `${labelOf(twin)} has the serial number ${data.serial} too.`),
  ];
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
  const standings = standingsOf(store);
  const open = standings.ownOf(asset);
  const data: SiteRecord = {
    ...findingIn(entry, open),
    note,
    ...equipmentIn(entry, equipmentOf(store.db, asset)),
    photos: [...new Set(photos)],
    measured: { mileage, distance },
    design,
  };
  // A group's record can close its balises' defects too.
  const closing = standings.openOn(asset.key).filter(({ id }) => mended[id] === true);
  if (closing.length > 0 && howMended(data) === '')
    throw new Refusal('Say in the note how the defect was mended.', 'note');

  const id = randomUUID();
  store.addNote({ id, node: asset.key, type: 'site', data });
  for (const defect of closing) addClosure(store, defect, howMended(data), id);
  return {
    label: `Record ${labelOf(asset)}: ${recordHeading(data).toLowerCase()}${closing.length > 0 ? ', defect closed' : ''}`,
    subject: asset.key,
    notices: noticesOn(store, asset, entry, data, open),
    defect: data.severity ? id : null,
  };
}
