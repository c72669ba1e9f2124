import { extent, group } from 'd3-array';
import { readMeta } from '../../db/file/meta.ts';
import { editedNodes } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { betweenKm, whereaboutsOnLines, type Whereabout } from '../../db/queries/near.ts';
import { standingsOf } from '../../db/site/defects.ts';
import { signaturesOfWork } from '../../db/site/records.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
import { numberOf, textOf } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { linesOf } from '../../railml/position/lines.ts';
import { placeText } from '../../railml/position/names.ts';
import { UNSTATED_JOB, type Job } from '../../railml/site/job.ts';
import { DATES } from './markup.ts';

/** Where on one line the job lies, in metres. */
interface Stretch {
  line: string | null;
  rank: number | null;
  from: number;
  to: number;
}

/** A job in words, with what the crew has left open taken from its work. */
export interface JobWords extends Omit<Job, 'from' | 'to'> {
  stretch: string;
}

export interface Scope {
  words: JobWords;
  /** The assets that were inspected or edited. */
  worked: Asset[];
  /** All that stand within the job's km. Null where it has none. */
  within: Whereabout[] | null;
  /** Whether the crew has said where the job lies. Otherwise that is only where it has worked. */
  isStated: boolean;
}

const MOST_NAMED = 3;

function workedAssets(model: SqlModel): Asset[] {
  const nodes = [...standingsOf(model).inspected, ...editedNodes(model.db)];
  model.preloadAssets(nodes);
  return [
    ...new Map(nodes.flatMap((node) => assetOfNode(model, node) ?? []).map((asset) => [asset.key, asset])).values(),
  ];
}

function stretchesOf(worked: Asset[], { from, to }: Job): Stretch[] {
  const placed = worked.filter(({ kind, lineRank }) => standsAtPoint(kind) && lineRank !== null);
  const stretch = (line: string | null, rank: number | null, first: number, last: number): Stretch => ({
    line,
    rank,
    from: Math.min(first, last),
    to: Math.max(first, last),
  });
  if (placed.length === 0) return from !== null && to !== null ? [stretch(null, null, from, to)] : [];
  return [...group(placed, ({ lineRank }) => lineRank)].map(([rank, own]) => {
    const [low = 0, high = 0] = extent(own, ({ values }) => numberOf(values['mileage']));
    return stretch(textOf(own[0]?.values['line']), rank, from ?? low, to ?? high);
  });
}

function few(names: string[]): string {
  const distinct = [...new Set(names)].filter(Boolean);
  const more = distinct.length > MOST_NAMED ? ` and ${distinct.length - MOST_NAMED} more` : '';
  return distinct.slice(0, MOST_NAMED).join('; ') + more;
}

function wordsFor(model: SqlModel, job: Job, stretches: Stretch[]): JobWords {
  const names = new Map(linesOf(model).map((line) => [line.id, labelOf(line)]));
  const nameOf = ({ line }: Stretch): string => (line === null ? '' : (names.get(line) ?? line));
  const rangeOf = (stretch: Stretch): string => {
    const [from, to] = [stretch.from, stretch.to].map((mileage) => placeText(model, { mileage, line: stretch.line }));
    const isOwn = stretches.length > 1 && (job.from === null || job.to === null) && stretch.line !== null;
    return (from === to ? from : `${from} to ${to}`) + (isOwn ? ` (${nameOf(stretch)})` : '');
  };
  const work = signaturesOfWork(model.db);
  const [first, last] = extent(work.flatMap(({ first: from, last: to }) => [new Date(from), new Date(to)]));
  return {
    reference: job.reference,
    line: job.line || few(stretches.map(nameOf)),
    stretch: few(stretches.map(rangeOf)),
    crew: job.crew || work.map(({ who }) => who).join(', '),
    dates: job.dates || (first && last ? DATES.formatRange(first, last) : ''),
  };
}

export function storedJob({ db }: SqlModel): Job {
  return readMeta(db, 'job') ?? UNSTATED_JOB;
}

export function scopeOf(model: SqlModel, job: Job): Scope {
  const worked = workedAssets(model);
  const stretches = stretchesOf(worked, job);
  const within = stretches.flatMap(({ rank, from, to }) =>
    rank === null ? betweenKm(model.db, from, to) : whereaboutsOnLines(model.db, [rank], from, to),
  );
  return {
    words: wordsFor(model, job, stretches),
    worked,
    within: stretches.length > 0 ? within : null,
    isStated: job.from !== null && job.to !== null,
  };
}

/** What the crew has said of the job, and what the report says where it has said nothing. */
export function jobForDialog(model: SqlModel): { job: Job; otherwise: JobWords } {
  const stretches = stretchesOf(workedAssets(model), UNSTATED_JOB);
  return { job: storedJob(model), otherwise: wordsFor(model, UNSTATED_JOB, stretches) };
}
