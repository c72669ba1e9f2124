import { round } from '../catalogue/values.ts';
import type { Graph } from '../model.ts';
import { counterpartOf, gathererAfter } from './counterpart.ts';
import type { NetElement } from './element.ts';
import { ROUNDING } from './known-points.ts';
import { turned, turnsBetween } from './facing.ts';
import { movedKm, movedPos, movedShare, snapped, withKm, type Base } from './moved-forms.ts';
import { elementOf, locate, pointOf, positionOfSpots, statedKm } from './position.ts';
import type { Spot } from './spots.ts';
import type { Km, Point } from './types.ts';
import { isSamePlace } from './walk.ts';

// A move is a displacement: each form of each location changes by what the move makes of it. So a form that was
// a little off, or was a share of the drawing, stays just as far off and never leaps.

/** An asset's locations, with the railML 2 track that it is written in. */
export interface Placing {
  host: number | null;
  spots: Spot[];
}

export interface Move {
  to: Point;
  /** The location that goes there, and that the others follow. By default it is the one that tells the place best. */
  lead?: number;
  /** The km that the place was asked for by. It is written as given. */
  km?: Km;
  /** Whether the element arrived at runs the other way. Left out, the track or the km tells. */
  turns?: boolean;
  /** Whether every form is to name the new place, however far off it was. */
  isExact?: boolean;
}

const MILLIMETRE = 0.0006;

class Displacement {
  readonly #model: Graph;
  readonly #now: Placing;
  readonly #imported: Placing | undefined;
  readonly #move: Move;

  constructor(model: Graph, now: Placing, imported: Placing | undefined, move: Move) {
    [this.#model, this.#now, this.#imported, this.#move] = [model, now, imported, move];
  }

  #pointOf({ host, spots }: Placing, index: number): Point | null {
    const spot = spots[index];
    if (!spot) return null;
    const [own, place] = [locate(this.#model, host, spot), positionOfSpots(this.#model, host, spots)];
    return pointOf(own.element === place.element ? place : own);
  }

  /** Coming back to its imported element, a location is counted on from where it stood there. */
  #baseFor(index: number, element: NetElement): Base | undefined {
    for (const placing of this.#move.isExact ? [] : [this.#now, this.#imported]) {
      const [spot, point] = [placing?.spots[index], placing && this.#pointOf(placing, index)];
      if (spot && point?.element === element.key) return { spot, offset: point.offset };
    }
    return undefined;
  }

  /** The system that a location's km is in afterwards: its own, or on another line that line's. */
  #systemOn(element: NetElement, offset: number, spot: Spot, own: string): string {
    if (element.mileage(own) || this.#move.km?.system === own) return own;
    const siblings = this.#now.spots.filter((other) => other.netElementRef === spot.netElementRef);
    const free = element.systems.filter((system) => !siblings.some((other) => other.positioningSystemRef === system));
    const wasTape = locate(this.#model, this.#now.host, spot).element?.isTape(own);
    const tape = wasTape ? free.find((system) => element.isTape(system)) : undefined;
    return tape ?? free.find((system) => system === element.lineAt(offset)) ?? own;
  }

  #kmOn(element: NetElement, offset: number, spot: Spot, base: Base | undefined, isLeading: boolean): Km | undefined {
    const own = statedKm(this.#model, base?.spot.measure === undefined ? spot : base.spot)?.system;
    if (own === undefined || spot.measure === undefined) return undefined;
    const system = base ? own : this.#systemOn(element, offset, spot, own);
    const asked = this.#move.km?.system === system ? this.#move.km : undefined;
    const metres = movedKm(this.#model, element, system, offset, base);
    return metres === undefined || (asked && isLeading) ? asked : { system, metres };
  }

  #moved(spot: Spot, index: number, there: Point, turns: boolean, isLeading: boolean): Spot {
    const element = this.#model.topology.element(there.element);
    if (!element) return spot;
    const [base, { length }, { offset }] = [this.#baseFor(index, element), element, there];
    const { pos, intrinsicCoord, applicationDirection: direction } = spot;
    const moved: Spot = {
      ...spot,
      netElementRef: this.#now.host === null ? element.id : undefined,
      pos: pos === undefined ? undefined : movedPos(element, offset, base),
      intrinsicCoord:
        intrinsicCoord === undefined || !length ? intrinsicCoord : movedShare(element, length, offset, base),
      applicationDirection: turns ? turned(direction) : direction,
    };
    const km = this.#kmOn(element, offset, spot, base, isLeading);
    const labelled = km ? withKm(this.#model, moved, km) : moved;
    const within = this.#forgivenAt(index, element, there, km);
    return snapped(this.#model, labelled, this.#imported?.spots[index], length ?? NaN, within);
  }

  /**
   * The metres within which a figure is taken to be the imported one. An asset that helps to tell the mileage bends
   * it as it moves, and may have been the only word on it. Back home, its imported figures hold again.
   */
  #forgivenAt(index: number, element: NetElement, there: Point, km: Km | undefined): number {
    if (!this.#imported || this.#move.isExact) return MILLIMETRE;
    if (this.#move.km) {
      const imported = statedKm(this.#model, this.#imported.spots[index] ?? {});
      const isImportedKm = imported?.system === km?.system && imported?.metres === this.#move.km.metres;
      return isImportedKm && !element.hasStatedLength ? Infinity : MILLIMETRE;
    }
    const home = this.#pointOf(this.#imported, index);
    if (!home || !isSamePlace(this.#model.topology, home, there)) return MILLIMETRE;
    const mileage = km && element.mileage(km.system);
    return mileage && (mileage.isUncertainAt(there.offset) || this.#countsBack(index, there)) ? Infinity : ROUNDING / 2;
  }

  /** Whether the location's own km, counted metre for metre, leads to the imported one. */
  #countsBack(index: number, home: Point): boolean {
    const here = this.#pointOf(this.#now, index);
    const [now, imported] = [this.#now, this.#imported].map((each) => statedKm(this.#model, each?.spots[index] ?? {}));
    if (here?.element !== home.element || !now || !imported) return false;
    return Math.abs(Math.abs(now.metres - imported.metres) - Math.abs(here.offset - home.offset)) <= MILLIMETRE;
  }

  spots(): Spot[] {
    const [model, now, { to }] = [this.#model, this.#now, this.#move];
    const lead = this.#move.lead ?? positionOfSpots(model, now.host, now.spots).spot;
    const from = this.#pointOf(now, lead);
    return now.spots.map((spot, index) => {
      const here = this.#pointOf(now, index);
      if (index === lead || spot.netElementRef === now.spots[lead]?.netElementRef)
        return this.#moved(spot, index, to, this.#move.turns ?? (from !== null && turnsBetween(model, from, to)), true);
      if (!here && from) return this.#carried(spot, from);
      const there = here && from && (this.#homeOf(index, lead) ?? counterpartOf(model, here, from, to));
      return here && there ? this.#moved(spot, index, there, turnsBetween(model, here, there), false) : spot;
    });
  }

  /** A coarser location that gives no distance names the element that gathers the new place, and its km. */
  #carried(spot: Spot, from: Point): Spot {
    const [model, { to }] = [this.#model, this.#move];
    const gatherer = gathererAfter(model, elementOf(model, null, spot), from, to);
    if (!gatherer || spot.pos !== undefined || spot.intrinsicCoord !== undefined) return spot;
    const moved = { ...spot, netElementRef: gatherer.id };
    const km = statedKm(model, spot);
    const [before = null, after = null] = [from, to].map(
      ({ element, offset }) => km && model.topology.element(element)?.kmAt(offset, km.system),
    );
    if (!km || before === null || after === null) return moved;
    return withKm(model, moved, { ...km, metres: round(km.metres + after - before, 3) });
  }

  /** With the leading location back at its imported place, so are the others. */
  #homeOf(index: number, lead: number): Point | null {
    const home = this.#imported && this.#pointOf(this.#imported, lead);
    const isHome = home && isSamePlace(this.#model.topology, home, this.#move.to);
    return this.#imported && isHome ? this.#pointOf(this.#imported, index) : null;
  }
}

/** An asset's locations after a move. A form that cannot follow stays as it is. */
export function displaced(model: Graph, now: Placing, imported: Placing | undefined, move: Move): Spot[] {
  return new Displacement(model, now, imported, move).spots();
}
