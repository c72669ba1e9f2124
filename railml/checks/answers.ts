import { Cache } from '../cache.ts';

/** Keeps what is worked out from long lists. */
export class Answers {
  readonly cache = new Cache<string, { answer: unknown; size: number }>(({ size }) => size);

  /** Works something out from a list once, for all the findings that rest on it. */
  once<I, T>(question: string, list: () => readonly I[], workOut: (items: readonly I[]) => T): T {
    return this.cache.get(question, () => {
      const items = list();
      return { answer: workOut(items), size: items.length };
    }).answer as T;
  }
}
