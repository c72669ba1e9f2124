import { group } from 'd3-array';
import { html } from 'hono/html';
import type { SqlModel } from '../../db/index/model.ts';
import { EQUIPMENT_KEYS } from '../../railml/catalogue/equipment.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import type { Notation } from '../../railml/catalogue/mileage.ts';
import {
  deviationText,
  equipmentText,
  MEASURE_WORDS,
  measureText,
  recordHeading,
  replacementText,
} from '../../railml/catalogue/site.ts';
import { notationOf, placeText } from '../../railml/position/names.ts';
import type { Deviation } from '../../railml/site/record.ts';
import { photoUrl } from '../site/photos.ts';
import type { DescribedRecord } from '../site/records.ts';
import type { Unfinished } from '../site/unfinished.ts';
import type { PinnedDefect } from './findings.ts';
import { brief, DATES, heading, nameCell, paragraph, signatureCell, subjectCells, table, type Html } from './markup.ts';

function measurement(
  { measure, design, measured, deviation, isBeyondTolerance, isAdopted }: Deviation,
  notation: Notation,
): Html {
  const verdict = [deviationText(deviation), isBeyondTolerance && 'beyond tolerance'].filter(Boolean).join(', ');
  return html`<p>
    ${MEASURE_WORDS[measure]}: measured <b>${measureText(measure, measured, notation)}</b>, design
    ${measureText(measure, design, notation)}.
    <span class="${isBeyondTolerance ? 'warning' : ''}">${verdict}</span> ${isAdopted && '(adopted)'}
  </p>`;
}

function openAt({ asset }: DescribedRecord, open: PinnedDefect[]): PinnedDefect[] {
  return open.filter((defect) => asset && defect.asset?.key === asset.key);
}

function recordRow(model: SqlModel, record: DescribedRecord, open: PinnedDefect[]): Html {
  const { id, label, result, note, replaced, confirms, deviations, photos, defect } = record;
  const equipment = replaced ? replacementText(replaced, record) : equipmentText(record);
  const pins =
    result === 'ok' ? openAt(record, open) : open.filter((each) => each.id === id || confirms?.includes(each.id));
  const isOpen = result !== 'ok' && pins.length > 0;
  return html`${subjectCells(model, record)}
    <td>
      <p>
        <b class="${isOpen ? 'critical' : ''}">${recordHeading(record)}</b
        >${defect?.closed && ', since closed'}${result === 'ok' && pins.length > 0 && ', but still open:'}
        ${pins.map(({ pin }) => html`<span class="pin defect">${pin}</span> `)}
      </p>
      ${note && html`<p class="text">${note}</p>`}${equipment && html`<p>${equipment}</p>`}
      ${deviations.map((each) => measurement(each, notationOf(model, record.place.line)))}
      ${photos.map((photo) => html`<img alt="Photo of ${label}" src="${photoUrl(model, photo, 'thumbnail')}" />`)}
    </td>
    ${signatureCell(record)}`;
}

function saysNoMore(record: DescribedRecord): boolean {
  const { result, note, replaced, carried = {}, deviations, photos, asset } = record;
  const statesEquipment = EQUIPMENT_KEYS.some((key) => record[key] !== '' && carried[key] === undefined);
  const hasMore = note !== '' || replaced || statesEquipment || deviations.length + photos.length > 0;
  return result === 'ok' && asset !== null && !hasMore;
}

/** A day's walk is mostly these, so they get a line each, under who made them and when. */
function* inOrderList(model: SqlModel, records: DescribedRecord[]): Generator<string> {
  for (const [signature, all] of group(records, ({ who, at }) => `${who}, ${DATES.format(new Date(at))}`)) {
    const own = [...new Map(all.map((record) => [record.asset?.key, record])).values()];
    yield String(html`<h3>In order, with nothing to add (${own.length}): ${signature}</h3>`);
    const items = own.map(
      ({ place, label, kind }) =>
        html`<li class="line">
          ${placeText(model, place)} <b>${brief(label)}</b> <span class="muted">${DECLARED[kind].one}</span>
        </li>`,
    );
    yield `<ul class="columns">${items.join('')}</ul>`;
  }
}

export function* recordsSection(model: SqlModel, records: DescribedRecord[], open: PinnedDefect[]): Generator<string> {
  yield heading('Site records', records.length);
  if (records.length === 0) return yield paragraph('None.');
  const isPlain = (record: DescribedRecord): boolean => saysNoMore(record) && openAt(record, open).length === 0;
  const telling = records.filter((record) => !isPlain(record));
  if (telling.length > 0)
    yield* table({ Asset: 18, Where: 16, Found: 48, By: 18 }, telling, (record) => recordRow(model, record, open));
  yield* inOrderList(model, records.filter(isPlain));
}

export function* unfinishedSection(model: SqlModel, unfinished: Unfinished[]): Generator<string> {
  if (unfinished.length === 0) return;
  yield heading('Unfinished', unfinished.length);
  yield paragraph('These were typed, but are neither records nor changes.', 'muted lead');
  yield* table(
    { Asset: 22, 'What was typed': 61, By: 17 },
    unfinished,
    (each) =>
      html`${nameCell(each.label, placeText(model, each.asset))}
        <td class="text">${each.text}</td>
        ${signatureCell(each)}`,
  );
}
