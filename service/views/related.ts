import type { SqlModel } from '../../db/index/model.ts';
import { assetsOfTrack } from '../../db/queries/tables.ts';
import { signalsShowing } from '../../railml/assets/aspects.ts';
import { assetOfNode, furtherHalvesOf } from '../../railml/assets/halves.ts';
import { words } from '../../railml/catalogue/field.ts';
import { DECLARED, KINDS } from '../../railml/catalogue/kinds/index.ts';
import { numberOf } from '../../railml/catalogue/values.ts';
import { isPartTag } from '../../railml/document/track-parts.ts';
import type { Asset } from '../../railml/model.ts';
import type { Node } from '../../railml/nodes.ts';
import { extentOf } from '../../railml/position/extent.ts';
import { childrenNamed } from '../../railml/xml/element.ts';
import { parseElement } from '../../railml/xml/parse.ts';
import { qualifiedBrief, type Brief } from './rows.ts';

export interface Related {
  title: string;
  total: number;
  assets: Brief[];
}

const MOST_RELATED = 300;

function assetsOf(model: SqlModel, keys: number[]): Asset[] {
  const assets = new Map(keys.flatMap((key) => assetOfNode(model, key) ?? []).map((asset) => [asset.key, asset]));
  return [...assets.values()].sort(
    (a, b) => (numberOf(a.values['mileage']) ?? 0) - (numberOf(b.values['mileage']) ?? 0),
  );
}

/** The tracks that a railML 2 switch branches into. */
function branchesOf(model: SqlModel, node: Node): number[] {
  if (!isPartTag(node.tag, model.dialect.version)) return [];
  return childrenNamed(parseElement(model.xml(node.key) ?? '', model.dialect), 'connection').flatMap(
    ({ attributes }) => model.trackWithPort(attributes['ref']?.trim() ?? '')?.key ?? [],
  );
}

/** The lists of other assets in an asset's details. */
export function relatedTo(model: SqlModel, asset: Asset): Related[] {
  const node = model.node(asset.key);
  if (!node) return [];
  const list = (title: string, assets: Asset[]): Related => ({
    title,
    total: assets.length,
    assets: assets.slice(0, MOST_RELATED).map((each) => qualifiedBrief(model, each)),
  });
  const referrers = [asset.id, model.node(asset.half ?? -1)?.id].flatMap((id) => (id ? model.referrers(id) : []));
  const referring = (vias: string): Asset[] =>
    assetsOf(
      model,
      referrers.flatMap(({ node: key, via }) => (words(vias).includes(via) ? key : [])),
    );
  const always: Related[] = [];
  if (asset.kind === 'tracks') {
    const elements = extentOf(model, node).parts.map((part) => part.element.key);
    always.push(list('Assets on this track', assetsOfTrack(model, asset.key, elements)));
  }
  if (asset.kind === 'aspects')
    always.push(list('Signals that show it', assetsOf(model, signalsShowing(model, asset.id ?? ''))));
  const optional = [
    list('Leads to', assetsOf(model, branchesOf(model, node))),
    list(
      'Further interlocking halves',
      assetsOf(
        model,
        furtherHalvesOf(model, node).map(({ key }) => key),
      ),
    ),
    ...KINDS.flatMap((kind) => Object.entries(DECLARED[kind].shownOnTargets ?? {})).map(([title, vias]) =>
      list(title, referring(vias)),
    ),
    list('Based on this template', referring('basedOnTemplate')),
    list('Parts', asset.kind === 'balise-groups' ? [] : referring('belongsToParent')),
  ];
  return [...always, ...optional.filter((related) => related.total > 0)];
}
