import { isAssetTag } from '../catalogue/elements.ts';
import { isRailml2, type Version } from '../version.ts';
import type { XmlElement } from '../xml/element.ts';

/**
 * A file is cut into nodes. An entity is one element with all that it holds: an asset, a route, a
 * netElement. A frame is a container of nodes, and owns only its start tag. A railML 2 track is
 * both: it owns its head, up to the containers of its signals and balises.
 */
export type Role = 'entity' | 'frame' | 'host';

const words = (text: string): Set<string> => new Set(text.split(' '));

/** Containers that carry an id. */
const NAMED_FRAMES = words(
  'common infrastructure interlocking timetable rollingstock assetsForIL assetsForInterlocking specificIM ' +
    'specificInfrastructureManager usesTypes signalBox implementsSignalplan network level visualization ' +
    'infrastructureVisualization lineVis infrastructureState',
);
/** Items that files also write without an id. */
const ITEMS = words(
  'netElement netRelation aspectRelation route metadata name designator spotElementProjection ' +
    'linearElementProjection areaElementProjection',
);
/** Frames whose other children are items, whatever they look like. */
const ITEM_HOLDERS = words('signalBox specificIM specificInfrastructureManager usesTypes network level');
const OPAQUE_PARTS = words('timetable rollingstock');
const TRACK_BODY = words('trackElements ocsElements infraAttrGroupRefs signals balises');

/** `path` names the frames around the element, from the root inwards. */
export function roleOf(element: XmlElement, path: readonly string[], version: Version): Role {
  const { name, attributes } = element;
  if (isAssetTag(name, version)) return name === 'track' && isRailml2(version) ? 'host' : 'entity';
  if (NAMED_FRAMES.has(name)) return 'frame';
  if (ITEMS.has(name) || name.includes(':') || 'ref' in attributes) return 'entity';
  if (ITEM_HOLDERS.has(path.at(-1) ?? '') || OPAQUE_PARTS.has(path.at(-2) ?? '')) return 'entity';
  const isAssetList = isAssetTag(name.replace(/s(I[SL])?$/, '$1'), version);
  return 'id' in attributes && !isAssetList ? 'entity' : 'frame';
}

/** Whether this child of a railML 2 track ends the track's head. */
export function startsTrackBody(name: string): boolean {
  return TRACK_BODY.has(name);
}
