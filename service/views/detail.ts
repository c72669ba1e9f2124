import { idOfNode } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { assetsOfTrack } from '../../db/queries/tables.ts';
import { signalsShowing } from '../../railml/assets/aspects.ts';
import { differences } from '../../railml/assets/differences.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { importedPlace, placeOf } from '../../railml/assets/place.ts';
import { isHalfTag } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { numberOf, sameValue, textOf } from '../../railml/catalogue/values.ts';
import { POSITION_KEYS } from '../../railml/edits/place.ts';
import type { Asset, Model } from '../../railml/model.ts';
import { labelOf, ownValues, type Node } from '../../railml/nodes.ts';
import { extentOf } from '../../railml/position/extent.ts';
import { otherPlacesText, whereaboutsOfTrack, whereaboutsText } from '../../railml/position/names.ts';
import { designOf, predecessorOf, type Measures } from '../../railml/site/record.ts';
import { recordsOf, type DescribedRecord } from '../site/records.ts';
import { eventsOf, type Event } from './history.ts';
import { groupView, type GroupView } from './members.ts';
import { problemsOf, type Problem } from './problems.ts';
import { briefOf, rowFor, targetsOf, type Brief, type Row, type Targets } from './rows.ts';

export interface Related {
  title: string;
  total: number;
  assets: Brief[];
}

export interface Detail extends Row {
  kind: Kind;
  tag: string;
  isNew: boolean;
  hasHalf: boolean;
  /** What each edited field held in the imported file. */
  original: Values;
  /** The assets that values are inherited from, by key. */
  sources: Record<number, Brief>;
  targets: Targets;
  /** What else the file says of its place: on other lines and levels. */
  otherPlaces: string[];
  /** For a track: its station, km and line. */
  whereabouts: string;
  group: GroupView | null;
  related: Related[];
  problems: Problem[];
  records: DescribedRecord[];
  design: Measures;
  hasPredecessor: boolean;
  history: Event[];
  xml: { now: string; imported: string | null }[];
}

const MOST_RELATED = 300;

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

function relatedTo(model: SqlModel, asset: Asset): Related[] {
  const list = (title: string, assets: Asset[]): Related => ({
    title,
    total: assets.length,
    assets: assets.slice(0, MOST_RELATED).map(briefOf),
  });
  const byMileage = (a: Asset, b: Asset): number =>
    (numberOf(a.values['mileage']) ?? 0) - (numberOf(b.values['mileage']) ?? 0);
  const referring = (...vias: string[]): Asset[] => {
    const referrers = asset.id === null ? [] : model.referrers(asset.id).filter(({ via }) => vias.includes(via));
    return [...new Set(referrers.map(({ node }) => node))]
      .flatMap((key) => assetOfNode(model, key) ?? [])
      .sort(byMileage);
  };
  const node = model.node(asset.key);
  const always: Related[] = [];
  if (asset.kind === 'tracks' && node) {
    const elements = extentOf(model, node).parts.map((part) => part.element.key);
    always.push(list('Assets on this track', assetsOfTrack(model, asset.key, elements)));
  }
  if (asset.kind === 'aspects') {
    const signals = signalsShowing(model, asset.id ?? '').flatMap((key) => model.asset(key) ?? []);
    always.push(list('Signals that show it', signals.sort(byMileage)));
  }
  const optional = [
    ...Object.entries(DECLARED[asset.kind].referrers ?? {}).map(([title, vias]) =>
      list(title, referring(...vias.split(' '))),
    ),
    list('Balise groups connected with it', referring('connectedWithInfrastructureElement')),
    list('Based on this template', referring('basedOnTemplate')),
    list('Parts', asset.kind === 'balise-groups' ? [] : referring('belongsToParent')),
  ];
  return [...always, ...optional.filter((related) => related.total > 0)];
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
    kind: asset.kind,
    tag: asset.tag,
    isNew: model.sourceXml(asset.key) === null,
    hasHalf: asset.half !== null,
    original,
    sources: Object.fromEntries(sources.map((source) => [source.key, briefOf(source)])),
    targets: targetsOf(model, fieldsOfAsset(model.dialect.version, asset.kind, asset.tag), [
      asset.values,
      original,
      ...past,
    ]),
    otherPlaces: otherPlacesText(model, ownValues(nodes[0]), textOf(asset.values['line'])),
    whereabouts: asset.kind === 'tracks' && nodes[0] ? whereaboutsText(whereaboutsOfTrack(model, nodes[0])) : '',
    group: group ? groupView(model, group) : null,
    related: relatedTo(model, asset),
    problems: problemsOf(model, { node: asset.key }, 50),
    records: recordsOf(model, asset),
    design: designOf(model, asset),
    hasPredecessor: predecessorOf(model, asset) !== undefined,
    history,
    xml: nodes.map(({ key }) => {
      const imported = model.sourceXml(key);
      return {
        now: outdented(model.xml(key) ?? '', model.lead(key)),
        imported: imported && outdented(imported, model.lead(key)),
      };
    }),
  };
}
