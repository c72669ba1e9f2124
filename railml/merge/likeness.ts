import { keyIn } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { NID_BG, NID_C, PIG } from '../catalogue/keys.ts';
import { itemsOf, numberOf, textOf } from '../catalogue/values.ts';

/** What tells an entity from others, whatever its id. */
export interface Traits {
  designators: string[];
  /** NID_C and NID_BG, with a balise's position in its group. */
  identity: string | null;
  /** Whether that is a balise's. It then goes with the place, and says little more than that does. */
  isSlot: boolean;
  name: string | null;
  /** The mileage, or failing that the metres along its element. */
  place: number | null;
  /** The name and the length of what it lies on, which tell parallel tracks apart. */
  lane: string | null;
  /** The id of what it lies on, which the office may have lengthened. */
  element: string | null;
  direction: string | null;
  /** All its values but ids and references. */
  content: string;
}

export type Surroundings = Pick<Traits, 'lane' | 'element' | 'content'> & {
  mileage: number | null;
  group: Values | undefined;
};

export interface Likeness {
  score: number;
  /** Whether a designator or an ETCS identity agrees, or both name and place, or everything. */
  isIdentified: boolean;
  isFar: boolean;
  isSamePlace: boolean;
  /** Whether at most one of designator, identity, name and place differs, and something speaks for one asset. */
  isAlike: boolean;
  /** Whether they are alike in all but ids, and that is more than being bare. */
  isTwin: boolean;
}

const SAME_PLACE = 0.5;
/** As far as a correction goes that leaves no other trait to tell the asset by. */
const NEAR = 5;
/** Further than an asset is moved on site. */
const FAR = 50;

export function traitsOf(tag: string, state: Values, { group, mileage, lane, element, content }: Surroundings): Traits {
  const holder = group ?? state;
  const [country, number] = [holder[NID_C] ?? state['countryID'], holder[NID_BG] ?? state['groupID']];
  const position = state[PIG] ?? (group || 'groupID' in state ? undefined : '');
  return {
    designators: [...itemsOf(state[keyIn(tag, 'designator')]), ...itemsOf(state['code']).map((code) => `${code}@`)],
    identity:
      number === undefined || position === undefined
        ? null
        : `${String(country)}/${String(number)}/${String(position)}`,
    isSlot: position !== '',
    name: textOf(state['name']) ?? itemsOf(state[keyIn(tag, 'assetName')])[0] ?? textOf(state['genericAspect']),
    place: mileage ?? numberOf(state['pos']),
    direction: textOf(state['applicationDirection']),
    lane,
    element,
    content,
  };
}

/** The keys under which an entity's possible partners are found. */
export function lookupKeys({ designators, identity, name, place, lane, element, content }: Traits): string[] {
  const where = place === null ? null : Math.round(place);
  // Two places that are near each other share one of these stretches, which overlap by half.
  const stretches = place === null ? [] : [0, 1].map((next) => Math.floor(place / NEAR) + next);
  const keys = [
    ...designators.map((each) => `d${each}`),
    identity && `i${identity}`,
    name && `n${name}`,
    where !== null && `p${where}`,
    `l${where} ${lane}`,
    `c${lane} ${content}`,
    ...stretches.flatMap((stretch) => [`s${stretch} ${lane}`, `e${stretch} ${element}`]),
  ];
  return keys.filter((key) => typeof key === 'string');
}

/** Each trait that agrees speaks for one asset, and each that both state differently against it. */
export function likeness(a: Traits, b: Traits): Likeness {
  const register = (designator: string): string => designator.slice(designator.lastIndexOf('@'));
  const shares = (part: (designator: string) => string): boolean =>
    a.designators.some((one) => b.designators.some((other) => part(one) === part(other)));
  const weigh = (one: string | null, other: string | null, pro: number, contra: number): number =>
    one === null || other === null ? 0 : one === other ? pro : -contra;
  const apart = a.place === null || b.place === null ? null : Math.abs(a.place - b.place);
  const designator = shares((each) => each) ? 4 : shares(register) ? -3 : 0;
  const name = weigh(a.name, b.name, 2, 1);
  const place = apart === null ? 0 : apart <= SAME_PLACE ? 2 : apart > FAR ? -1 : 0;
  const identity = weigh(a.identity, b.identity, a.isSlot && place > 0 ? 1 : 3, a.isSlot ? 1 : 2);
  const isPlaceless = a.place === null && b.place === null;
  const lane = weigh(a.lane, b.lane, 0, a.element === b.element ? 1 : 2) + weigh(a.direction, b.direction, 0, 1);
  const isTwin = a.content === b.content && a.lane === b.lane && a.place === b.place;
  const isNear = apart !== null && apart <= NEAR && lane === 0;
  const isMoved = apart !== null && (apart > SAME_PLACE || lane < 0);
  const changed = [designator < 0, identity < 0, name < 0, isMoved].filter(Boolean).length;
  return {
    score: designator + identity + name + place + lane + (isPlaceless && name > 0 ? 1 : 0) + (isTwin ? 3 : 0),
    isIdentified: isTwin || designator > 0 || identity > 0 || (name > 0 && lane === 0 && (place > 0 || isPlaceless)),
    isFar: place < 0 || lane < -1,
    isSamePlace: place > 0 && lane === 0,
    isAlike: changed <= 1 && (isNear || designator > 0 || identity > 0 || name > 0),
    isTwin: isTwin && (a.place !== null || a.name !== null),
  };
}
