import { group } from 'd3-array';
import type { Step } from '../../db/history/journal.ts';
import { lineageOf, readHistory } from '../../db/history/stored.ts';
import type { SqlModel } from '../../db/index/model.ts';
import type { Difference } from '../../railml/assets/differences.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { fieldsOfTag } from '../../railml/catalogue/index.ts';
import { valueOf } from '../../railml/catalogue/values.ts';
import { rankIn, type Lineage } from '../../railml/history/lineage.ts';
import { lastingVersions } from '../../railml/history/past.ts';
import { standingOf } from '../../railml/history/standing.ts';
import type { FieldHistory, History, Signature } from '../../railml/history/types.ts';
import { NO_HISTORY } from '../../railml/history/versions.ts';
import { EXISTS, sameMeaning, SHOWN_AS } from '../../railml/merge/state.ts';
import type { Node } from '../../railml/nodes.ts';

/** One entry of an asset's History tab. */
export type Event = Step & { differences: Difference[] };

interface Happening extends Signature {
  /** The place of its revision in the order, and a half for what a crew did on that. */
  rank: number;
  node: Node;
  key: string;
  before: Value;
  after: Value;
}

type FieldHappening = Omit<Happening, 'node' | 'key'>;

const MOST_EVENTS = 100;

function byCrews(key: string, { versions }: FieldHistory, lineage: Lineage): FieldHappening[] {
  return lastingVersions(versions)
    .filter(({ before, value }) => !sameMeaning(key, before, value))
    .map(({ who, at, label, cause, seen, before, value }) => ({
      ...{ who, at, before, after: value },
      label: cause === 'decision' ? `Decided in: ${label}` : label,
      rank: rankIn(lineage, seen) + 0.5,
    }));
}

function byTheOffice(key: string, { fields }: History, lineage: Lineage): FieldHappening[] {
  const field = fields[key] ?? { office: [], versions: [] };
  const existence = new Map(fields[EXISTS]?.office.slice(1));
  return field.office.slice(1).map(([id, after], index) => {
    const rank = rankIn(lineage, id);
    const { name = 'a newer file', at = '' } = lineage[rank] ?? {};
    const untilThen = { ...field, office: field.office.slice(0, index + 2) };
    const isEcho = standingOf(key, untilThen, lineage).echoed.length > 0;
    const deed = existence.has(id) ? (existence.get(id) ? 'Added' : 'Removed') : isEcho ? 'Taken over' : 'Changed';
    const label = `${deed} in ${name}`;
    return { who: 'The office', at, label, rank, before: field.office[index]?.[1] ?? null, after };
  });
}

function differencesOf(model: SqlModel, happenings: Happening[]): Difference[] {
  // All values of an addition are new, which says nothing.
  const added = happenings.filter(({ key }) => key === EXISTS).map(({ node }) => node);
  return happenings.flatMap(({ node, key, before, after }) => {
    const shown = SHOWN_AS[key] ?? key;
    const field = fieldsOfTag(model.dialect.version, node.tag).find((each) => each.key === shown && !each.internal);
    if (!field || added.includes(node)) return [];
    return { field: shown, before: valueOf({ [shown]: before }, field), after: valueOf({ [shown]: after }, field) };
  });
}

/** All that crews and the office have done to an asset's entities, in any revision. Newest first. */
export function eventsOf(model: SqlModel, nodes: Node[]): Event[] {
  const lineage = lineageOf(model.db);
  const happenings = nodes.flatMap((node) => {
    const history = readHistory(model.db, node.key) ?? NO_HISTORY;
    return Object.entries(history.fields).flatMap(([key, field]) =>
      [...byCrews(key, field, lineage), ...byTheOffice(key, history, lineage)].map((each) => ({ ...each, node, key })),
    );
  });
  happenings.sort((a, b) => a.rank - b.rank || a.at.localeCompare(b.at));
  return [...group(happenings, ({ rank, who, at, label }) => [rank, who, at, label].join()).values()]
    .map((same, index): Event => {
      const { who = '', at = '', label = '' } = same[0] ?? {};
      return {
        seq: index + 1,
        label,
        who,
        at,
        subject: nodes[0]?.key ?? null,
        differences: differencesOf(model, same),
      };
    })
    .reverse()
    .slice(0, MOST_EVENTS);
}
