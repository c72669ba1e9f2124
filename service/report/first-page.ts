import { html } from 'hono/html';
import { requireMeta, workspaceSettings } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { coverageOf } from './coverage.ts';
import { deviationsTable, openDefectsTable, type Findings } from './findings.ts';
import type { Scope } from './job.ts';
import { brief, heading, MOMENTS_WITH_ZONE, paragraph, type Html } from './markup.ts';

/** What else the report holds, in numbers. */
export interface Tally {
  changedAssets: number;
  newErrors: number;
  unfinished: number;
  differingTelegrams: number;
}

/** The rows of two lines that leave room for the signatures, and how many of them the deviations may claim. */
const ROWS = { all: 9, deviations: 3 };

/** How many of each the first page has. The rest follow on the next. */
function rowsOnFirstPage({ open, deviations }: Findings): { defects: number; deviations: number } {
  const defects = Math.min(open.length, ROWS.all - Math.min(deviations.length, ROWS.deviations));
  return { defects, deviations: Math.min(deviations.length, ROWS.all - defects) };
}

function jobBlock({ reference, line, stretch, crew, dates }: Scope['words']): Html {
  const entries = { Job: reference, Crew: crew, Line: brief(line), Dates: dates, Stretch: brief(stretch) };
  return html`<dl>
    ${Object.entries(entries).map(
      ([term, text]) =>
        html`<dt>${term}</dt>
          <dd class="${text ? '' : 'blank'}"><span class="lines">${text}</span></dd>`,
    )}
  </dl>`;
}

function verdict({ open, closed, deviations }: Findings, tally: Tally): Html {
  const { changedAssets, newErrors, unfinished, differingTelegrams } = tally;
  const critical = open.filter(({ severity }) => severity === 'critical').length;
  const figure = (count: number, words: string, look: string): Html =>
    html`<li class="${count > 0 ? look : ''}"><b>${count}</b> ${words}</li>`;
  const plural = (count: number, one: string): string => (count === 1 ? one : `${one}s`);
  const cautions = [
    differingTelegrams > 0 && `${counted(differingTelegrams, 'telegram has', 'telegrams have')} differences.`,
    newErrors > 0 && `The changes have made ${counted(newErrors, 'error')} in the data.`,
    unfinished > 0 && `${counted(unfinished, 'entry is', 'entries are')} unfinished, and counted nowhere on this page.`,
  ].filter(Boolean);
  return html`<ul class="figures">
      ${figure(open.length, `open ${plural(open.length, 'defect')}${critical > 0 ? `, ${critical} critical` : ''}`, 'critical')}
      ${figure(closed.length, `${plural(closed.length, 'defect')} closed`, '')}
      ${figure(deviations.length, plural(deviations.length, 'deviation'), 'warning')}
      ${figure(changedAssets, `${plural(changedAssets, 'asset')} changed`, '')}
    </ul>
    ${cautions.length > 0 && html`<p class="caution">${cautions.join(' ')}</p>`}`;
}

function signatures(model: SqlModel, who: string): Html {
  const { name, sha256 } = requireMeta(model.db, 'source');
  const block = (role: string): Html =>
    html`<div><b>${role}</b><span>Name</span><span>Date</span><span class="wide">Signature</span></div>`;
  return html`<div class="signatures">${block('Handed over by')}${block('Received by')}</div>
    <small>
      <span class="line"
        >Written ${MOMENTS_WITH_ZONE.format(new Date())} by ${who}, from ${name} (railML
        ${model.dialect.version}).</span
      >
      SHA-256 of that file: ${sha256}
    </small>`;
}

function* rest(count: number, shown: number, none = 'None.'): Generator<string> {
  if (count === 0) yield paragraph(none);
  if (count > shown)
    yield paragraph(`${count - shown} more ${count - shown === 1 ? 'follows' : 'follow'} on the next page.`, 'caution');
}

/** All that someone needs who must sign, on one sheet. */
export function* firstPage(
  model: SqlModel,
  scope: Scope,
  findings: Findings,
  tally: Tally,
  who: string,
): Generator<string> {
  const { open, deviations } = findings;
  const rows = rowsOnFirstPage(findings);
  const linesPerRow = Math.floor((2 * ROWS.all) / Math.max(1, rows.defects + rows.deviations));
  yield `<section class="first" style="--lines: ${linesPerRow}"><div class="above">`;
  yield String(
    html`<h1>Hand-over report</h1>
      ${jobBlock(scope.words)}${verdict(findings, tally)}`,
  );
  yield heading('Inspected') + String(coverageOf(model, scope));
  yield heading('Open defects', open.length);
  if (rows.defects > 0) yield* openDefectsTable(model, open.slice(0, rows.defects));
  yield* rest(open.length, rows.defects);
  yield heading(`Deviations beyond ${workspaceSettings(model.db).tolerance} m`, deviations.length);
  if (rows.deviations > 0) yield* deviationsTable(model, deviations.slice(0, rows.deviations));
  yield* rest(deviations.length, rows.deviations, findings.hasMeasurements ? 'None.' : 'Nothing was measured.');
  yield `</div>${String(signatures(model, who))}</section>`;

  if (open.length > rows.defects) {
    yield heading('Open defects, continued');
    yield* openDefectsTable(model, open.slice(rows.defects));
  }
  if (deviations.length > rows.deviations) {
    yield heading('Deviations, continued');
    yield* deviationsTable(model, deviations.slice(rows.deviations));
  }
}
