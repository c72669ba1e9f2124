import { elementNamed, isHalfTag, kindOf } from '../catalogue/elements.ts';
import type { Value, Values } from '../catalogue/field.ts';
import { NID_BG, NID_C } from '../catalogue/keys.ts';
import { aspectMeaning } from '../catalogue/kinds/aspects.ts';
import { numberOf, textOf } from '../catalogue/values.ts';
import type { Asset, Graph, Origins } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { extentOf } from '../position/extent.ts';
import { lineListing, rankOfLine } from '../position/lines.ts';
import type { Position } from '../position/position.ts';
import { isRailml2 } from '../version.ts';
import { aspectsOf } from './aspects.ts';
import { groupOf, isGroup, membersOf } from './groups.ts';
import { halfOf, isFurtherHalf, ownerOf } from './halves.ts';
import { inherit } from './inherit.ts';
import { carrierOf, placeOf } from './place.ts';
import { standingOf, type Standing } from './state.ts';
import { stationOfAsset } from './station.ts';

type Derive = (key: string, value: Value | undefined) => void;

function hasEtcsIdentity(values: Values): boolean {
  return values['countryID'] !== undefined && values['groupID'] !== undefined;
}

function deriveTrack(model: Graph, track: Node, derive: Derive): void {
  const { range, length, system } = extentOf(model, track);
  derive('line', system || null);
  derive('mileage', range?.[0]);
  derive('mileageEnd', range?.[1]);
  if (isRailml2(model.dialect.version)) derive('length', length);
}

/** railML 2 keeps the ETCS identity on the balises. */
function deriveIdentity(node: Node, members: Node[], derive: Derive): void {
  if (hasEtcsIdentity(ownValues(node))) derive('isEurobalise', true);
  const stating = members.map(ownValues).find(hasEtcsIdentity);
  if (!stating) return;
  derive('isEurobaliseGroup', true);
  derive(NID_C, stating['countryID']);
  derive(NID_BG, stating['groupID']);
}

function derivePlace(position: Position, track: Node | undefined, values: Values, derive: Derive): void {
  if (position.isMileageStated) values['mileage'] = position.mileage;
  derive('mileage', position.mileage);
  derive('track', track?.id);
  if (position.mileage !== null) derive('line', position.system || null);
  if (position.isUncertain) derive('isMileageUncertain', true);
}

/** A part without a location shows its parent's, as inherited. */
function inheritPlace(carrier: Node, values: Values, origins: Origins): void {
  const theirs = ownValues(carrier);
  for (const key of ['netElementRef', 'pos', 'intrinsicCoord', 'applicationDirection', 'positioningSystemRef'])
    if (theirs[key] !== undefined) [values[key], origins[key]] = [theirs[key], carrier.key];
  for (const key of ['mileage', 'track']) if (key in origins) origins[key] = carrier.key;
}

/** A railML 2 group cannot state its state, so it has the one that all its balises have. */
function sharedStanding(model: Graph, members: Node[]): Standing | undefined {
  const [first, ...others] = members.map((member) => standingOf(model, member, undefined));
  return others.every(({ state }) => state === first?.state) ? first : undefined;
}

function deriveStanding({ state, from, to }: Standing, derive: Derive): void {
  derive('state', state);
  derive('validFrom', from);
  derive('validTo', to);
}

export function nameFor(values: Values, node: Node, half: Node | undefined): string | null {
  return textOf(values['name']) || node.name || (half?.name ?? null);
}

/** The table row for a node. Undefined if the node is no asset, or is the second half of a signal. */
export function deriveAsset(model: Graph, node: Node): Asset | undefined {
  const own = node.details.values;
  if (!own || ownerOf(model, node).key !== node.key) return undefined;
  // Older JavaScript engines are several times slower at adding to the copy that a spread makes.
  const values: Values = Object.assign({}, own);
  const origins: Origins = {};
  const derive: Derive = (key, value) => {
    if (value === null || value === undefined || values[key] !== undefined) return;
    values[key] = value;
    origins[key] = 'derived';
  };
  inherit(model, node, values, origins);
  derive('device', elementNamed(model.dialect.version, node.tag)?.device);

  const half = halfOf(model, node);
  const interlocking = isHalfTag(node.tag) ? node : half;
  if (interlocking) {
    Object.assign(values, ownValues(interlocking));
    const aspects = interlocking.tag === 'signalIL' ? aspectsOf(model, interlocking) : [];
    if (aspects.length > 0) derive('aspects', aspects);
    derive('id', node.id);
  }

  const group = groupOf(model, node);
  const members = isGroup(node) ? membersOf(model, node) : [];
  if (model.dialect.version !== '3.1') derive('belongsToBaliseGroup', group?.id);
  if (isGroup(node)) derive('members', members.length);
  if (isRailml2(model.dialect.version)) deriveIdentity(node, members, derive);
  if (node.tag === 'track') deriveTrack(model, node, derive);
  if (node.tag === 'hasAspect') derive('meaning', aspectMeaning(textOf(own['genericAspect']) ?? ''));
  else {
    const shared = node.host !== null && !own['elementState'] ? sharedStanding(model, members) : undefined;
    deriveStanding(shared ?? standingOf(model, node, group), derive);
  }
  const side = node.tag.startsWith('signal') ? own['lateralSide'] : undefined;
  if (side === 'left' || side === 'right') derive('signalConstruction.positionAtTrack', side);

  const position = placeOf(model, node);
  const track = position.element && model.topology.trackAt(position.element, position.share);
  derivePlace(position, track, values, derive);
  const carrier = own['belongsToParent'] ? carrierOf(model, node) : undefined;
  if (carrier) inheritPlace(carrier, values, origins);
  const listed = node.tag === 'track' ? node : track;
  if (listed?.details.geometry) derive('line', lineListing(model, listed)?.id);
  derive(
    'station',
    stationOfAsset(model, node, values, { half: interlocking, whole: group ?? carrier, place: position, track }),
  );

  return {
    key: node.key,
    kind: kindOf(model.dialect.version, node.tag, own),
    tag: node.tag,
    id: node.id,
    name: nameFor(values, node, half),
    half: half?.key ?? null,
    isListed: !isFurtherHalf(model, node),
    values,
    origins,
    group: group?.key ?? null,
    track: track?.key ?? null,
    element: position.element?.key ?? null,
    share: position.share,
    offset: position.offset,
    lineRank: numberOf(values['mileage']) === null ? null : rankOfLine(model, textOf(values['line'])),
  };
}
