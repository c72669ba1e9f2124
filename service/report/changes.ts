import { group, rollups, sort } from 'd3-array';
import { html } from 'hono/html';
import type { SqlModel } from '../../db/index/model.ts';
import { importedPlace, placeOf } from '../../railml/assets/place.ts';
import { capitalised, inWords, metres } from '../../railml/catalogue/display.ts';
import { ownerIdIn } from '../../railml/catalogue/elements.ts';
import { OFFSET_DISTANCES } from '../../railml/catalogue/keys.ts';
import { DECLARED, KINDS } from '../../railml/catalogue/kinds/index.ts';
import { mileageText } from '../../railml/catalogue/mileage.ts';
import { textOf } from '../../railml/catalogue/values.ts';
import { POSITION_KEYS } from '../../railml/edits/place.ts';
import { trackOf } from '../../railml/edits/which-way.ts';
import { spreadAllowedOver } from '../../railml/position/known-points.ts';
import { notationOf, placeText, trackName } from '../../railml/position/names.ts';
import { pointOf, type Position } from '../../railml/position/position.ts';
import { routeBetween } from '../../railml/position/walk.ts';
import type { DescribedChange } from '../views/changes.ts';
import { brief, heading, nameCell, paragraph, signatureCell, table } from './markup.ts';

/** All that has changed in one asset. */
export interface ChangedAsset {
  pin: string;
  first: DescribedChange;
  sentences: string[];
  /** Of the latest change, with everyone who had a part. */
  signature: { who: string; at: string };
}

/** The forms of a place, which an engineer reads as one move. */
const PLACE_KEYS = [...POSITION_KEYS, 'mileage', 'track', 'spotLocation.id'];

function moveSentence(model: SqlModel, key: number): string | undefined {
  const node = model.node(key);
  const [was, is] = [node && importedPlace(model, node), node && placeOf(model, node)];
  if (!was || !is) return undefined;
  const [from, to] = [pointOf(was), pointOf(is)];
  const [left, reached] = [from, to].map((point) => (point ? trackOf(model, point) : undefined));
  const distance = from && to ? routeBetween(model.topology, from, to)?.distance : undefined;
  const text = ({ mileage, system, offset }: Position, track: typeof left): string => {
    const along = offset === null ? '' : `${metres(offset)} along`;
    const place = mileage === null ? along : mileageText(mileage, notationOf(model, system));
    return [place, track && left?.key !== reached?.key && trackName(track)].filter(Boolean).join(' on ');
  };
  const [before, after] = [text(was, left), text(is, reached)];
  if (before === after || after === '') return undefined;
  if (before === '') return `Placed at ${after}.`;
  if (distance !== undefined && distance < 0.005) return `Mileage corrected from ${before} to ${after}.`;
  if (distance === undefined) return `Moved from ${before} to ${after}.`;
  const isOverJump =
    was.system === is.system &&
    Math.abs(Math.abs((is.mileage ?? NaN) - (was.mileage ?? NaN)) - distance) > spreadAllowedOver(distance);
  return `Moved ${metres(distance)}, from ${before} to ${after}${isOverJump ? ', over a jump in the mileage' : ''}.`;
}

function wholeSentence(model: SqlModel, { change, asset, node, what, afterText }: DescribedChange): string {
  const track = change === 'added' && asset?.key === node ? model.node(model.asset(node)?.track ?? -1) : undefined;
  return `${what}${track ? ` on ${trackName(track)}` : ''}.${afterText && ` ${afterText}.`}`;
}

function sentenceFor(model: SqlModel, change: DescribedChange): string {
  const { field, what, line } = change;
  if (field === null) return wholeSentence(model, change);
  const unit = OFFSET_DISTANCES.includes(field) && model.topology.line(line).scale === 1 ? ' m' : '';
  const [beforeText, afterText] = [change.beforeText, change.afterText].map((text) => text && text + unit);
  if (field === 'name' && beforeText && afterText) return `Renamed from “${beforeText}” to “${afterText}”.`;
  if (!beforeText) return `${what}: set to ${afterText}.`;
  return afterText ? `${what}: changed from ${beforeText} to ${afterText}.` : `${what}: cleared. It was ${beforeText}.`;
}

function sentencesFor(model: SqlModel, changes: DescribedChange[]): string[] {
  const isOfPlace = ({ field }: DescribedChange): boolean => PLACE_KEYS.includes(field ?? '');
  const placed = changes.find(isOfPlace);
  const move = placed && moveSentence(model, placed.node);
  // A new name brings the language that railML demands.
  const isImplied = ({ field, after }: DescribedChange): boolean => field === 'name.language' && after === 'und';
  const others = changes.filter((change) => !(move && isOfPlace(change)) && !(isImplied(change) && changes.length > 1));
  return [...(move ? [move] : []), ...others.map((change) => sentenceFor(model, change))];
}

function isOfAsset({ kind }: DescribedChange): boolean {
  return KINDS.some((each) => each === kind);
}

/** In km order. A signal that was removed with its interlocking half is one row. */
export function changedAssetsOf(model: SqlModel, all: DescribedChange[]): ChangedAsset[] {
  const ownerOf = ({ asset, node }: DescribedChange): string | number => {
    const values = asset ? {} : model.sourceValues(node);
    return asset?.key ?? ownerIdIn(model.tagOf(node), values) ?? textOf(values['id']) ?? node;
  };
  const byAsset = [...group(all.filter(isOfAsset), ownerOf).values()];
  return sort(byAsset, ([first]) => first?.mileage ?? Infinity).flatMap((changes, index) => {
    const [first] = changes;
    const who = [...new Set(changes.map((change) => change.who))].filter(Boolean).join(', ');
    const at =
      changes
        .map((change) => change.at)
        .sort()
        .at(-1) ?? '';
    return first
      ? { pin: `C${index + 1}`, first, sentences: sentencesFor(model, changes), signature: { who, at } }
      : [];
  });
}

export function* changesSection(model: SqlModel, changed: ChangedAsset[], all: DescribedChange[]): Generator<string> {
  yield heading('Changes to the railML', changed.length);
  if (all.length === 0) return yield paragraph('None. An export is the imported file, byte for byte.');
  yield* table(
    { 'No.': 6, Asset: 21, Where: 12, 'What was changed': 43, By: 18 },
    changed,
    ({ pin, first, sentences, signature }) => {
      const kind = KINDS.find((each) => each === first.kind);
      const what = capitalised(kind ? DECLARED[kind].one : inWords(first.kind));
      return html`<td><span class="pin change">${pin}</span></td>
        ${nameCell(first.label, first.id && first.id !== first.label ? `${what} · ${first.id}` : what)}
        <td>${placeText(model, first)}</td>
        <td>${sentences.map((sentence) => html`<p class="text">${brief(sentence)}</p>`)}</td>
        ${signatureCell(signature)}`;
    },
  );
  const sideEffects = rollups(
    all.filter((change) => !isOfAsset(change)),
    ({ length }) => length,
    ({ what }) => what.toLowerCase(),
  );
  const listed = sideEffects.map(([what, count]) => `${what} (${count})`).join(', ');
  if (listed)
    yield paragraph(`With these, elsewhere in the file: ${listed}. The CSV of the changes names each.`, 'muted');
}
