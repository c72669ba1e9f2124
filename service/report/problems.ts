import { group, sum } from 'd3-array';
import { html } from 'hono/html';
import type { SqlModel } from '../../db/index/model.ts';
import { capitalised, counted } from '../../railml/catalogue/display.ts';
import { placeText } from '../../railml/position/names.ts';
import { orphanedWarnings, problemEntries, problemsOf, type ProblemEntry } from '../views/problems.ts';
import { brief, heading, nameCell, paragraph, signatureCell, table, type Html } from './markup.ts';

const NO_APPROVAL = 'The checks support an engineer’s judgement. They are no safety approval.';
/** The problems that came with the file get this many rows. */
const MOST_CAUSES = 8;
const MOST_EXAMPLES = 2;

export function openProblems(model: SqlModel, origin: 'new' | 'imported'): ProblemEntry[] {
  return problemEntries(model, { accepted: false, severities: ['error', 'warning'], origin });
}

function severityCell({ severity }: ProblemEntry): Html {
  return html`<td class="warning">${capitalised(severity)}</td>`;
}

function* madeSince(model: SqlModel, problems: ProblemEntry[]): Generator<string> {
  if (problems.length === 0) return;
  yield heading('Problems that the changes have made', problems.length);
  yield* table({ Severity: 11, Asset: 22, Finding: 67 }, problems, (problem) => {
    const { label, asset, nodes, cause, message, source } = problem;
    return html`${severityCell(problem)}
      ${nameCell(label, nodes > 1 ? `and ${nodes - 1} more` : placeText(model, asset))}
      <td>${brief(nodes > 1 ? (cause ?? message) : message)}<small>${source}</small></td>`;
  });
}

function causeText({ nodes, count, cause, label, message }: ProblemEntry): string {
  return nodes > 1 ? `${cause ?? message} (${count} times)` : `${label}: ${message}`;
}

/** One row for each rule, with its commonest causes. */
function causeRow(entries: [ProblemEntry, ...ProblemEntry[]]): Html {
  const [first] = entries;
  const others = entries.length - MOST_EXAMPLES;
  return html`${severityCell(first)}
    <td>${sum(entries, ({ count }) => count).toLocaleString('en-GB')}</td>
    <td>
      <b>${first.title}</b>
      ${entries.slice(0, MOST_EXAMPLES).map((entry) => html`<small class="lines">${brief(causeText(entry))}</small>`)}
      ${others > 0 && html`<small>And ${counted(others, 'other cause')}.</small>`}
    </td>`;
}

function* cameWithFile(model: SqlModel): Generator<string> {
  const byRule = [...group(openProblems(model, 'imported'), ({ rule, severity }) => `${rule} ${severity}`).values()];
  yield heading('Problems that came with the file');
  if (byRule.length === 0) return yield paragraph(`None. ${NO_APPROVAL}`);
  const rows = byRule.flatMap(([first, ...others]): [ProblemEntry, ...ProblemEntry[]][] =>
    first ? [[first, ...others]] : [],
  );
  const more =
    rows.length > MOST_CAUSES ? `${counted(rows.length - MOST_CAUSES, 'further kind')} of problem are left out. ` : '';
  // Below the table, this could be all that the last page holds.
  yield paragraph(`${more}The CSV of the problems has every finding. ${NO_APPROVAL}`, 'lead muted');
  yield* table({ Severity: 11, Findings: 10, Cause: 79 }, rows.slice(0, MOST_CAUSES), causeRow);
}

function* acceptedWarnings(model: SqlModel): Generator<string> {
  const accepted = [
    ...problemsOf(model, { accepted: true }).map((each) => ({ ...each, where: placeText(model, each.asset) })),
    ...orphanedWarnings(model).map((each) => ({ ...each, message: each.title, where: 'Removed by the office' })),
  ];
  if (accepted.length === 0) return;
  yield heading('Accepted warnings', accepted.length);
  yield* table(
    { Asset: 19, Finding: 36, Reason: 28, By: 17 },
    accepted,
    ({ label, where, message, accepted: decision }) =>
      html`${nameCell(label, where)}
        <td>${brief(message)}</td>
        <td class="text">${decision?.reason}</td>
        ${decision && signatureCell(decision)}`,
  );
}

export function* problemsSections(model: SqlModel, made: ProblemEntry[]): Generator<string> {
  yield* madeSince(model, made);
  yield* acceptedWarnings(model);
  yield* cameWithFile(model);
}
