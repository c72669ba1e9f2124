import { html } from 'hono/html';
import type { SqlModel } from '../../db/index/model.ts';
import { defectNumber, deviationText, measureText, RESULT_WORDS, SEVERITY_WORDS } from '../../railml/catalogue/site.ts';
import { notationOf } from '../../railml/position/names.ts';
import type { Deviation } from '../../railml/site/record.ts';
import { listDefects, type DescribedDefect } from '../site/defects.ts';
import type { DescribedRecord } from '../site/records.ts';
import { DATES, signatureCell, subjectCells, table } from './markup.ts';

/** `pin` is what the plan and the tables call it by, as in "D1". */
export type PinnedDefect = DescribedDefect & { pin: string };
export type PinnedDeviation = Deviation & { pin: string; record: DescribedRecord };

export interface Findings {
  open: PinnedDefect[];
  closed: DescribedDefect[];
  /** Of each asset, the latest measurements that are beyond the tolerance. */
  deviations: PinnedDeviation[];
  hasMeasurements: boolean;
}

/** `records` have each asset's oldest first. */
export function findingsOf(model: SqlModel, records: DescribedRecord[]): Findings {
  const defects = listDefects(model, 'all').filter(({ isStruckOut }) => !isStruckOut);
  const measured = records.flatMap((record) => record.deviations.map((deviation) => ({ ...deviation, record })));
  const latest = new Map(measured.map((each) => [`${each.record.asset?.key ?? each.record.id} ${each.measure}`, each]));
  return {
    open: defects.filter(({ closed }) => !closed).map((defect, index) => ({ ...defect, pin: `D${index + 1}` })),
    closed: defects.filter(({ closed }) => closed),
    deviations: [...latest.values()]
      .filter(({ isBeyondTolerance }) => isBeyondTolerance)
      .map((deviation, index) => ({ ...deviation, pin: `M${index + 1}` })),
    hasMeasurements: measured.length > 0,
  };
}

export function openDefectsTable(model: SqlModel, defects: PinnedDefect[]): Generator<string> {
  return table({ 'No.': 6, Severity: 11, Asset: 22, Where: 16, Found: 32, By: 13 }, defects, (defect) => {
    const { pin, id, severity, result, note, contradictedBy, lapsed, who, at } = defect;
    const doubt = contradictedBy && html`<b class="warning">Needs a look: later recorded as in order. </b>`;
    const relapse = lapsed.map((each) => html` <i>Closed by ${each.who} (${each.how}), and open again.</i>`);
    return html`<td><span class="pin defect">${pin}</span></td>
      <td><b class="line ${severity}">${SEVERITY_WORDS[severity]}</b><small>${defectNumber(id)}</small></td>
      ${subjectCells(model, defect)}
      <td>
        <span class="lines"
          >${(result === 'missing' || !note) && html`<b>${RESULT_WORDS[result]}.</b> `}${doubt}${note}${relapse}</span
        >
      </td>
      <td><span class="line">${who}</span><small>${DATES.format(new Date(at))}</small></td>`;
  });
}

export function deviationsTable(model: SqlModel, deviations: PinnedDeviation[]): Generator<string> {
  return table({ 'No.': 6, 'Off by': 11, Asset: 22, Where: 16, Measured: 32, railML: 13 }, deviations, (each) => {
    const { pin, record, measure, measured, design, deviation, isAdopted } = each;
    const text = (metres: number | null): string => measureText(measure, metres, notationOf(model, record.place.line));
    return html`<td><span class="pin deviation">${pin}</span></td>
      <td><b>${deviationText(deviation)}</b></td>
      ${subjectCells(model, record)}
      <td>
        <span class="lines"
          >${text(measured)}${measure === 'distance' && ' from the previous balise'}, against ${text(design)} by
          design</span
        >
      </td>
      <td>${isAdopted ? 'Adopted' : html`<b class="warning">Not adopted</b>`}</td>`;
  });
}

export function closedDefectsTable(model: SqlModel, defects: DescribedDefect[]): Generator<string> {
  return table({ Asset: 19, Where: 16, Found: 24, 'How it was closed': 24, 'Closed by': 17 }, defects, (defect) => {
    const { id, severity, result, note, closed } = defect;
    return html`${subjectCells(model, defect)}
      <td>
        <span class="text">${note || RESULT_WORDS[result]}</span
        ><small>${SEVERITY_WORDS[severity]} · ${defectNumber(id)}</small>
      </td>
      <td class="text">${closed?.how}</td>
      ${closed && signatureCell(closed)}`;
  });
}
