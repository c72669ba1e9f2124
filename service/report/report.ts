import { html, raw } from 'hono/html';
import { requireMeta, workspaceSettings } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { mileageText, type Notation } from '../../railml/catalogue/mileage.ts';
import { deviationText, equipmentText, MEASURE_WORDS, measureText, RESULT_WORDS } from '../../railml/catalogue/site.ts';
import { notationOf } from '../../railml/position/names.ts';
import type { Deviation } from '../../railml/site/record.ts';
import { photoUrl, recordsByPlace, type DescribedRecord } from '../site/records.ts';
import { describedChanges, type DescribedChange } from '../views/changes.ts';
import { orphanedWarnings, problemEntries, problemsOf, problemsSharing, type Problem } from '../views/problems.ts';
import { REPORT_STYLE } from './style.ts';

// The `html` template escapes all that is put into it, so users' text stays text.
type Html = ReturnType<typeof html>;

const WHEN = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  timeZoneName: 'short',
});
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function signature({ who, at }: { who: string; at: string }): Html {
  return html`<td>${who}<small>${at && WHEN.format(new Date(at))}</small></td>`;
}

function placeText(model: SqlModel, place: { mileage: number | null; line?: string | null } | null): string {
  return typeof place?.mileage === 'number' ? mileageText(place.mileage, notationOf(model, place.line)) : '';
}

function subject(label: string, id: string | null, place: string, remark = ''): Html {
  const lines = [place, remark, id !== label && id];
  return html`<td><b>${label}</b>${lines.map((line) => line && html`<small>${line}</small>`)}</td>`;
}

/** An asset is named once, above its changes. */
function changeRow(model: SqlModel, change: DescribedChange, previous: DescribedChange | undefined): Html {
  const values = change.field
    ? [change.beforeText, change.afterText].map((text) => html`<td class="text">${text || 'not stated'}</td>`)
    : html`<td colspan="2"><small>${change.beforeText || change.afterText}</small></td>`;
  const asset =
    previous?.node === change.node ? html`<td></td>` : subject(change.label, change.id, placeText(model, change));
  return html`<tr>
    ${asset}
    <td>${change.what}</td>
    ${values}${signature(change)}
  </tr>`;
}

function measurement(
  { measure, design, measured, deviation, isBeyondTolerance, isAdopted }: Deviation,
  notation: Notation,
): Html {
  const verdict = [deviationText(deviation), isBeyondTolerance && 'beyond tolerance'].filter(Boolean).join(', ');
  return html`<p>
    ${MEASURE_WORDS[measure]}: measured <b>${measureText(measure, measured, notation)}</b>, design
    ${measureText(measure, design, notation)}.
    <span class="${isBeyondTolerance ? 'beyond' : ''}">${verdict}</span> ${isAdopted && '(adopted)'}
  </p>`;
}

function recordRow(model: SqlModel, record: DescribedRecord): Html {
  const { label, assetId, asset, design, removedBy, result, note } = record;
  const remark = removedBy ? `Removed ${removedBy === 'office' ? 'by the office' : 'on site'}` : record.track;
  const equipment = equipmentText(record);
  return html`<tr>
    ${subject(label, assetId, placeText(model, { mileage: asset?.mileage ?? design.mileage, line: asset?.line }), remark)}
    <td class="${result}">${RESULT_WORDS[result]}</td>
    <td>
      ${note && html`<p class="text">${note}</p>`}${equipment && html`<p>${equipment}</p>`}${record.deviations.map((each) => measurement(each, notationOf(model, asset?.line)))}${record.photos.map((id) => html`<img alt="Photo of ${label}" src="${photoUrl(model, id, 'thumbnail')}" />`)}
    </td>
    ${signature(record)}
  </tr>`;
}

/** A cause that several share is one row, which names them all. */
function problemRow(model: SqlModel, problem: Problem & { nodes?: number }): Html {
  const { label, id, asset, severity, isNew, message, source, accepted, cause, nodes = 1 } = problem;
  const sharing = problemsSharing(model, problem);
  const names = [...new Map(sharing?.map((each) => [each.node, each.label])).values()].join(', ');
  const finding = html`<td>
    ${sharing ? cause : message}${sharing && html`<small>${names}</small>`}<small>${source}</small>
  </td>`;
  const verdict = html`<td class="${severity}">
    ${severity}<small>${isNew ? 'Made since the import' : 'Came with the file'}</small>
  </td>`;
  return html`<tr>
    ${sharing ? subject(`${nodes} in all`, null, '') : subject(label, id, placeText(model, asset))}${
      accepted
        ? html`${finding}
            <td class="text">${accepted.reason}</td>
            ${signature(accepted)}`
        : html`${verdict}${finding}`
    }
  </tr>`;
}

/** `columns` gives each heading its width in per cent. Rows are made one by one, as photos are large. */
function* section<T>(
  title: string,
  columns: Record<string, number>,
  items: T[],
  row: (item: T, previous: T | undefined) => Html,
): Generator<string> {
  yield String(html`<h2>${title} (${items.length})</h2>`);
  if (items.length === 0) return yield '<p>None.</p>';
  const headings = Object.entries(columns).map(([name, width]) => html`<th style="width: ${width}%">${name}</th>`);
  yield `<table><thead><tr>${headings.join('')}</tr></thead><tbody>`;
  for (const [index, item] of items.entries()) yield `${String(row(item, items[index - 1]))}\n`;
  yield '</tbody></table>';
}

/** The hand-over report as one page that needs nothing else. */
export function* reportHtml(model: SqlModel, who: string): Generator<string> {
  const source = requireMeta(model.db, 'source');
  const [changes, records, problems] = [describedChanges(model), recordsByPlace(model), problemsOf(model, {})];
  const open = problemEntries(model, { accepted: false, severities: ['error', 'warning'] });
  const notes = problems.filter(({ severity }) => severity === 'info').length;
  const faults = records.filter(({ result }) => result !== 'ok').length;
  yield '<!doctype html><html lang="en">';
  yield String(
    html`<head>
      <meta charset="utf-8" />
      <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
      <meta name="viewport" content="width=device-width" />
      <title>Hand-over report: ${source.name}</title>
      ${raw(`<style>${REPORT_STYLE}</style>`)}
    </head>`,
  );
  yield '<body><main>';
  yield String(
    html`<h1>Hand-over report</h1>
      <dl>
        <dt>Source file</dt>
        <dd><b>${source.name}</b>, railML ${model.dialect.version}, ${counted(source.bytes, 'byte')}</dd>
        <dt>SHA-256</dt>
        <dd>${source.sha256}</dd>
        <dt>Written</dt>
        <dd>${WHEN.format(new Date())} by ${who}</dd>
        <dt>Tolerance</dt>
        <dd>${workspaceSettings(model.db).tolerance} m</dd>
        <dt>In short</dt>
        <dd>
          ${counted(changes.length, 'change')}; ${counted(records.length, 'site record')}, ${faults} of a defect or a
          missing asset; ${counted(open.length, 'open problem')}, ${open.filter(({ isNew }) => isNew).length} made since
          the import
        </dd>
      </dl>`,
  );
  yield* section('Changes', { Asset: 18, What: 19, Before: 20, After: 20, By: 23 }, changes, (change, previous) =>
    changeRow(model, change, previous),
  );
  yield* section('Site records', { Asset: 20, Result: 11, Findings: 46, By: 23 }, records, (record) =>
    recordRow(model, record),
  );
  yield* section('Open problems', { Asset: 20, Severity: 20, Finding: 60 }, open, (problem) =>
    problemRow(model, problem),
  );
  yield* section(
    'Accepted warnings',
    { Asset: 20, Finding: 32, Reason: 25, By: 23 },
    problems.filter(({ accepted }) => accepted),
    (problem) => problemRow(model, problem),
  );
  const orphaned = orphanedWarnings(model);
  if (orphaned.length > 0) {
    yield* section(
      'Accepted warnings on assets that the office has removed',
      { Asset: 20, Finding: 32, Reason: 25, By: 23 },
      orphaned,
      ({ label, id, title, accepted }) =>
        html`<tr>
          ${subject(label, id, '')}
          <td>${title}</td>
          <td class="text">${accepted.reason}</td>
          ${signature(accepted)}
        </tr>`,
    );
  }
  const remark = notes > 0 ? `Not listed: ${counted(notes, 'note')}, which the CSV of the problems has. ` : '';
  yield `</main><footer>${remark}The checks support an engineer’s judgement. They are no safety approval.</footer></body></html>\n`;
}
