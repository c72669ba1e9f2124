import type { SqlModel } from '../../db/index/model.ts';
import type { Standings } from '../../db/site/defects.ts';
import { inWords } from '../../railml/catalogue/display.ts';
import { nounFor } from '../../railml/catalogue/elements.ts';
import { NID_BG, PIG } from '../../railml/catalogue/keys.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import type { Result } from '../../railml/catalogue/results.ts';
import { textOf } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { qualifiedBrief, type Brief } from '../views/rows.ts';

/** An asset for someone who stands at the track and looks for it. */
export interface Sight extends Brief {
  id: string | null;
  name: string | null;
  track: { id: string | null; label: string } | null;
  /** What to look for. */
  facts: string;
  /** The worst of its open defects, and of its balises'. Without any, "ok" once it is inspected. */
  result: Result | null;
  isInspected: boolean;
}

function factsOf(model: SqlModel, { kind, tag, values, group }: Asset): string {
  const parent = model.asset(group ?? -1);
  const stated = (key: string, words: string): string =>
    values[key] === undefined ? '' : `${words} ${String(values[key])}`;
  const kinds = (DECLARED[kind].recognisedBy ?? '').split(' ').map((key) => inWords(textOf(values[key]) ?? ''));
  return [
    nounFor(model.dialect.version, { kind, tag }),
    stated(NID_BG, 'NID_BG'),
    parent && `of ${labelOf(parent)}`,
    stated(PIG, 'position'),
    ...kinds,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function sightOf(model: SqlModel, asset: Asset, standings: Standings): Sight {
  const track = model.node(asset.track ?? -1);
  return {
    ...qualifiedBrief(model, asset),
    id: asset.id,
    name: asset.name,
    track: track ? { id: track.id, label: labelOf(track) } : null,
    facts: factsOf(model, asset),
    result: standings.resultOf(asset.key),
    isInspected: standings.isInspected(asset.key),
  };
}
