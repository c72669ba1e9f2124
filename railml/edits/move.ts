import { sourceValues } from '../assets/differences.ts';
import { importedPlace, placeOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import type { Values } from '../catalogue/field.ts';
import { numberOf, round, sameValue, textOf } from '../catalogue/values.ts';
import { ownValues, type Model, type Node } from '../model.ts';
import { withKm, type Move } from '../position/displace.ts';
import { LENGTH_SLACK, type NetElement } from '../position/element.ts';
import { offElement, offsetsWithKm, twiceOn } from '../position/find.ts';
import { elementName } from '../position/names.ts';
import { elementOf, locate, pointOf, type Position } from '../position/position.ts';
import { changesFor, hasLocation, spotsOf, type Spot } from '../position/spots.ts';
import type { Km } from '../position/types.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { moveToKm, relabelled } from './move-to-km.ts';
import { planRelocation, POSITION_KEYS, type Relocation } from './place.ts';
import { pickValues } from './record.ts';

// Turns what was typed into the fields of a position into a move.

export const POSITION_FORMS: readonly string[] = ['pos', 'intrinsicCoord', 'mileage'];
export const POSITION_INPUTS = ['netElementRef', ...POSITION_FORMS, 'positioningSystemRef'];

/** A typed km follows the track across joints this far. Further off, it is more likely a slip than a move. */
const REACH = 100;

/** The typed figures. A form that was not typed is null. */
interface Typed {
  pos: number | null;
  share: number | null;
  km: Km | null;
}

function offsetByPos(element: NetElement, pos: number): number {
  const { start, length } = element;
  if (pos >= start && pos - start <= (length ?? Infinity) + LENGTH_SLACK)
    return Math.min(length ?? Infinity, pos - start);
  const runs = length === null ? `starts at ${start} m` : `runs from ${start} to ${round(start + length, 6)} m`;
  throw new Refusal(`${metres(pos)} is off ${elementName(element)}, which ${runs}.`, 'pos');
}

function offsetByKm(model: Model, element: NetElement, km: Km): number | null {
  const mileage = element.mileage(km.system);
  const [offset, another] = offsetsWithKm(element, km);
  if (offset !== undefined && (another === undefined || !element.hasStatedLength)) return offset;
  if (offset !== undefined) throw twiceOn(model, km, elementName(element), 'Give the position on the element instead.');
  if (mileage?.risingAt(0)) throw offElement(model, element, km);
  return null;
}

/** The one place on an element that the typed forms name, or null if the file gives no way to tell. */
function namedOffset(model: Model, element: NetElement, { pos, share, km }: Typed): number | null {
  const byLength = [
    pos === null ? null : offsetByPos(element, pos),
    share === null || !element.length ? null : share * element.length,
  ];
  const [first = null] = byLength.filter((offset) => offset !== null);
  // Beside a position, a km need only be possible there.
  const there = km && first !== null ? (element.mileage(km.system)?.at(first, km.metres) ?? null) : null;
  const isFree =
    first !== null && km !== null && (there === null || element.mileage(km.system)?.isUncertainAt(first) === true);
  const byKm =
    !km || isFree
      ? null
      : there !== null && Math.abs(there - km.metres) <= 0.5
        ? first
        : offsetByKm(model, element, km);
  const offsets = [...byLength, byKm].filter((offset) => offset !== null);
  if (offsets.every((offset) => Math.abs(offset - (offsets[0] ?? 0)) <= 0.5)) return offsets[0] ?? null;
  throw new Refusal(
    'The values given for the position are different places. Give one, and the rest will follow.',
    pos === null ? 'intrinsicCoord' : 'pos',
  );
}

/** On another element, an asset keeps its km if it can, and else its other forms. */
function carriedOver(element: NetElement, place: Position, spot: Spot): Typed {
  const system = [place.system, element.systems[0]].find((each) => each !== undefined && element.mileage(each));
  const km = place.mileage === null ? null : { system: system ?? place.system ?? '', metres: place.mileage };
  if (km && offsetsWithKm(element, km).length === 1) return { pos: null, share: null, km };
  if (spot.pos !== undefined) return { pos: spot.pos, share: null, km: null };
  return spot.intrinsicCoord === undefined
    ? { pos: null, share: null, km }
    : { pos: null, share: spot.intrinsicCoord, km: null };
}

/** One typed form is a displacement: the asset goes as far as that figure has changed. */
function displacementBy(model: Model, node: Node, element: NetElement, { pos, share }: Typed): number | null {
  const [main] = spotsOf(ownValues(node));
  const from = locate(model, node.host, main).offset;
  const place = placeOf(model, node);
  const here = place.element === element ? place.offset : from;
  const stated =
    pos === null ? (main.intrinsicCoord ?? NaN) * (element.length ?? NaN) : (main.pos ?? NaN) - element.start;
  const typed = pos === null ? (share ?? NaN) * (element.length ?? NaN) : offsetByPos(element, pos);
  if (Number.isNaN(typed)) return null;
  // A figure that was off, and is typed to about where the others are, is being corrected.
  const isCorrection = here !== null && Math.abs(typed - here) < Math.abs(stated - here) / 4;
  const counted = here === null || Number.isNaN(stated) || isCorrection ? typed : here + typed - stated;
  return element.holds(counted) ? counted : typed;
}

function moveFor(model: Model, node: Node, element: NetElement, typed: Typed, isElsewhere: boolean): Move | undefined {
  const { pos, share, km } = typed;
  const count = [pos, share, km].filter((form) => form !== null).length;
  const place = placeOf(model, node);
  if (count === 1 && !isElsewhere && km && pointOf(place)) return moveToKm(model, node, km, { reach: REACH });
  const offset =
    count === 1 && !isElsewhere && !km
      ? displacementBy(model, node, element, typed)
      : namedOffset(model, element, typed);
  if (offset === null) return undefined;
  return { to: { element: element.key, offset }, lead: 0, km: km ?? undefined, isExact: count > 1 };
}

/** Where the km disagrees with the position, typing the position that the km names corrects the position alone. */
function isCorrectionToKm(model: Model, node: Node, { to }: Move): boolean {
  const place = placeOf(model, node);
  const mileage =
    place.element?.key === to.element && place.isMileageStated ? place.element.mileage(place.system) : undefined;
  const [before = NaN, after = NaN] = [place.offset ?? NaN, to.offset].map((offset) =>
    Math.abs((mileage?.at(offset) ?? NaN) - (place.mileage ?? NaN)),
  );
  return before > 1 && after < before / 4;
}

function isBackAtStart(model: Model, node: Node, given: Values): boolean {
  const [values, original] = [ownValues(node), sourceValues(model, node.key)];
  const start: Values = { ...original, mileage: importedPlace(model, node)?.mileage ?? null };
  const isOnItsElement =
    sameValue(given['netElementRef'] ?? values['netElementRef'], original['netElementRef']) &&
    node.host === model.firstHost(node.key);
  const isStated = POSITION_FORMS.some((form) => form in given) || values['netElementRef'] === undefined;
  return (
    isOnItsElement &&
    isStated &&
    Object.entries(given).every(([key, value]) => value !== null && sameValue(value, start[key]))
  );
}

function typedKm(model: Model, node: Node, element: NetElement | undefined, given: Values): Km | null {
  const mileage = numberOf(given['mileage']);
  if (mileage === null) return null;
  const own = placeOf(model, node).system;
  const isOwnUsable =
    own !== undefined && (!('netElementRef' in given) || !element?.systems.length || element.mileage(own));
  const system = textOf(given['positioningSystemRef']) ?? (isOwnUsable ? own : element?.systems[0]);
  if (!system && !isRailml2(model.dialect.version))
    throw new Refusal('This also needs Mileage system (positioningSystemRef).', 'positioningSystemRef');
  return { system: system ?? '', metres: mileage };
}

/** The main location's km, said in another system. */
function inSystem(model: Model, node: Node, values: Values, system: string): Values {
  const [main] = spotsOf(values);
  const { element, offset } = locate(model, node.host, main);
  const km = offset === null ? null : (element?.mileage(system)?.at(offset) ?? null);
  if (km === null)
    throw new Refusal(
      'The net element is not measured in that system. Give the mileage together with it.',
      'positioningSystemRef',
    );
  const { measure = null } = withKm(model, main, { system, metres: round(km, 3) });
  return { measure, positioningSystemRef: system };
}

function withValues(node: Node, changes: Values): Node {
  const values = Object.fromEntries(
    Object.entries({ ...ownValues(node), ...changes }).filter(([, value]) => value !== null),
  );
  return { ...node, details: { ...node.details, values } };
}

function planTyped(model: Model, node: Node, given: Values): Relocation {
  const values = ownValues(node);
  const [place, [main]] = [placeOf(model, node), spotsOf(values)];
  const id = textOf(given['netElementRef']);
  const isElsewhere = id !== null && id !== main.netElementRef;
  const element =
    id === null && !hasLocation(values)
      ? (place.element ?? elementOf(model, node.host, main))
      : elementOf(model, node.host, { netElementRef: id ?? main.netElementRef });
  if (!element && id === null && !main.netElementRef && !isRailml2(model.dialect.version))
    throw new Refusal('This also needs Net element (netElementRef).', 'netElementRef');

  const typed = {
    pos: numberOf(given['pos']),
    share: numberOf(given['intrinsicCoord']),
    km: typedKm(model, node, element, given),
  };
  const isTyped = typed.pos !== null || typed.share !== null || typed.km !== null;
  const named = isTyped || !element ? typed : carriedOver(element, place, main);
  const move = element && (isTyped || isElsewhere) ? moveFor(model, node, element, named, isElsewhere) : undefined;
  const asTyped = pickValues(
    given,
    ['netElementRef', 'pos', 'intrinsicCoord'].filter((key) => key in given),
  );
  if (!move) {
    const changes = typed.km ? changesFor(values, relabelled(model, withValues(node, asTyped), typed.km)) : {};
    return { changes: { ...changes, ...asTyped } };
  }
  const isExact = move.isExact || (typed.km === null && isCorrectionToKm(model, node, move));
  const { changes, host } = planRelocation(model, node, { ...move, isExact });
  if (changes['netElementRef'] === null) return { changes };
  // A km that was typed beside the other forms, or with its system, is to be stated.
  const statesKm =
    typed.km &&
    ('positioningSystemRef' in given ||
      (typed.pos === null &&
        main.pos === undefined &&
        main.intrinsicCoord === undefined &&
        typed.share === null &&
        hasLocation(values) &&
        main.measure === undefined));
  const isOwnKm =
    typed.km && spotsOf({ ...values, ...changes }).some((spot) => spot.positioningSystemRef === typed.km?.system);
  const km =
    statesKm && typed.km && !isOwnKm
      ? pickValues({ ...withKm(model, {}, typed.km) } as Values, ['measure', 'positioningSystemRef'])
      : {};
  return { changes: { ...changes, ...km, ...asTyped }, host };
}

/** Works out every stored form of an asset's place from the fields of it that were typed. */
export function planMove(model: Model, node: Node, typed: Values): Relocation {
  if (typed['netElementRef'] === null) return { changes: { netElementRef: null } };
  const shown: Values = { ...ownValues(node), mileage: placeOf(model, node).mileage };
  if (
    isBackAtStart(model, node, typed) &&
    (!hasLocation(ownValues(node)) ||
      !('measure' in shown) ||
      !Object.keys(typed).every((key) => sameValue(typed[key], shown[key])))
  ) {
    const keys = isRailml2(model.dialect.version) ? ['pos', 'measure'] : POSITION_KEYS;
    return { changes: pickValues(sourceValues(model, node.key), keys) };
  }
  const entries = Object.entries(typed);
  const cleared = Object.fromEntries(
    entries.flatMap(([key, value]) => (value === null ? [[key === 'mileage' ? 'measure' : key, null]] : [])),
  );
  const given = Object.fromEntries(entries.filter(([, value]) => value !== null));
  const system = textOf(given['positioningSystemRef']);
  const { changes, host } =
    Object.keys(given).length > 0
      ? planTyped(model, withValues(node, cleared), given)
      : { changes: {}, host: undefined };
  const after = { ...ownValues(node), ...cleared, ...changes };
  const isNewSystem = system !== null && !('mileage' in given) && system !== after['positioningSystemRef'];
  return { changes: { ...changes, ...cleared, ...(isNewSystem ? inSystem(model, node, after, system) : {}) }, host };
}
