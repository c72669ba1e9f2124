import { untrack } from 'svelte';
import { innerWidth } from 'svelte/reactivity/window';
import { EQUIPMENT_KEYS, isEquipment } from '../../railml/catalogue/equipment.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { isRawPlace, isTechnical } from '../../railml/catalogue/technical.ts';
import type { Page, TableProfile } from '../../service/api/types.ts';
import { call, messageOf } from '../backend/client.svelte.ts';
import { app } from '../state/app.svelte.ts';
import { layout } from '../state/layout.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import type { Context } from './cell-text.ts';
import { fit, type Column } from './fit.ts';
import { roomFor } from './layout.ts';
import { neededWidth } from './measure.ts';

/** What a row on screen may widen its column to. */
const MOST_GROWN = 360;

/**
 * The columns of the table in view. They are fitted when it opens, and again when the window or the user's choice
 * changes. In between none goes or narrows, so that nothing moves away under an edit.
 */
export class Columns {
  error: string | null = $state(null);
  /** Empty until the table's profile is known. */
  shown: (Column & { field: Field })[] = $state.raw([]);
  /** The fields that some row has. */
  used: string[] = $state.raw([]);
  context: Context = $state.raw({ linePrefix: '', hasStationColumn: false });
  #profile: TableProfile | undefined = $state.raw();
  /** The columns that edits have brought since. */
  #added: Column[] = [];
  readonly #kind = navigation.kind;
  readonly #hasRows = $derived(Boolean(app.status?.counts[this.#kind]));
  readonly #choice = $derived(
    JSON.stringify([
      navigation.chosenColumns,
      app.settings.miles,
      layout.hasSidebar,
      layout.details,
      layout.leastTarget,
    ]),
  );

  constructor(page: () => Page | undefined) {
    $effect(() => {
      void this.#hasRows;
      untrack(() => void this.load());
    });
    $effect(() => {
      void this.#choice;
      const [profile, width] = [this.#profile, innerWidth.current];
      if (profile) untrack(() => this.#fit(profile, width ?? 0));
    });
    $effect(() => {
      void [this.#choice, innerWidth.current];
      const loaded = page();
      if (loaded && this.#profile) untrack(() => this.#follow(loaded));
    });
  }

  async load(): Promise<void> {
    try {
      const [profile] = await Promise.all([call('tableProfile', { kind: this.#kind }), document.fonts.ready]);
      [this.#profile, this.used, this.error] = [profile, profile.used, null];
    } catch (error) {
      this.error = messageOf(error);
    }
  }

  #fit({ offered, widest, linePrefix }: TableProfile, windowWidth: number): void {
    const chosen = navigation.chosenColumns;
    const keys = chosen ?? offered;
    this.context = { linePrefix, hasStationColumn: keys.includes('station') };
    const needs = this.#fieldsOf(keys).map((field) => ({ key: field.key, width: this.#needOf(field, widest) }));
    const fitted = fit(needs, roomFor(windowWidth), chosen !== undefined);
    const added = chosen ? [] : this.#added.filter(({ key }) => !fitted.some((column) => column.key === key));
    this.#show([...fitted, ...added]);
  }

  /** A field that the user is the first to fill gets a column at the end, and a longer name or edit its room. */
  #follow(page: Page): void {
    const edited = page.rows.filter((row) => row.edited.length > 0 || EQUIPMENT_KEYS.some((key) => key in row.values));
    const filled = navigation.fields.filter(
      ({ key }) =>
        !this.used.includes(key) &&
        edited.some((row) => key in row.values && (row.edited.length > 0 || isEquipment(key))),
    );
    const added = filled.filter((field) => !navigation.chosenColumns && !isTechnical(field) && !isRawPlace(field));
    const keys = [...this.shown, ...added].map(({ key }) => key).filter((key, at, all) => all.indexOf(key) === at);
    const columns = this.#fieldsOf(keys).map((field, index) => {
      const need = this.#needOf(field, index === 0 ? page : { ...page, rows: edited });
      const { width = 0, spare = 0 } = this.shown[index] ?? {};
      const grown = Math.max(width, Math.min(need, MOST_GROWN));
      return { key: field.key, width: grown, spare: Math.max(0, Math.min(spare, grown - need)) };
    });
    this.#added.push(...columns.slice(this.shown.length));
    if (filled.length > 0) this.used = [...this.used, ...filled.map(({ key }) => key)];
    const isNew = ({ width, spare }: Column, at: number): boolean =>
      width !== this.shown[at]?.width || spare !== this.shown[at].spare;
    if (columns.some(isNew)) this.#show(columns);
  }

  #needOf(field: Field, { rows, targets }: Page): number {
    return Math.max(layout.leastTarget, neededWidth(field, rows, targets, this.context));
  }

  #fieldsOf(keys: string[]): Field[] {
    return keys.flatMap((key) => navigation.fields.find((field) => field.key === key) ?? []);
  }

  #show(columns: Column[]): void {
    this.shown = columns.flatMap((column) => this.#fieldsOf([column.key]).map((field) => ({ ...column, field })));
    navigation.columns = this.shown.map(({ field }) => field);
  }
}
