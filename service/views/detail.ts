import { idOfNode } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { equipmentOf } from '../../db/site/equipment.ts';
import { differences } from '../../railml/assets/differences.ts';
import { importedPlace, placeOf } from '../../railml/assets/place.ts';
import { isHalfTag } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { sameValue, textOf } from '../../railml/catalogue/values.ts';
import { POSITION_KEYS } from '../../railml/edits/place.ts';
import { xmlWithParts } from '../../railml/edits/track-parts.ts';
import type { Asset, Model } from '../../railml/model.ts';
import { findNode, labelOf, ownValues, type Node } from '../../railml/nodes.ts';
import { otherPlacesText, whereaboutsOfTrack, whereaboutsText } from '../../railml/position/names.ts';
import { designOf, predecessorOf, type Equipment, type Measures } from '../../railml/site/record.ts';
import { defectsOf, type DescribedDefect } from '../site/defects.ts';
import { recordsOf, type DescribedRecord } from '../site/records.ts';
import { eventsOf, type Event } from './history.ts';
import { groupView, type GroupView } from './members.ts';
import { moreOf, type More } from './more.ts';
import { problemsOf, type Problem } from './problems.ts';
import { qualifiedLabel } from './qualifier.ts';
import { relatedTo, type Related } from './related.ts';
import { briefOf, rowFor, targetsOf, type Brief, type Row, type Targets } from './rows.ts';

export interface Detail extends Row {
  /** With what tells it from others of its name and km. */
  fullLabel: string;
  kind: Kind;
  tag: string;
  isNew: boolean;
  hasHalf: boolean;
  /** False for a further interlocking half of an asset. */
  isListed: boolean;
  /** What each edited field held in the imported file. */
  original: Values;
  /** The assets that values are inherited from, by key. */
  sources: Record<number, Brief>;
  targets: Targets;
  /** What else the file says of its place: on other lines and levels. */
  otherPlaces: string[];
  /** The unit of its offsets, as its mileage system names it. */
  offsetUnit: string;
  more: More;
  /** For a track: its station, km and line. */
  whereabouts: string;
  group: GroupView | null;
  related: Related[];
  problems: Problem[];
  records: DescribedRecord[];
  /** Its own, and the open ones of its balises. */
  defects: DescribedDefect[];
  equipment: Equipment;
  design: Measures;
  hasPredecessor: boolean;
  history: Event[];
  xml: { now: string; imported: string | null }[];
}

function nodesOf(model: Model, asset: Asset): Node[] {
  return [asset.key, asset.half].flatMap((key) => (key === null ? [] : (model.node(key) ?? [])));
}

function originalOf(model: SqlModel, asset: Asset): Values {
  const original: Values = {};
  for (const node of nodesOf(model, asset)) {
    const isImported = model.sourceXml(node.key) !== null;
    if (!isImported && node.key === asset.key) continue;
    const imported = model.sourceValues(node.key);
    for (const { field, before } of differences(model, node.tag, imported, ownValues(node))) original[field] = before;
    // A mileage that is worked out has changed too, when the position has.
    const home = model.firstHost(node.key);
    const isInPlace =
      node.host === home && POSITION_KEYS.every((key) => sameValue(imported[key], ownValues(node)[key]));
    if (isHalfTag(node.tag) || isInPlace) continue;
    const was = importedPlace(model, node)?.mileage ?? null;
    if (!sameValue(was, placeOf(model, node).mileage)) original['mileage'] = was;
    if (node.host !== home) original['track'] = idOfNode(model.db, home);
  }
  return original;
}

function offsetUnitOf(model: Model, { values }: Asset): string {
  const system = textOf(values['positioningSystemRef']);
  if (model.topology.line(system).scale === 1) return 'm';
  return findNode(model, system, 'linearPositioningSystem')?.details.line?.unit.replace(/^other:/, '') ?? '';
}

/** An entity's XML without the indentation that it has in its file. */
function outdented(xml: string, lead: string): string {
  const indent = lead.replace(/[\r\n]/g, '');
  return xml
    .split(/\r\n?|\n/)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join('\n');
}

export function detailOf(model: SqlModel, asset: Asset): Detail {
  const nodes = nodesOf(model, asset);
  const original = originalOf(model, asset);
  const history = eventsOf(model, nodes);
  const group = asset.kind === 'balise-groups' ? asset : asset.group === null ? undefined : model.asset(asset.group);
  const sources = Object.values(asset.origins).flatMap((origin) =>
    origin === 'derived' ? [] : (model.asset(origin) ?? []),
  );
  const past = history
    .flatMap((step) => step.differences)
    .flatMap(({ field, before, after }) => [{ [field]: before }, { [field]: after }]);
  return {
    ...rowFor(model, asset),
    label: labelOf(asset),
    fullLabel: qualifiedLabel(model, asset),
    kind: asset.kind,
    tag: asset.tag,
    isNew: model.sourceXml(asset.key) === null,
    isListed: asset.isListed,
    hasHalf: asset.half !== null,
    original,
    sources: Object.fromEntries(sources.map((source) => [source.key, briefOf(source)])),
    targets: targetsOf(model, fieldsOfAsset(model.dialect.version, asset.kind, asset.tag), [
      asset.values,
      original,
      ...past,
    ]),
    otherPlaces: otherPlacesText(model, ownValues(nodes[0]), textOf(asset.values['line'])),
    offsetUnit: offsetUnitOf(model, asset),
    more: moreOf(model, asset),
    whereabouts: asset.kind === 'tracks' && nodes[0] ? whereaboutsText(whereaboutsOfTrack(model, nodes[0])) : '',
    group: group ? groupView(model, group) : null,
    related: relatedTo(model, asset),
    problems: problemsOf(model, { node: asset.key }, 50),
    records: recordsOf(model, asset),
    defects: defectsOf(model, asset),
    equipment: equipmentOf(model.db, asset),
    design: designOf(model, asset),
    hasPredecessor: predecessorOf(model, asset) !== undefined,
    history,
    xml: nodes.map(({ key }) => {
      const imported = model.sourceXml(key);
      return {
        now: outdented(xmlWithParts(model, key) ?? '', model.lead(key)),
        imported: imported && outdented(imported, model.lead(key)),
      };
    }),
  };
}
