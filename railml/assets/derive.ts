import { aspectMeaning } from '../catalogue/aspects.ts';
import type { Value, Values } from '../catalogue/field.ts';
import { kindOf } from '../catalogue/index.ts';
import { textOf } from '../catalogue/values.ts';
import { ownValues, type Asset, type Graph, type Node, type Origins } from '../model.ts';
import { extentOf } from '../position/extent.ts';
import { positionOf, type Position } from '../position/position.ts';
import { isRailml2 } from '../version.ts';
import { groupOf, isGroup, membersOf, NID_BG, NID_C, positionInGroup } from './groups.ts';
import { inherit } from './inherit.ts';
import { aspectsOf, halfOf, ownerOf } from './signals.ts';

type Derive = (key: string, value: Value | undefined) => void;

function hasEtcsIdentity(values: Values): boolean {
  return values['countryID'] !== undefined && values['groupID'] !== undefined;
}

function place(model: Graph, node: Node, group: Node | undefined, members: Node[]): Position {
  const values = ownValues(node);
  const hasOwn =
    values['netElementRef'] !== undefined || values['pos'] !== undefined || values['measure'] !== undefined;
  const [first] = members;
  if (!hasOwn && first) return { ...positionOf(model, first, ownValues(first)), isMileageStated: false };
  if (!hasOwn && group && node.host === null) return positionInGroup(model, node, group);
  return positionOf(model, node, values);
}

function deriveTrack(model: Graph, track: Node, derive: Derive): void {
  const { range, length } = extentOf(model, track);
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

export function nameFor(values: Values, node: Node, half: Node | undefined): string | null {
  return textOf(values['name']) || node.name || (half?.name ?? null);
}

/** The table row for a node. Undefined if the node is no asset, or is the second half of a signal. */
export function deriveAsset(model: Graph, node: Node): Asset | undefined {
  const own = node.details.values;
  if (!own || ownerOf(model, node).key !== node.key) return undefined;
  const values: Values = { ...own };
  const origins: Origins = {};
  const derive: Derive = (key, value) => {
    if (value === null || value === undefined || values[key] !== undefined) return;
    values[key] = value;
    origins[key] = 'derived';
  };
  inherit(model, node, values, origins);

  const half = halfOf(model, node);
  const interlocking = node.tag === 'signalIL' ? node : half;
  if (interlocking) {
    Object.assign(values, ownValues(interlocking));
    const aspects = aspectsOf(model, interlocking);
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

  const position = place(model, node, group, members);
  const track = position.element && model.topology.trackAt(position.element, position.share);
  if (position.isMileageStated) values['mileage'] = position.mileage;
  derive('mileage', position.mileage);
  derive('track', track?.id);

  return {
    key: node.key,
    kind: kindOf(node.tag, own),
    tag: node.tag,
    id: node.id,
    name: nameFor(values, node, half),
    half: half?.key ?? null,
    values,
    origins,
    group: group?.key ?? null,
    track: track?.key ?? null,
    element: position.element?.key ?? null,
    share: position.share,
    offset: position.offset,
  };
}
