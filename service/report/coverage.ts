import { rollup, sum } from 'd3-array';
import { html } from 'hono/html';
import { readMeta } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { countAssets } from '../../db/queries/tables.ts';
import { standingsOf } from '../../db/site/defects.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { DECLARED, KINDS, standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { placeText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import { walkOf, type Walk } from '../site/walk.ts';
import type { Scope } from './job.ts';
import { brief, type Html } from './markup.ts';

function walkUnderWay(model: SqlModel): Walk | undefined {
  const itinerary = readMeta(model.db, 'walk')?.itinerary;
  try {
    return itinerary && walkOf(model, itinerary);
  } catch (error) {
    // Its track may have left the file since.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function walkText(model: SqlModel): string {
  const walk = walkUnderWay(model);
  if (!walk) return '';
  const { track, from, to, stops } = walk;
  const range = from && to ? ` from ${placeText(model, from)} to ${placeText(model, to)}` : '';
  const done = stops.filter(({ isInspected }) => isInspected).length;
  return `On the walk along ${brief(track)}${range}: ${done} of ${stops.length}.`;
}

/** How much of the job's stretch was inspected, in all and by kind. */
export function coverageOf(model: SqlModel, { worked, within, isStated }: Scope): Html {
  const standings = standingsOf(model);
  const inspected = worked.filter(({ key }) => standings.isInspected(key));
  if (inspected.length === 0) return html`<p>Nothing was inspected.</p>`;
  const countsIn = (assets: { kind: Kind }[]): Partial<Record<Kind, number>> =>
    Object.fromEntries(
      rollup(
        assets,
        ({ length }) => length,
        ({ kind }) => kind,
      ),
    );
  const counting =
    within?.filter(({ key }) => standings.isInspected(key)) ?? inspected.filter(({ kind }) => standsAtPoint(kind));
  const [totals, done] = [within ? countsIn(within) : countAssets(model), countsIn(counting)];
  const kinds = KINDS.filter((kind) => standsAtPoint(kind) && totals[kind]);
  const totalOf = (counts: Partial<Record<Kind, number>>): number =>
    sum(KINDS.filter(standsAtPoint), (kind) => counts[kind]);
  const total = totalOf(totals);
  const share = Math.floor((100 * counting.length) / Math.max(1, total));
  const others = inspected.length - counting.length;
  // A stretch that is taken from the records is always much inspected, so it gets no percentage.
  const isInferred = within !== null && !isStated;
  const where = isInferred
    ? 'between the first and the last km worked at'
    : within
      ? 'on all tracks of the stretch'
      : 'in the file';
  return html`<p>
      <b>${counting.length} of ${counted(total, 'asset')}${!isInferred && ` (${share} %)`}</b>
      ${where}${others > 0 && `, and ${counted(others, 'other')}`}.
      ${isInferred && `The file has ${totalOf(countAssets(model)).toLocaleString('en-GB')}.`} ${walkText(model)}
    </p>
    <p class="tally">
      ${kinds.map((kind) => html`<span>${DECLARED[kind].many} <b>${done[kind] ?? 0}</b> of ${totals[kind]}</span> `)}
    </p>`;
}
