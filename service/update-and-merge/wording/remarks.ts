import { requireMeta } from '../../../db/file/meta.ts';
import type { NewIds } from '../../../db/history/replaced-ids.ts';
import { allDefects } from '../../../db/site/defects.ts';
import { liveNotes } from '../../../db/site/notes.ts';
import { allUnfinished } from '../../../db/site/unfinished.ts';
import { counted } from '../../../railml/catalogue/display.ts';
import { currentOf } from '../../../railml/history/lineage.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import type { Outcome } from '../../../railml/merge/reconcile.ts';
import { EXISTS } from '../../../railml/merge/state.ts';
import type { SiteRecord } from '../../../railml/site/record.ts';
import type { Sides } from '../sides.ts';

function onRevisions({ way, home, joined, lineages, models, isOneSource }: Sides): string[] {
  if (isOneSource) return [];
  const [mine, theirs] = [models.mine, models.theirs].map(({ db }) => requireMeta(db, 'source').name);
  const [myId, theirId] = [currentOf(lineages.mine).id, currentOf(lineages.theirs).id];
  if (way === 'update')
    return lineages.mine.some(({ id }) => theirId.startsWith(id))
      ? ['The workspace has been on this file before, and has been updated from it to another.']
      : [];
  if (theirId in joined.exported) return [`They started from the export ${theirs}. You stay on the office’s ${mine}.`];
  const goesOn = `Your work is carried onto their ${theirs}, as in an update.`;
  if (myId in joined.exported) return [`Your ${mine} is a crew’s export, and not the office’s file. ${goesOn}`];
  const doubt = joined.isByDate
    ? ' Neither workspace has had the other’s file, so that goes by their dates unless you say otherwise.'
    : '';
  return home === 'theirs'
    ? [`They are on a newer revision of the railML file, which comes in too. ${goesOn}${doubt}`]
    : [`They are on an older revision of the railML file. You stay on your ${mine}.${doubt}`];
}

function onIds({ home, next }: Sides, ids: NewIds): string[] {
  for (const [, id] of home === 'theirs' ? ids.replacedIds() : [])
    if (next.holders(id).length > 0) return ['The office has changed ids. Your work follows its assets.'];
  return [];
}

function onNotes({ models, way }: Sides, outcomes: Outcome<Located>[]): string[] {
  const own = liveNotes(models.mine.db);
  const known = new Set(own.map(({ id }) => id));
  const incoming = liveNotes(models.theirs.db).filter(({ id }) => !known.has(id));
  const told = (type: string, one: string, many?: string): string[] => {
    const notes = incoming.filter((note) => note.type === type);
    const authors = [...new Set(notes.map(({ who }) => who))].join(', ');
    return notes.length > 0 ? [`${counted(notes.length, one, many)} by ${authors}.`] : [];
  };
  const gone = new Set(outcomes.flatMap(({ pair, values }) => (!values && pair.mine[EXISTS] ? pair.keys.mine : [])));
  const orphans = own.filter(
    ({ type, node }) => (type === 'site' || type === 'telegram') && gone.has(node ?? -1),
  ).length;
  const reopened = allDefects(models.mine.db).filter(({ id, closed }) =>
    incoming.some(({ at, data }) => closed && at > closed.at && (data as Partial<SiteRecord>).confirms?.includes(id)),
  ).length;
  const unfinished = allUnfinished(models.theirs.db).length;
  const remover = way === 'update' ? 'the office has' : 'is';
  return [
    ...told('site', 'site record'),
    ...told('telegram', 'telegram'),
    ...told('closure', 'closed defect'),
    ...(reopened > 0
      ? [`They have seen ${counted(reopened, 'closed defect')} again, which will be open once more.`]
      : []),
    ...told('acceptance', 'decision on a warning', 'decisions on warnings'),
    ...(unfinished > 0
      ? [
          `They have ${counted(unfinished, 'unfinished entry', 'unfinished entries')}, which only they can finish. Those do not come in.`,
        ]
      : []),
    ...(orphans > 0
      ? [`What ${remover} removed has ${counted(orphans, 'site record')}, which will be kept and marked.`]
      : []),
  ];
}

/** Sentences on what else comes in, or stays. */
export function remarksOn(sides: Sides, outcomes: Outcome<Located>[], ids: NewIds): string[] {
  const warnings = sides.home === 'theirs' ? requireMeta(sides.next.db, 'warnings') : [];
  return [...warnings, ...onRevisions(sides), ...onIds(sides, ids), ...onNotes(sides, outcomes)];
}
