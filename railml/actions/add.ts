import { groupOf, listedBalises } from '../assets/groups.ts';
import { ownerOf } from '../assets/halves.ts';
import { elementNamed, elementsOfKind, keyIn, type AssetElement } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { DECLARED, type Kind } from '../catalogue/kinds/index.ts';
import { firstsOf, numberOf, plainText, round, textOf } from '../catalogue/values.ts';
import { checkTogether } from '../edits/constraints.ts';
import { createEntity } from '../edits/create.ts';
import { change } from '../edits/entity.ts';
import { applyImplied } from '../edits/railml2.ts';
import { checkedValue, fieldNamed, isInterlockingKey, withMove, type Inputs } from '../edits/set.ts';
import { typedMetres } from '../fields/input.ts';
import type { Store } from '../model.ts';
import { findNode, labelOf, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { lineupOf, recount } from './lineup.ts';
import { takeIn } from './members.ts';
import { hostAt, pointAt, positionValues, trackWithId } from './places.ts';

export interface Added {
  node: Node;
  notices: string[];
}

/** Where a new asset goes: on `track` by its mileage or metres, or else by its own fields. */
function placed(store: Store, tag: string, track: string, values: Values): { values: Values; host?: Node } {
  const old = isRailml2(store.dialect.version);
  if (old && tag === 'baliseGroup') {
    const refs = fieldsOfTag(store.dialect.version, tag).find((field) => field.key === 'baliseRef');
    const host = findNode(store, refs && firstsOf(refs, values['baliseRef'])[0], 'balise')?.host;
    if (host === undefined || host === null)
      throw new Refusal('A railML 2 group needs its balises, as in baliseRef=b1@1|b2@2.', 'baliseRef');
    return { values, host: store.node(host) };
  }
  const host = old && tag !== 'track' ? findNode(store, track, 'track') : undefined;
  if (old && tag !== 'track' && !host)
    throw new Refusal(
      track ? `No track has the id "${track}".` : 'In railML 2 this also needs its track, as in track=ID.',
      'track',
    );
  if (track && !values['netElementRef'] && numberOf(values['intrinsicCoord']) !== null) {
    const [only, another] = trackWithId(store, track).details.stretches ?? [];
    if (!only || another)
      throw new Refusal(
        'intrinsicCoord is measured on a net element, so this also needs netElementRef.',
        'netElementRef',
      );
    return placed(store, tag, track, { ...values, netElementRef: only.element });
  }
  if (track && !values['netElementRef'] && !(old && numberOf(values['pos']) !== null)) {
    const { mileage, pos, along, positioningSystemRef, ...rest } = values;
    const system = textOf(positioningSystemRef) ?? undefined;
    const point = pointAt(store, { track, mileage: numberOf(mileage), along: numberOf(along ?? pos), system });
    return { values: { ...rest, ...positionValues(store, point, system) }, host: hostAt(store, point) };
  }
  const blank: Node = { key: -1, parent: null, host: host?.key ?? null, tag, id: null, name: null, details: {} };
  const stated = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));
  const { changes, rest } = withMove(store, blank, stated);
  return { values: { ...changes, ...rest }, host };
}

/** A railML 2 track must have its two ends. They are open until the office connects them. */
function trackEnds(values: Values): Values {
  const start = numberOf(values['trackBegin.pos']) ?? 0;
  const length = numberOf(values['length']);
  const end = length === null ? numberOf(values['trackEnd.pos']) : round(start + length, 6);
  if (end === null) throw new Refusal('This also needs Length (length).', 'length');
  return { 'trackBegin.pos': start, 'trackEnd.pos': end };
}

function addMain(
  store: Store,
  { kind, tag, markedBy }: AssetElement,
  track: string,
  given: Values,
  notices: string[],
): Node {
  const old = isRailml2(store.dialect.version);
  const { values, host } = placed(store, tag, track, given);
  Object.assign(values, markedBy);
  if (store.dialect.version === '3.1' && tag === 'track' && numberOf(values['length']) === null)
    throw new Refusal('This also needs Length (length).', 'length');
  checkTogether(store, undefined, values);
  const named = findNode(store, values['belongsToBaliseGroup'] ?? values['belongsToParent'], 'baliseGroup', 'balise');
  const lineup = named && kind === 'balises' ? lineupOf(store, named) : [];
  const node = old ? addToRailml2(store, tag, values, host) : createEntity(store, tag, values);
  const group = groupOf(store, node);
  if (!group) return node;
  takeIn(store, group, lineup, store.node(node.key) ?? node, notices);
  recount(store, group, lineup.length, lineup.length + 1);
  return node;
}

function addToRailml2(store: Store, tag: string, values: Values, host: Node | undefined): Node {
  const isImplied = ([key]: [string, unknown]): boolean =>
    fieldsOfTag(store.dialect.version, tag).some((field) => field.key === key && !field.place);
  const entries = Object.entries(values).filter(([, value]) => value !== null);
  const own = Object.fromEntries(entries.filter((entry) => !isImplied(entry)));
  const node = createEntity(store, tag, tag === 'track' ? { ...own, ...trackEnds(values) } : own, host);
  change(store, node, applyImplied(store, node, Object.fromEntries(entries.filter(isImplied))));
  const shared =
    tag === 'baliseGroup' ? listedBalises(node).find((id) => store.referrers(id, 'baliseRef').length > 1) : undefined;
  if (shared) throw new Refusal(`Balise ${shared} already belongs to another group.`, 'baliseRef');
  return node;
}

/** Of a kind's elements, the one that the values name, or else the first that has a field for each. */
function elementFor({ dialect: { version } }: Store, kind: Kind, inputs: Inputs): AssetElement {
  const elements = elementsOfKind(version, kind);
  const [first] = elements;
  if (!first) throw new Refusal(`railML ${version} has no ${DECLARED[kind].one}s.`);
  if (first.whyFixed) throw new Refusal(first.whyFixed);
  if (!first.device) return first;
  const device = plainText(inputs['device']).trim();
  const hasAll = ({ fields }: AssetElement): boolean =>
    Object.keys(inputs).every((name) => fields.some(({ key }) => key === name));
  if (device === '') return elements.find(hasAll) ?? first;
  const devices = elements.map((element) => element.device);
  const named = elements[devices.indexOf(device)];
  if (!named) throw new Refusal(`Device must be ${devices.join(' or ')}, not "${device}".`, 'device');
  return named;
}

/** Adds an asset from typed values. It gets each half that a value is given for. */
export function addAsset(store: Store, kind: Kind, inputs: Inputs): Added {
  const element = elementFor(store, kind, inputs);
  const { one } = DECLARED[kind];
  const main: Values = {};
  const half: Values = {};
  let track = '';
  for (const [name, input] of Object.entries(inputs)) {
    // Metres along `track`, for versions that have no `pos`.
    if (name === 'along' && typeof input === 'number' && inputs['track']) {
      main[name] = input;
      continue;
    }
    if (name === 'pos' && inputs['track'] && store.dialect.version === '3.3') {
      main['along'] = typedMetres(plainText(input));
      if (main['along'] === null) throw new Refusal('pos must be a number of metres along the track.', 'pos');
      continue;
    }
    const field = fieldNamed(store, element, name);
    if (field.key === 'mileage' && field.readOnly && kind === 'balise-groups' && plainText(input).trim() !== '')
      throw new Refusal('A railML 2 group is where its balises are. Add those, and name them in baliseRef.', 'mileage');
    if (field.key === 'device') continue;
    if (field.key === 'track') track = plainText(input).trim();
    else if (plainText(input).trim() !== '')
      (isInterlockingKey(store, field.key) ? half : main)[field.key] = checkedValue(store, field, input, undefined);
  }
  const notices: string[] = [];
  if (Object.keys(half).length === 0) return { node: addMain(store, element, track, main, notices), notices };

  // With nothing to say of a physical asset, or with one named, only the interlocking half is new.
  const halfTag = element.half?.tag ?? '';
  const [refersTo, halfId] = [keyIn(halfTag, 'refersTo'), keyIn(halfTag, 'id')];
  const { id, ...physical } = main;
  const isAlone = !track && Object.keys(physical).length === 0 && (id === undefined || half[refersTo] !== undefined);
  if (!isAlone && half[refersTo])
    throw new Refusal(`A new ${one}’s interlocking half refers to that ${one}. Leave out ${refersTo}.`, refersTo);
  if (!isAlone && id !== undefined && id === half[halfId])
    throw new Refusal(`The two halves of a ${one} need different ids.`, halfId);
  const owner = isAlone ? undefined : addMain(store, element, track, main, notices);
  const values = owner ? { ...half, [refersTo]: owner.id } : { [halfId]: id ?? null, ...half };
  checkTogether(store, undefined, values);
  const created = createEntity(store, halfTag, values);
  return { node: owner ?? created, notices };
}

/** Gives an asset that exists only in the interlocking its physical half. */
export function addPhysicalHalf(store: Store, half: Node): Node {
  const [tag] = elementNamed(store.dialect.version, half.tag)?.ownerTags ?? [];
  if (!tag || ownerOf(store, half).key !== half.key) throw new Refusal(`${labelOf(half)} already has a physical half.`);
  const created = createEntity(store, tag, { name: textOf(half.name) });
  change(store, half, { [keyIn(half.tag, 'refersTo')]: created.id });
  return created;
}
