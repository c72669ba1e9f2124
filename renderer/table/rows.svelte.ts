import { untrack } from 'svelte';
import type { Page, Query, Row, Targets } from '../../service/api/types.ts';
import { call, messageOf } from '../backend/client.svelte.ts';
import { app } from '../state/app.svelte.ts';
import { layout } from '../state/layout.svelte.ts';

const STEP = 20;
const SPARE = 20;

/** The part of a table that is near the screen. One request is under way at a time, always for the latest place. */
export class Rows {
  scrollTop = $state(0);
  height = $state(600);
  error: string | null = $state(null);
  loaded: (Page & { offset: number; signature: string }) | undefined = $state.raw();
  readonly #query: () => Query;
  #loading: Promise<void> | undefined;

  readonly first = $derived(Math.max(0, Math.floor(this.scrollTop / layout.rowHeight) - 3));
  readonly perScreen = $derived(Math.max(1, Math.floor(this.height / layout.rowHeight) - 2));
  readonly total = $derived(this.loaded?.total ?? 0);
  readonly targets: Targets = $derived(this.loaded?.targets ?? {});
  readonly visible = $derived(
    Array.from(
      { length: Math.max(0, Math.min(this.perScreen + 9, this.total - this.first)) },
      (_, at) => this.first + at,
    ),
  );

  constructor(query: () => Query) {
    this.#query = query;
    $effect(() => {
      void this.#wanted();
      untrack(() => void this.load());
    });
  }

  #wanted(): { query: Query; offset: number; limit: number; signature: string } {
    const offset = Math.max(0, Math.floor(this.first / STEP) * STEP - SPARE);
    const request = { query: this.#query(), offset, limit: this.perScreen + 9 + STEP + 2 * SPARE };
    return { ...request, signature: JSON.stringify([app.revision, request]) };
  }

  /** Resolves once the rows are those of the current query and place. */
  load(): Promise<void> {
    return (this.#loading ??= this.#catchUp().finally(() => (this.#loading = undefined)));
  }

  async #catchUp(): Promise<void> {
    try {
      for (let wanted = this.#wanted(); wanted.signature !== this.loaded?.signature; wanted = this.#wanted()) {
        const { signature, ...request } = wanted;
        this.loaded = { ...(await call('rows', request)), offset: request.offset, signature };
      }
      this.error = null;
    } catch (error) {
      this.error = messageOf(error);
    }
  }

  at(index: number): Row | undefined {
    return this.loaded?.rows[index - this.loaded.offset];
  }

  indexOf(key: number | null): number | undefined {
    const index = this.loaded?.rows.findIndex((row) => row.key === key) ?? -1;
    return index < 0 ? undefined : index + (this.loaded?.offset ?? 0);
  }
}
