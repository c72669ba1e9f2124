import { sort } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { candidates, type Candidate } from '../../db/queries/candidates.ts';
import { folded } from '../../railml/catalogue/sorting.ts';
import { textOf } from '../../railml/catalogue/values.ts';
import { whereaboutsOfTrack, whereaboutsText } from '../../railml/position/names.ts';
import { qualifiedLabel } from './qualifier.ts';

export interface DescribedCandidate extends Candidate {
  line: string | null;
  /** For a track: its station, km and line. */
  where: string | null;
}

/** A file with more tracks than this is searched by their names alone. */
const MOST_DESCRIBED = 2000;
const MOST_SHOWN = 50;

function described(model: SqlModel, candidate: Candidate): DescribedCandidate {
  const track = candidate.tag === 'track' ? model.node(candidate.key) : undefined;
  const where =
    track && model.topology.remember(`where ${track.key}`, () => whereaboutsText(whereaboutsOfTrack(model, track)));
  return { ...candidate, line: textOf(model.asset(candidate.key)?.values['line']), where: where || null };
}

function toldApart(model: SqlModel, candidate: DescribedCandidate): DescribedCandidate {
  const track = candidate.tag === 'track' && candidate.name !== null ? model.asset(candidate.key) : undefined;
  return track ? { ...candidate, name: qualifiedLabel(model, track) } : candidate;
}

function wordsOf(text: string): string[] {
  return folded(text).match(/[^\s,]+/g) ?? [];
}

/** How much of a search is the candidate's whole name or id: all of "2" in "2 Cranz", and nothing of "1-2". */
function lengthSpeltOut({ name, id }: Candidate, words: string[]): number {
  const typed = ` ${words.join(' ')} `;
  const spelt = [name ?? '', id].map((each) => wordsOf(each).join(' ')).filter((each) => typed.includes(` ${each} `));
  return Math.max(0, ...spelt.map(({ length }) => length));
}

/** What a reference could point at. A track is also found by its station or line, as in "Asker 1". */
export function candidatesFor(
  model: SqlModel,
  tags: string[],
  search: string,
  near: number | null,
): DescribedCandidate[] {
  const named = candidates(model.db, tags, search, near, MOST_SHOWN).map((each) => described(model, each));
  const words = wordsOf(search);
  const tracks =
    tags.includes('track') && words.length > 0 ? candidates(model.db, ['track'], '', near, MOST_DESCRIBED + 1) : [];
  const placed = (tracks.length > MOST_DESCRIBED ? [] : tracks)
    .filter(({ key }) => !named.some((each) => each.key === key))
    .map((each) => described(model, each))
    .filter(({ name, where }) => {
      const text = folded(`${name ?? ''} ${where?.replace(/km [^,]*/, '') ?? ''}`);
      return words.every((word) => text.includes(word));
    });
  const best = sort([...named, ...placed], (each) => -lengthSpeltOut(each, words));
  return best.slice(0, MOST_SHOWN).map((each) => toldApart(model, each));
}
