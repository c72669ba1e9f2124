import { Cache } from '../cache.ts';
import type { Asset } from '../model.ts';
import type { Point } from '../position/types.ts';
import { routeBetween, type Route } from '../position/walk.ts';
import { Comparer } from '../telegram/compare/comparer.ts';
import type { Ledger } from '../telegram/compare/ledger.ts';
import type { Holdings } from '../telegram/held.ts';
import { Answers } from './answers.ts';
import type { CheckedModel } from './checked-model.ts';
import { distanceBetween, Groups } from './groups.ts';
import { lineSpeedAt } from './speed.ts';

/** What several rules need to know, worked out once for a run of the checks. */
export class Context {
  readonly model: CheckedModel;
  readonly groups: Groups;
  readonly telegrams: Comparer;
  readonly answers = new Answers();
  readonly #defaultSpeed: number;
  readonly #topSpeeds = new Cache<number, number>();

  constructor(model: CheckedModel, defaultSpeed: number, holdings: Holdings) {
    this.model = model;
    this.groups = new Groups(model);
    this.telegrams = new Comparer(model, holdings);
    this.#defaultSpeed = defaultSpeed;
  }

  /** Frees the memory of all that is quick to work out again. */
  trim(): void {
    this.groups.trim();
    this.#topSpeeds.trim();
    this.answers.cache.trim();
  }

  /** The comparison of a balise's group. Most workspaces have no telegram, and are spared it. */
  telegramLedger(asset: Asset): Ledger | undefined {
    return this.telegrams.holdings.all.length > 0 ? this.telegrams.ledgerOf(asset) : undefined;
  }

  route(from: Point, to: Point): Route | null {
    return routeBetween(this.model.topology, from, to);
  }

  distance(from: Point | null | undefined, to: Point | null | undefined): number | null {
    return distanceBetween(this.model, from, to);
  }

  /** In km/h: the highest line speed at any of a group's points. */
  topSpeed(group: Asset): number {
    return this.#topSpeeds.get(group.key, () =>
      Math.max(...this.groups.points(group).map((point) => lineSpeedAt(this.model, point) ?? this.#defaultSpeed)),
    );
  }

  /** In km/h, with words for where the figure comes from. */
  speedAt(point: Point | null | undefined): { speed: number; words: string } {
    const stated = point ? lineSpeedAt(this.model, point) : null;
    const speed = stated ?? this.#defaultSpeed;
    return { speed, words: `${speed} km/h${stated === null ? ' (the workspace’s line speed)' : ''}` };
  }
}
