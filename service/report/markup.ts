import { html } from 'hono/html';
import type { SqlModel } from '../../db/index/model.ts';
import { called } from '../../railml/catalogue/display.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import { placeText } from '../../railml/position/names.ts';
import type { Subject } from '../site/subject.ts';

// The `html` template escapes all that is put into it, so users' text stays text.
export type Html = ReturnType<typeof html>;

const DAY = { day: 'numeric', month: 'short', year: 'numeric' } as const;
const TIME = { hour: '2-digit', minute: '2-digit' } as const;
export const DATES = new Intl.DateTimeFormat('en-GB', DAY);
const MOMENTS = new Intl.DateTimeFormat('en-GB', { ...DAY, ...TIME });
export const MOMENTS_WITH_ZONE = new Intl.DateTimeFormat('en-GB', { ...DAY, ...TIME, timeZoneName: 'short' });

const UUID = /([\da-f]{8})(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** On paper, the start of a UUID is enough to find it by. */
export function brief(text: string): string {
  return text.replace(UUID, '$1…');
}

export function signatureCell({ who, at }: { who: string; at: string }): Html {
  return html`<td><span class="line">${who}</span><small>${at && MOMENTS.format(new Date(at))}</small></td>`;
}

export function nameCell(name: string, detail: string): Html {
  return html`<td><b class="line">${brief(name)}</b><small class="line">${brief(detail)}</small></td>`;
}

/** What it is and where it stands, in two cells of two lines each. */
export function subjectCells(model: SqlModel, { label, kind, group, trackName, place, removedBy }: Subject): Html {
  const what = DECLARED[kind].one + (group ? ` of ${group}` : '');
  // A longer name speaks for itself, and needs the room.
  const where = removedBy
    ? `Removed ${removedBy === 'office' ? 'by the office' : 'on site'}`
    : /^\S{1,6}$/.test(trackName)
      ? called('track', trackName)
      : trackName;
  return html`<td>
      <span class="name"><b>${brief(label)}</b> <span class="muted">${brief(what)}</span></span>
    </td>
    <td>
      <span class="name"
        >${placeText(model, place)}${place.mileage !== null && html`<br />`}<span class="muted"
          >${brief(where)}</span
        ></span
      >
    </td>`;
}

/** `columns` gives each heading its width in per cent. Rows are made one by one, as photos are large. */
export function* table<T>(columns: Record<string, number>, items: T[], row: (item: T) => Html): Generator<string> {
  const headings = Object.entries(columns).map(([name, width]) => html`<th style="width: ${width}%">${name}</th>`);
  yield `<table><thead><tr>${headings.join('')}</tr></thead><tbody>`;
  for (const item of items) yield `<tr>${String(row(item))}</tr>\n`;
  yield '</tbody></table>';
}

export function heading(title: string, count?: number): string {
  return String(html`<h2>${title}${count === undefined ? '' : ` (${count})`}</h2>`);
}

export function paragraph(text: string, look = ''): string {
  return String(html`<p class="${look}">${text}</p>`);
}
