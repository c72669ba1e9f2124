// Lands each violation on its asset, and tells what came with the file from what has been made since.
import { bisector } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import type { SchemaFinding } from '../../db/index/schema-findings.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { fieldsOfTag } from '../../railml/catalogue/index.ts';
import type { Splice } from '../../railml/document/splice.ts';
import type { Step, Violation } from './thread/places.ts';
import { inPlainWords, type Wording } from './words.ts';

/** A splice, with where its text is in the export. */
interface Spliced extends Splice {
  at: number;
}

interface Landed extends Wording {
  /** The part of the file that it is in, and the asset of that, if there is one. */
  holder: number;
  node: number;
  field: string | null;
  line: number | undefined;
  /** The same in the imported file and in the export, where both have it. */
  identity: string;
}

const byPlace = bisector((splice: Spliced) => splice.at);

function inExport(splices: Splice[]): Spliced[] {
  let [shift, reached] = [0, 0];
  return splices.flatMap((splice) => {
    // What lies inside an earlier splice has gone with that.
    if (splice.start < reached) return [];
    const at = splice.start + shift;
    [shift, reached] = [shift + splice.text.length - (splice.end - splice.start), splice.end];
    return { ...splice, at };
  });
}

function holderOf(model: SqlModel, splices: Spliced[], path: Step[]): number {
  const offset = path.at(-1)?.offset ?? 0;
  const splice = splices[byPlace.right(splices, offset) - 1];
  if (!splice) return model.nodeAround(offset);
  const beyond = offset - splice.at - splice.text.length;
  if (beyond >= 0) return model.nodeAround(splice.end + beyond);
  // A splice may hold several nodes, such as new assets in a new container. Each of those has an id.
  for (const { id, name } of path.filter((step) => step.offset >= splice.at).reverse()) {
    const nodes = id === undefined ? [] : model.nodesWithId(id).filter(({ tag }) => tag === name);
    const node = nodes.find(({ key }) => key === splice.start) ?? nodes.find(({ key }) => !model.span(key)) ?? nodes[0];
    if (node) return node.key;
  }
  return model.nodeAround(splice.start);
}

function landed(model: SqlModel, violations: Violation[], splices: Splice[]): Landed[] {
  const [placedSplices, counts] = [inExport(splices), new Map<string, number>()];
  return violations.map(({ message, line, path }) => {
    const [wording, holder] = [inPlainWords(message, path.at(-2)?.name), holderOf(model, placedSplices, path)];
    const [tag, asset] = [model.tagOf(holder), assetOfNode(model, holder)];
    const inner = path.slice(path.findLastIndex(({ name }) => name === tag) + 1).map(({ name }) => name);
    const field = fieldsOfTag(model.dialect.version, tag).find(
      ({ place, internal }) =>
        !internal && wording.attribute && place?.attribute === wording.attribute && place.path.join() === inner.join(),
    );
    // Which elements are expected instead depends on the neighbours, and so on edits that are not to blame.
    const sameness = `${holder} ${inner.join('/')} ${message.replace(/ Expected is .*/s, '')}`;
    counts.set(sameness, (counts.get(sameness) ?? 0) + 1);
    const identity = `${sameness} ${counts.get(sameness)}`;
    return {
      ...wording,
      holder,
      identity,
      node: asset?.key ?? holder,
      field: field?.key ?? null,
      line: asset ? undefined : line,
    };
  });
}

export interface Outcomes {
  /** The violations of the file as it would be exported, which `splices` make of the imported one. */
  now: Violation[];
  splices: Splice[];
  imported: Violation[];
  /** Whether the imported file has more violations than those. */
  isImportedCut: boolean;
}

export function findingsOf(model: SqlModel, { now, splices, imported, isImportedCut }: Outcomes): SchemaFinding[] {
  const [before, after] = [landed(model, imported, []), landed(model, now, splices)];
  const [had, has] = [before, after].map((all) => new Set(all.map(({ identity }) => identity)));
  // Once a misplaced element is gone, libxml2 reads on, and finds what has been there all along.
  const readsFurther = isImportedCut || before.some(({ hidesRest, identity }) => hidesRest && !has?.has(identity));
  const isUntouched = ({ holder }: Landed): boolean => model.xml(holder) === model.sourceXml(holder);
  const isNew = (each: Landed): boolean =>
    !had?.has(each.identity) && !(readsFurther && !each.dependsOnOthers && isUntouched(each));
  return after.map((each) => ({
    node: each.node,
    mark: each.identity,
    field: each.field,
    message: each.line === undefined ? each.message : `${each.message} (line ${each.line})`,
    cause: each.cause,
    isNew: isNew(each),
  }));
}
