import { sort } from 'd3-array';
import { listedBalises, membersOf } from '../../assets/groups.ts';
import { coexist, inService, SERVICE, serviceOf } from '../../assets/state.ts';
import { inWords } from '../../catalogue/display.ts';
import { COUNT, NID_BG, NID_C, PIG } from '../../catalogue/keys.ts';
import { itemsOf, numberOf } from '../../catalogue/values.ts';
import type { CheckedModel } from '../../checks/checked-model.ts';
import { isEurobalise } from '../../checks/groups.ts';
import { standing } from '../../checks/rivals.ts';
import type { Asset } from '../../model.ts';
import { labelOf, ownValues } from '../../nodes.ts';
import { systemOf } from '../../position/lines.ts';
import { pointOf } from '../../position/position.ts';
import { hasLocation } from '../../position/spots.ts';
import type { Heading, Point } from '../../position/types.ts';
import { opposite, routeBetween } from '../../position/walk.ts';
import { isRailml2 } from '../../version.ts';
import type { Identity } from '../telegram.ts';

/** A balise with its N_PIG. That is not sure where only the sequence in a railML 2 group tells it. */
export interface Member {
  balise: Asset;
  position: number | null;
  isPositionSure: boolean;
}

/** What the railML says of a group. In railML 2 that may be just the balises that state one identity. */
export interface Design {
  /** The group, or else the first of those balises. */
  asset: Asset;
  label: string;
  members: Member[];
  identity: Partial<Identity>;
  /** The number of balises, where it is declared. A railML 2 group declares it only by listing them. */
  size: number | null;
  /** The place of its first balise. */
  point: Point | null;
}

/** The heading along its element in which a group's positions rise. It is sure if its balises' places show it. */
export interface Orientation {
  heading: Heading;
  isSure: boolean;
}

/** More members than this are a fault of the file, and would only slow every comparison down. */
const MOST_MEMBERS = 64;

export function identityOf({ values }: Asset): Partial<Identity> {
  return {
    NID_C: numberOf(values[NID_C] ?? values['countryID']) ?? undefined,
    NID_BG: numberOf(values[NID_BG] ?? values['groupID']) ?? undefined,
  };
}

export function isWhole(identity: Partial<Identity>): identity is Identity {
  return identity.NID_C !== undefined && identity.NID_BG !== undefined;
}

/** Whether the file says that it is made of Eurobalises. */
export function isEurobaliseDesign({ asset, members }: Design): boolean {
  const { values } = asset;
  const isForEtcs = values['isEurobaliseGroup'] === true || itemsOf(values['applicationType']).includes('ETCS');
  return isForEtcs || isEurobalise(asset) || members.some(({ balise }) => isEurobalise(balise));
}

/** Whether a position that no listed balise has is one that the railML does not list, and not one that it fails to number. */
export function hasUnlistedBalises({ asset, members }: Design): boolean {
  return members.length === 0 || (asset.kind === 'balise-groups' && members.every(({ position }) => position !== null));
}

/** Its state in words, if it is less in service than `other`, or without that if it is gone. Otherwise empty. */
export function absenceOf(asset: Asset, other?: Asset): string {
  const own = standing(asset);
  const service = serviceOf(own);
  if (service <= (other ? serviceOf(standing(other)) : SERVICE.toCome)) return '';
  const state = own.state === null || own.state === 'operational' ? '' : inWords(own.state);
  return state || (service === SERVICE.gone ? 'no longer valid' : 'not yet valid');
}

function listedIn(model: CheckedModel, asset: Asset): Asset[] {
  const node = model.node(asset.key);
  if (asset.kind === 'balise-groups')
    return (node ? membersOf(model, node) : []).slice(0, MOST_MEMBERS).flatMap(({ key }) => model.asset(key) ?? []);
  const identity = identityOf(asset);
  if (!isWhole(identity)) return [asset];
  const alike = model.withIdentity(identity.NID_C, identity.NID_BG);
  const loose = alike.filter(({ kind, group }) => kind === 'balises' && group === null);
  return loose.length > MOST_MEMBERS ? [asset] : loose;
}

/** The group as it stands. For a balise that is gone or yet to come, the group as it stands with that. */
function standingWith(listed: Asset[], asked: Asset): Asset[] {
  const current = inService(listed, standing);
  if (asked.kind !== 'balises' || current.some(({ key }) => key === asked.key)) return current;
  return listed.filter((other) => other.key === asked.key || coexist(standing(other), standing(asked)));
}

/** Some files have one `balise` for each group. It says nothing that only a single balise has. */
function standsForGroup({ values, origins }: Asset): boolean {
  return [PIG, 'isEurobalise', 'type', 'staticTelegram'].every(
    (key) => values[key] === undefined || origins[key] === 'derived',
  );
}

function memberOf(balise: Asset, sequence: string[]): Member {
  const [stated, listed] = [numberOf(balise.values[PIG]), sequence.indexOf(balise.id ?? '')];
  return { balise, position: stated ?? (listed < 0 ? null : listed), isPositionSure: stated !== null };
}

/** The design of a group, or of the group that a balise belongs to. */
export function designOf(model: CheckedModel, asked: Asset): Design {
  const group = asked.kind === 'balise-groups' ? asked : model.asset(asked.group ?? -1);
  const node = group && model.node(group.key);
  const isListing = isRailml2(model.dialect.version) && node !== undefined;
  const listed = standingWith(listedIn(model, group ?? asked), asked);
  const balises = !group && listed.length === 1 && standsForGroup(asked) ? [] : listed;
  const sequence = isListing ? listedBalises(node).filter((id) => balises.some((each) => each.id === id)) : [];
  const members = sort(
    balises.map((balise) => memberOf(balise, sequence)),
    ({ position }) => position ?? Infinity,
  );
  const asset = group ?? members[0]?.balise ?? asked;
  const first = members.find(({ position }) => position === 0)?.balise;
  // Where the first balise is not listed, a group of railML 3 is still located at it, and loose balises are not.
  const standsIn = (group ? !isListing : members.length === 0) || members[0]?.position === null;
  return {
    asset,
    label: labelOf(asset),
    members,
    identity: identityOf(asset),
    size: isListing ? members.length || null : numberOf(asset.values[COUNT]),
    point: (first && pointOf(first)) ?? (standsIn ? pointOf(asset) : null),
  };
}

/** The heading along its element in which the group's km rises. */
export function risingAt(model: CheckedModel, { asset, point }: Design): Heading | null {
  const element = model.topology.element(point?.element ?? null);
  return (point && element?.risingAt(point.offset, systemOf(model, asset.values))) ?? null;
}

function headingByBalises(model: CheckedModel, { members, point }: Design): Orientation | null {
  const isLocated = ({ balise }: Member): boolean => hasLocation(ownValues(model.node(balise.key)));
  const [first, next] = members.filter((member) => member.position !== null && isLocated(member));
  const to = next && pointOf(next.balise);
  const route = first?.position === 0 && next?.position && point && to && routeBetween(model.topology, point, to);
  return route && route.distance > 0 ? { heading: route.leaving, isSure: next.isPositionSure } : null;
}

function headingByMileage(model: CheckedModel, design: Design): Heading | null {
  const [stated, rising] = [design.asset.values['mileageDirection'], risingAt(model, design)];
  if (stated !== 'nominal' && stated !== 'reverse') return null;
  return rising && (stated === 'nominal' ? rising : opposite(rising));
}

export function orientationOf(model: CheckedModel, design: Design): Orientation | null {
  const [seen, stated] = [headingByBalises(model, design), headingByMileage(model, design)];
  if (seen) return { heading: seen.heading, isSure: seen.isSure && (stated ?? seen.heading) === seen.heading };
  return stated && { heading: stated, isSure: false };
}
