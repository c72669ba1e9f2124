import type { EquipmentKey } from '../../../railml/catalogue/equipment.ts';
import { USUAL_SEVERITY, type DefectSeverity } from '../../../railml/catalogue/results.ts';
import { typedMetres } from '../../../railml/fields/input.ts';
import type { DescribedDefect, Detail, RecordDraft } from '../../../service/api/types.ts';
import { call, messageOf } from '../../backend/client.svelte.ts';
import { app } from '../../state/app.svelte.ts';
import { unfinished } from '../../state/unfinished.svelte.ts';
import { notationOf, typedMileage } from '../../ui/mileage.ts';
import { storePhoto } from '../photos/store.ts';

const BLANK: RecordDraft = {
  result: 'ok',
  severity: null,
  note: '',
  mileage: '',
  distance: '',
  equipment: {},
  isReplacement: false,
  oldSerial: '',
  mended: {},
  photos: [],
};
const MOST_PHOTOS = 100;

function sourceInView(): string {
  return `${app.generation} ${app.status?.source.sha256}`;
}

/** A site record as it is being typed. The workspace has every change at once, so nothing is lost with the window. */
export class Draft {
  typed: RecordDraft = $state(structuredClone(BLANK));
  /** Why a photo was not added. */
  failure = $state('');
  /** The asset's open defects, and those of its balises. */
  readonly defects: DescribedDefect[];
  readonly #detail: Detail;
  readonly #source = sourceInView();
  #reading: Promise<void> = Promise.resolve();
  /** What the workspace has, as JSON. Unset once the draft is saved or discarded. */
  #kept: string | undefined;

  /** A mere choice of result is not worth keeping. */
  readonly hasContent = $derived.by(() => {
    const { note, mileage, distance, equipment, oldSerial, photos } = this.typed;
    return [note, mileage, distance, oldSerial, ...Object.values(equipment), ...photos].join('').trim() !== '';
  });

  constructor(detail: Detail, start: Partial<RecordDraft>) {
    const earlier = unfinished.recordOn(detail.key)?.draft ?? null;
    this.#detail = detail;
    this.#kept = JSON.stringify(earlier);
    this.typed = { ...structuredClone(earlier ?? BLANK), ...start };
    this.defects = detail.defects.filter(({ closed }) => !closed);
    $effect(() => this.#keep());
    $effect(() => {
      if (this.#isOutdated) app.closeDialog();
    });
  }

  /** After an update by another program, or in another file, the asset's key means something else. */
  get #isOutdated(): boolean {
    return this.#source !== sourceInView();
  }

  #keep(): void {
    const draft = this.hasContent ? $state.snapshot(this.typed) : null;
    if (this.#isOutdated || this.#kept === undefined || this.#kept === JSON.stringify(draft)) return;
    this.#kept = JSON.stringify(draft);
    const { key } = this.#detail;
    void unfinished.send(`record ${key}`, () => call('keepRecord', { key, draft }));
  }

  get severity(): DefectSeverity {
    const { result, severity } = this.typed;
    return severity ?? USUAL_SEVERITY[result === 'ok' ? 'defect' : result];
  }

  set severity(severity: DefectSeverity) {
    this.typed.severity = severity;
  }

  /** What is fitted is carried along, but a new unit has a serial number of its own. */
  equipment(key: EquipmentKey): string {
    const isNew = key === 'serial' && this.typed.isReplacement;
    return this.typed.equipment[key] ?? (isNew ? '' : this.#detail.equipment[key]);
  }

  attach(files: File[]): void {
    this.failure = '';
    for (const file of files) this.#reading = this.#reading.then(() => this.#add(file));
  }

  async #add(file: File): Promise<void> {
    try {
      if (this.typed.photos.length >= MOST_PHOTOS) throw new Error(`A record takes ${MOST_PHOTOS} photos at most.`);
      const id = await storePhoto(file);
      if (!this.typed.photos.includes(id)) this.typed.photos.push(id);
      // The dialog may have been closed meanwhile.
      this.#keep();
    } catch (error) {
      this.failure = messageOf(error);
    }
  }

  async discard(): Promise<void> {
    await this.#reading;
    this.typed = structuredClone(BLANK);
    this.#keep();
  }

  #measures(): { mileage: number | null; distance: number | null } {
    const { mileage, distance: text } = this.typed;
    const distance = typedMetres(text);
    if (text.trim() && !(distance !== null && distance > 0 && distance <= 1e6))
      throw new Error(`The measured distance must be a number of metres above 0, not "${text}".`);
    return { mileage: typedMileage(mileage, notationOf(this.#detail.values['line'])), distance };
  }

  async save(): Promise<void> {
    await this.#reading;
    const { result, note, mended, photos, isReplacement, oldSerial } = this.typed;
    if (result === 'ok' && this.defects.some(({ id }) => mended[id] === undefined))
      throw new Error('Say whether the open defect is mended.');
    const entry = {
      result,
      severity: this.severity,
      note,
      mended,
      photos,
      manufacturer: this.equipment('manufacturer'),
      product: this.equipment('product'),
      serial: this.equipment('serial'),
      replaces: isReplacement ? { serial: oldSerial } : undefined,
      ...this.#measures(),
    };
    await unfinished.settled();
    await app.edit(() => call('record', { key: this.#detail.key, entry, finishes: true }));
    this.#kept = undefined;
    unfinished.forgetRecordOn(this.#detail.key);
  }
}
