import { membersOf } from '../assets/groups.ts';
import type { Field, Values } from '../catalogue/field.ts';
import { COUNT, DISTANCE, NID_BG, NID_C, PIG } from '../catalogue/keys.ts';
import { NID_BG as NID_BG_FIELD, NID_C as NID_C_FIELD } from '../catalogue/kinds/balises.ts';
import { numberOf } from '../catalogue/values.ts';
import { createEntity } from '../edits/create.ts';
import { change } from '../edits/entity.ts';
import { checkedValue, fieldNamed } from '../edits/set.ts';
import { parseInput, type Input } from '../fields/input.ts';
import type { Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { pointOf, positionOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { opposite } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { hasDistances } from './lineup.ts';
import { hostAt, pointAt, positionValues, risingAt, stepFrom, type Place } from './places.ts';

/** Nominal if the positions in group rise with the mileage. */
export type Orientation = 'nominal' | 'reverse';

export interface Layout {
  orientation: Orientation;
  spacing: Input;
}

export interface NewGroup extends Layout {
  /** Left out, one is made up. */
  id?: Input;
  place: Place;
  name: string;
  countryID: Input;
  groupID: Input;
  count: Input;
}

const argument = (key: string, label: string, options: Partial<Field>): Field => ({
  key,
  label,
  type: 'decimal',
  help: '',
  section: 'Properties',
  ...options,
});
export const SPACING = argument('spacing', 'Spacing', { unit: 'm', min: 0.1, max: 100 });
const NAME = argument('name', 'Name', { type: 'text' });
const MEMBER_COUNT = argument('count', 'Number of balises', { type: 'integer', min: 1, max: 8 });

export function requiredNumber(field: Field, input: Input): number {
  const value = parseInput(field, input, null);
  if (typeof value !== 'number')
    throw new Refusal(`Give the ${field.label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}.`, field.key);
  return value;
}

function layOut(
  store: Store,
  start: Point,
  count: number,
  { orientation, spacing }: Layout,
  line: string | undefined,
): { points: Point[]; gap: number } {
  const gap = count > 1 ? requiredNumber(SPACING, spacing) : 0;
  const rising = risingAt(store, start, line);
  const heading = orientation === 'nominal' ? rising : opposite(rising);
  return {
    gap,
    points: Array.from({ length: count }, (_, index) =>
      index === 0 ? start : stepFrom(store, start, heading, index * gap),
    ),
  };
}

/** How a balise says that it belongs to a group. In railML 2 the group says so. */
export function membership(store: Store, group: Node): Values {
  if (isRailml2(store.dialect.version)) return {};
  if (group.id === null) throw new Refusal('The group needs an id before balises can belong to it.', 'id');
  return { [group.tag === 'baliseGroup' ? 'belongsToBaliseGroup' : 'belongsToParent']: group.id };
}

/** A new balise is named after its group and its position, since it needs some name to be found by. */
export function memberName(group: string | null, index: number): string | null {
  return group === null ? null : `${group}/${index}`;
}

function createBalises(store: Store, group: Node, points: Point[], gap: number, line: string | undefined): void {
  points.forEach((point, index) => {
    createEntity(store, 'balise', {
      name: memberName(group.name ?? group.id, index),
      ...membership(store, group),
      ...positionValues(store, point, line),
      ...(hasDistances(store) && index > 0 ? { [DISTANCE]: gap } : {}),
      ...(ownValues(group)['isEurobaliseGroup'] ? { [PIG]: index } : {}),
    });
  });
}

function orientationValue(store: Store, start: Point, orientation: Orientation): Values {
  return store.topology.element(start.element)?.risingAt(start.offset) ? { mileageDirection: orientation } : {};
}

/** Creates a Eurobalise group with its balises. railML 3.1 has no place for the ETCS identity. */
export function createGroup(store: Store, request: NewGroup): Node {
  const { version } = store.dialect;
  const start = pointAt(store, request.place);
  const count = requiredNumber(MEMBER_COUNT, request.count);
  const { points, gap } = layOut(store, start, count, request, start.km?.system);
  const name = parseInput(NAME, request.name.trim(), null) as string | null;
  const tag = version === '3.1' ? 'balise' : 'baliseGroup';
  const id = checkedValue(
    store,
    fieldNamed(store, { kind: 'balise-groups', tag }, 'id'),
    request.id ?? null,
    undefined,
  );
  if (version === '3.1') {
    const group = createEntity(store, tag, { id, name, isBaliseGroup: true, ...positionValues(store, start) });
    createBalises(store, group, points, gap, start.km?.system);
    return group;
  }
  const [countryID, groupID] = [
    requiredNumber(NID_C_FIELD, request.countryID),
    requiredNumber(NID_BG_FIELD, request.groupID),
  ];
  const label = name ?? `BG ${groupID}`;
  if (isRailml2(version)) {
    const balises = points.map((point, index) =>
      createEntity(
        store,
        'balise',
        { name: memberName(label, index), ...positionValues(store, point), countryID, groupID, [PIG]: index },
        hostAt(store, point),
      ),
    );
    const baliseRef = balises.map((balise, index) => `${balise.id}@${index + 1}`);
    return createEntity(store, tag, { id, name: label, baliseRef }, hostAt(store, start));
  }
  const group = createEntity(store, tag, {
    id,
    name: label,
    ...positionValues(store, start),
    ...orientationValue(store, start, request.orientation),
    applicationType: ['ETCS'],
    [COUNT]: count,
    [NID_C]: countryID,
    [NID_BG]: groupID,
  });
  createBalises(store, group, points, gap, start.km?.system);
  return group;
}

/** Creates the balises of a group that only declares how many it has. */
export function createDeclaredBalises(store: Store, group: Node, layout: Layout): number {
  const own = ownValues(group);
  const count = numberOf(own[COUNT]);
  if (membersOf(store, group).length > 0)
    throw new Refusal(`${labelOf(group)} already has balises. Insert the others one by one.`);
  if (count === null || count < 1 || count > 8)
    throw new Refusal(`${labelOf(group)} must first declare a number of balises from 1 to 8.`, COUNT);
  const place = positionOf(store, group, own);
  const start = pointOf(place);
  if (!start)
    throw new Refusal(`${labelOf(group)} has no position that its balises could be measured from.`, 'netElementRef');
  const { points, gap } = layOut(store, start, count, layout, place.system);
  change(store, group, orientationValue(store, start, layout.orientation));
  createBalises(store, group, points, gap, place.system);
  return count;
}
