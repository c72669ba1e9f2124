import { SvelteMap } from 'svelte/reactivity';
import type { Value } from '../../railml/catalogue/field.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Notation } from '../../railml/catalogue/mileage.ts';
import { call, messageOf, ServiceError } from '../backend/client.svelte.ts';
import { app } from '../state/app.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { unfinished } from '../state/unfinished.svelte.ts';
import { typedMileage } from '../ui/mileage.ts';

interface Subject {
  key: number;
  kind: Kind;
}

/** Mileage is typed in its line's notation, and sent in metres. */
export function toInputs(typed: [string, Value][], notation: Notation): Record<string, Value> {
  return Object.fromEntries(
    typed.map(([key, value]) => [
      key,
      key === 'mileage' && typeof value === 'string' ? typedMileage(value, notation) : value,
    ]),
  );
}

/** Edits go one at a time, in the order they were made. */
let queue: Promise<void> = Promise.resolve();

/** What was typed into one asset's fields and is not stored yet, with the reasons. */
export class Form {
  readonly asset: Subject;
  readonly drafts = new SvelteMap<string, Value>();
  readonly errors = new SvelteMap<string, string>();
  /** What has just been stored. It stays on screen until the asset is read again, so that nothing flickers. */
  readonly stored = new SvelteMap<string, Value>();
  /** That of the asset's line. */
  notation: Notation = 'km';
  #isKept: boolean;

  constructor(asset: Subject) {
    this.asset = asset;
    for (const each of unfinished.all) {
      if (each.type !== 'value' || each.asset?.key !== asset.key) continue;
      this.drafts.set(each.field, each.value);
      if (each.reason !== null) this.errors.set(each.field, each.reason);
    }
    this.#isKept = this.drafts.size > 0;
  }

  /** Has the workspace keep what is not accepted. `otherwise` is the reason for a value that has no refusal. */
  keep(otherwise: string | null = null): void {
    if (!this.#isKept && this.drafts.size === 0) return;
    this.#isKept = this.drafts.size > 0;
    const [, ofOtherField] = [...this.errors].find(([field]) => !this.drafts.has(field)) ?? [];
    const values = Object.fromEntries(
      [...this.drafts].map(([field, value]) => [
        field,
        { value, reason: this.errors.get(field) ?? ofOtherField ?? otherwise },
      ]),
    );
    const { key } = this.asset;
    void unfinished.send(`values ${key}`, () => call('keepValues', { key, values }));
  }

  /** The value that a field shows in place of the asset's own, if any. */
  pending(key: string): Value | undefined {
    return this.drafts.has(key) ? this.drafts.get(key) : this.stored.get(key);
  }

  commit(key: string, value: Value): void {
    this.drafts.set(key, value);
    queue = queue.then(() => this.#send(key));
  }

  discard(key: string): void {
    this.drafts.delete(key);
    this.errors.delete(key);
    if (this.drafts.size === 0) this.errors.clear();
    this.keep();
  }

  /** Drafts wait for each other, as NID_C does for NID_BG, so all are sent. One that is itself at fault is left out. */
  async #send(key: string): Promise<void> {
    let sending = [...this.drafts];
    const reasons = new SvelteMap<string, string>();
    while (sending.some(([each]) => each === key)) {
      try {
        await app.edit(async () => {
          const result = await call('set', { key: this.asset.key, inputs: toInputs(sending, this.notation) });
          this.#stored(sending);
          return result;
        });
        break;
      } catch (error) {
        const field = (error instanceof ServiceError ? error.field : undefined) ?? key;
        reasons.set(field, messageOf(error));
        if (sending.some(([each]) => each === field)) sending = sending.filter(([each]) => each !== field);
        else if (sending.length > 1 && !sending.every(([each]) => related(each, key)))
          sending = sending.filter(([each]) => related(each, key));
        else break;
      }
    }
    this.errors.clear();
    for (const [field, reason] of reasons) this.errors.set(field, reason);
    this.keep();
  }

  #stored(sent: [string, Value][]): void {
    for (const [key, value] of sent) {
      if (this.drafts.get(key) !== value) continue;
      this.drafts.delete(key);
      this.stored.set(key, value);
    }
  }
}

/** Whether two fields lie in one child element, or are both parts of the position. */
function related(a: string, b: string): boolean {
  const family = (key: string): string =>
    /^(netElementRef|pos|intrinsicCoord|mileage|positioningSystemRef)$/.test(key) ? 'pos' : (key.split('.')[0] ?? key);
  return family(a) === family(b);
}

/** The forms that are on screen, or have values that are not accepted. */
class Forms {
  readonly #byAsset = new SvelteMap<number, Form>();

  keep(form: Form): void {
    this.#byAsset.set(form.asset.key, form);
  }

  /** A new form starts from the list of what is unfinished, so this one stays until that list is up to date. */
  async release(form: Form): Promise<void> {
    await this.settled();
    await unfinished.settled();
    const { key } = form.asset;
    if (form.drafts.size === 0 && navigation.selected !== key) this.#byAsset.delete(key);
  }

  find(asset: Subject): Form {
    return this.#byAsset.get(asset.key) ?? new Form(asset);
  }

  forget(key: number, field: string): void {
    this.#byAsset.get(key)?.discard(field);
  }

  keepTyped(): void {
    for (const form of this.#byAsset.values())
      form.keep('It was being typed when the window closed. Press Enter to save it.');
  }

  settled(): Promise<void> {
    return queue;
  }

  clear(): void {
    this.#byAsset.clear();
  }
}

export const forms = new Forms();
