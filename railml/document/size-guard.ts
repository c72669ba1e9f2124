import { Refusal } from '../refusal.ts';
import { Cursor, placeAt, type Pieces } from '../xml/cursor.ts';
import { prefixOf, type XmlElement } from '../xml/element.ts';
import { refuseAtCause } from '../xml/faults.ts';
import { LIMITS } from '../xml/limits.ts';
import type { Lookahead } from '../xml/lookahead.ts';
import { skim } from '../xml/skim.ts';
import { startsTrackBody } from './outline.ts';

/** What a reader holds in memory: an entity, or without one all that has come since the last tag. */
export interface Held {
  start: number;
  entity?: XmlElement;
  /** Whether the entity is the head of a railML 2 track. */
  isHost?: boolean;
}

/** Characters. Parsed, they can take twenty times as many bytes. */
const WORTH_MEASURING = 512 * 1024;

/** Refuses what is over the limit before it is parsed, by measuring whatever grows unusually large. */
export class SizeGuard {
  readonly #chunks: Lookahead;
  readonly #file: Pieces;
  /** The text from the start of what is held, and where that text starts and ends. */
  readonly #recent: string[] = [];
  #from = 0;
  #to = 0;
  #measured: Held | undefined;

  constructor(chunks: Lookahead, file: Pieces) {
    this.#chunks = chunks;
    this.#file = file;
  }

  /** To be called after each piece of text that the reader has taken. */
  check(text: string, held: Held): void {
    this.#recent.push(text);
    this.#to += text.length;
    while (this.#from + (this.#recent[0]?.length ?? Infinity) <= held.start)
      this.#from += this.#recent.shift()?.length ?? 0;
    const size = this.#to - held.start;
    if (size > LIMITS.entityCharacters) {
      // It has been measured, so the reader is still looking for the end of something that has none.
      refuseAtCause(this.#file, this.#to);
      this.#refuse(held.start, held.entity);
    }
    const isMeasured = this.#measured?.start === held.start && this.#measured.entity === held.entity;
    if (size > WORTH_MEASURING && !isMeasured) this.#measure(held);
  }

  /** The text from an offset on, up to just over the limit. */
  *#textFrom(start: number): Generator<string> {
    let [skipped, left] = [start - this.#from, LIMITS.entityCharacters + 1];
    for (const pieces of [this.#recent, this.#chunks.coming()]) {
      for (const piece of pieces) {
        const part = piece.slice(skipped, skipped + left);
        [skipped, left] = [0, left - part.length];
        yield part;
        if (left === 0) return;
      }
    }
  }

  #measure(held: Held): void {
    this.#measured = held;
    const { start, entity, isHost } = held;
    const cursor = new Cursor(this.#textFrom(start));
    const startsBody = (child: string): boolean => startsTrackBody(child.slice(prefixOf(child).length));
    const skimmed = skim(
      cursor,
      entity && entity.prefix + entity.name.replace(/^.*:/, ''),
      isHost ? startsBody : undefined,
    );
    if (skimmed.stop === 'fault') refuseAtCause(this.#file, start + cursor.offset);
    if (skimmed.stop !== 'no more text' || cursor.offset <= LIMITS.entityCharacters) return;
    const { at = 0, remark } = skimmed.inside ?? {};
    const advice =
      remark && cursor.offset - at > WORTH_MEASURING
        ? `The ${remark.name} at ${placeAt(this.#file, start + at)} has not ended by then. Its "${remark.closing}" may be missing.`
        : '';
    this.#refuse(entity ? start : start + at, entity, advice);
  }

  #refuse(at: number, entity: XmlElement | undefined, advice = ''): never {
    const what = entity ? `<${entity.name}> element` : 'tag, text or comment';
    throw new Refusal(`One ${what} is larger than the limit of 64 MiB (${placeAt(this.#file, at)}). ${advice}`.trim());
  }
}
