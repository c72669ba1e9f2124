import { importedPlace, placeOf } from '../assets/place.ts';
import type { Values } from '../catalogue/field.ts';
import { numberOf, round, sameValue, textOf } from '../catalogue/values.ts';
import type { Model } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import type { NetElement } from '../position/element.ts';
import { withKm } from '../position/moved-forms.ts';
import { elementOf, locate } from '../position/position.ts';
import { changesFor, hasLocation, spotsOf } from '../position/spots.ts';
import type { Km } from '../position/types.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { pickValues } from './entity.ts';
import { relabelled } from './move-to-km.ts';
import { planRelocation, POSITION_KEYS, type Relocation } from './place.ts';
import { carriedOver, countOf, moveFor, type Typed } from './typed-move.ts';

// What is stored when the fields of a position are edited.

export const POSITION_FORMS: readonly string[] = ['pos', 'intrinsicCoord', 'mileage'];
export const POSITION_INPUTS = ['netElementRef', ...POSITION_FORMS, 'positioningSystemRef'];

function isBackAtStart(model: Model, node: Node, given: Values): boolean {
  const [values, original] = [ownValues(node), model.sourceValues(node.key)];
  const start: Values = { ...original, mileage: importedPlace(model, node)?.mileage ?? null };
  const shown: Values = { ...values, mileage: placeOf(model, node).mileage };
  const isOnItsElement =
    sameValue(given['netElementRef'] ?? values['netElementRef'], original['netElementRef']) &&
    node.host === model.firstHost(node.key);
  const isStated = POSITION_FORMS.some((form) => form in given) || values['netElementRef'] === undefined;
  const changesNothing = Object.keys(given).every((key) => sameValue(given[key], shown[key]));
  // Typing a stated km again leaves what was corrected beside it.
  if (changesNothing && 'measure' in values) return false;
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
  const km = offset === null ? null : (element?.kmAt(offset, system) ?? null);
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

/** The element that the typed figures are about. */
function elementMeant(model: Model, node: Node, id: string | null): NetElement | undefined {
  const values = ownValues(node);
  const netElementRef = id ?? spotsOf(values)[0].netElementRef;
  const borrowed = id === null && !hasLocation(values) ? placeOf(model, node).element : undefined;
  const element = borrowed ?? elementOf(model, node.host, { netElementRef });
  if (!element && !netElementRef && !isRailml2(model.dialect.version))
    throw new Refusal('This also needs Net element (netElementRef).', 'netElementRef');
  return element;
}

/** A typed km is added to a location that had none if it came with its system, or if nothing else tells the place. */
function addedKm(model: Model, values: Values, changes: Values, typed: Typed, hasSystem: boolean): Values {
  const { km } = typed;
  if (!km || spotsOf({ ...values, ...changes }).some((spot) => spot.positioningSystemRef === km.system)) return {};
  const { pos, intrinsicCoord, measure } = spotsOf(values)[0];
  const namesOnlyItsElement = hasLocation(values) && [pos, intrinsicCoord, measure].every((form) => form === undefined);
  if (!hasSystem && !(namesOnlyItsElement && countOf(typed) === 1)) return {};
  const added = withKm(model, {}, km);
  return { measure: added.measure ?? null, positioningSystemRef: added.positioningSystemRef ?? null };
}

function planTyped(model: Model, node: Node, given: Values): Relocation {
  const values = ownValues(node);
  const [main] = spotsOf(values);
  const id = textOf(given['netElementRef']);
  const element = elementMeant(model, node, id);
  const typed: Typed = {
    pos: numberOf(given['pos']),
    share: numberOf(given['intrinsicCoord']),
    km: typedKm(model, node, element, given),
  };
  const [isTyped, isElsewhere] = [countOf(typed) > 0, id !== null && id !== main.netElementRef];
  const figures = isTyped || !element ? typed : carriedOver(element, placeOf(model, node), main);
  const move = element && (isTyped || isElsewhere) ? moveFor(model, node, element, figures, isElsewhere) : undefined;
  const writtenAsTyped = ['netElementRef', 'pos', 'intrinsicCoord'].filter((key) => key in given);
  const asTyped = pickValues(given, writtenAsTyped);
  if (!move) {
    const changes = typed.km ? changesFor(values, relabelled(model, withValues(node, asTyped), typed.km)) : {};
    return { changes: { ...changes, ...asTyped } };
  }
  const { changes, host } = planRelocation(model, node, move);
  if (changes['netElementRef'] === null) return { changes };
  const km = addedKm(model, values, changes, typed, 'positioningSystemRef' in given);
  return { changes: { ...changes, ...km, ...asTyped }, host };
}

/** Works out every stored form of an asset's place from the fields of it that were typed. */
export function planMove(model: Model, node: Node, typed: Values): Relocation {
  if (typed['netElementRef'] === null) return { changes: { netElementRef: null } };
  if (isBackAtStart(model, node, typed)) {
    const keys = isRailml2(model.dialect.version) ? ['pos', 'measure'] : POSITION_KEYS;
    return { changes: pickValues(model.sourceValues(node.key), keys) };
  }
  const [given, cleared]: [Values, Values] = [{}, {}];
  for (const [key, value] of Object.entries(typed)) {
    if (value === null) cleared[key === 'mileage' ? 'measure' : key] = null;
    else given[key] = value;
  }
  const { changes, host }: Relocation =
    Object.keys(given).length > 0 ? planTyped(model, withValues(node, cleared), given) : { changes: {} };
  const after = { ...ownValues(node), ...cleared, ...changes };
  const system = textOf(given['positioningSystemRef']);
  const isNewSystem = system !== null && !('mileage' in given) && system !== after['positioningSystemRef'];
  return { changes: { ...changes, ...cleared, ...(isNewSystem ? inSystem(model, node, after, system) : {}) }, host };
}
