import { kilometres, metres } from '../catalogue/display.ts';
import type { Values } from '../catalogue/field.ts';
import { numberOf, round, sameValue, textOf } from '../catalogue/values.ts';
import type { Model, Node } from '../model.ts';
import { NetElement } from '../position/element.ts';
import { elementOf, positionOf, statedMileage } from '../position/position.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import type { Changes } from './record.ts';

/** What users can set of a position, and what is stored of it. */
export const POSITION_INPUTS = ['netElementRef', 'pos', 'intrinsicCoord', 'mileage', 'positioningSystemRef'];
export const POSITION_KEYS = ['netElementRef', 'pos', 'intrinsicCoord', 'measure', 'positioningSystemRef'];

const FORMS = ['pos', 'intrinsicCoord', 'mileage'] as const;
export const POSITION_FORMS: readonly string[] = FORMS;
type Form = (typeof FORMS)[number];
const FORM_NAMES: Record<Form, string> = {
  pos: 'position in metres',
  intrinsicCoord: 'share of the element',
  mileage: 'mileage',
};

export interface Move {
  changes: Changes;
  /** What could not be brought along. */
  notices: string[];
}

export function pickValues(values: Values, keys: readonly string[]): Values {
  return Object.fromEntries(keys.map((key) => [key, values[key] ?? null]));
}

/** The share of the element that one form means, or null if the file gives no way to tell. */
function shareFor(element: NetElement, form: Form, value: number, system: string | undefined): number | null {
  if (form === 'intrinsicCoord') return value;
  if (form === 'pos') {
    if (element.length === null) return null;
    const share = (value - element.start) / element.length;
    if (share >= 0 && share <= 1 + 1e-9) return Math.min(1, share);
    const range = `${element.start} to ${round(element.start + element.length, 6)} m`;
    throw new Refusal(`${metres(value)} is off ${element.id}, which runs from ${range}.`, form);
  }
  const range = element.mileageRange(system);
  if (!range) return null;
  const [share, another] = element.sharesAt(value, system);
  if (share === undefined) {
    const inGap = value > range[0] && value < range[1] ? ', with a gap in its mileage there' : '';
    const runs = `runs from km ${kilometres(range[0])} to km ${kilometres(range[1])}${inGap}`;
    throw new Refusal(`km ${kilometres(value)} is off ${element.id}, which ${runs}.`, form);
  }
  if (another !== undefined) {
    throw new Refusal(
      `km ${kilometres(value)} occurs twice on ${element.id}, where the mileage overlaps. Give the position on the element instead.`,
      form,
    );
  }
  return share;
}

/** railML 2 mileage rises with `pos` unless the track says otherwise, so an asset's own pair measures its track. */
function measuredByAsset(element: NetElement, values: Values): NetElement {
  const [pos, measure] = [numberOf(values['pos']), numberOf(values['measure'])];
  if (element.system !== undefined || element.length === null || pos === null || measure === null) return element;
  const zero = measure - (pos - element.start);
  const { key, id, length, start } = element;
  return new NetElement(key, id, {
    length,
    start,
    marks: [
      [0, '', zero],
      [1, '', zero + length],
    ],
  });
}

/** On another element or system, an asset keeps its mileage if it can, and else its other forms. */
function carriedOver(model: Model, node: Node, values: Values, element: NetElement, sameElement: boolean): Values {
  const { mileage, system, share } = positionOf(model, node, values);
  if (sameElement) return share === null ? {} : { intrinsicCoord: share };
  if (mileage !== null && element.sharesAt(mileage, system).length === 1) return { mileage };
  const form = (['pos', 'intrinsicCoord'] as const).find((key) => numberOf(values[key]) !== null);
  if (form) return { [form]: numberOf(values[form]) };
  return mileage === null ? {} : { mileage };
}

function isBackAtStart(model: Model, node: Node, given: Values, values: Values, original: Values): boolean {
  const start: Values = { ...original, mileage: positionOf(model, node, original).mileage };
  const sameElement = sameValue(given['netElementRef'] ?? values['netElementRef'], original['netElementRef']);
  const isStated = FORMS.some((form) => form in given) || values['netElementRef'] === undefined;
  return (
    sameElement &&
    isStated &&
    Object.entries(given).every(([key, value]) => value !== null && sameValue(value, start[key]))
  );
}

/**
 * Works out every stored form of a position from the forms that were given. A form is written if it
 * was given or if the asset had it; none is added unasked, unless the position would be lost.
 */
export function planMove(model: Model, node: Node, given: Values, values: Values, original: Values): Move {
  const old = isRailml2(model.dialect.version);
  const keys = POSITION_KEYS.filter((key) => !old || key === 'pos' || key === 'measure');
  if (given['netElementRef'] === null) return { changes: { netElementRef: null }, notices: [] };
  if (isBackAtStart(model, node, given, values, original)) return { changes: pickValues(original, keys), notices: [] };

  const changes: Changes = {};
  for (const [key, value] of Object.entries(given))
    if (key !== 'mileage' || value === null) changes[key === 'mileage' ? 'measure' : key] = value;
  const after: Values = { ...values, ...changes };
  const moves = FORMS.some((form) => numberOf(given[form]) !== null);
  const sameElement = sameValue(after['netElementRef'], values['netElementRef']);
  const newSystem =
    textOf(given['positioningSystemRef']) !== null && given['positioningSystemRef'] !== values['positioningSystemRef'];
  if (!moves && sameElement && !newSystem) return { changes, notices: [] };
  if (!old && !after['netElementRef'])
    throw new Refusal('This also needs Net element (netElementRef).', 'netElementRef');

  const found = elementOf(model, node.host, after);
  const element = found && old ? measuredByAsset(found, values) : found;
  const source = moves || !element ? given : carriedOver(model, node, values, element, sameElement);
  let system = textOf(after['positioningSystemRef']) ?? element?.system;
  if (!newSystem && !sameElement && element?.system !== undefined && !element.mileageRange(system))
    system = element.system;

  const forms = FORMS.filter((form) => numberOf(source[form]) !== null);
  const shares = forms.flatMap((form) =>
    element ? (shareFor(element, form, numberOf(source[form]) ?? 0, system) ?? []) : [],
  );
  const [share] = shares;
  if (share !== undefined && shares.some((other) => Math.abs(other - share) * (element?.length ?? 1000) > 0.5)) {
    const named = forms.map((form) => `the ${FORM_NAMES[form]}`).join(' and ');
    throw new Refusal(
      `The values given for ${named} are different places. Give one, and the rest will follow.`,
      forms[0],
    );
  }
  const worked: Record<Form, number | null> = { pos: null, intrinsicCoord: null, mileage: null };
  if (element && share !== undefined) {
    const mileage = element.mileageAt(share, system);
    worked.intrinsicCoord = round(share, 9);
    worked.pos = element.length === null ? null : round(element.start + share * element.length, 3);
    worked.mileage = mileage === null ? null : round(mileage, 3);
  }

  const notices: string[] = [];
  const had = (form: Form): boolean => (after[form === 'mileage' ? 'measure' : form] ?? null) !== null;
  const carriesMileage = (['pos', 'intrinsicCoord'] as const).some((form) => had(form) && worked[form] !== null);
  for (const form of FORMS) {
    const typed = numberOf(given[form]);
    const needed = form === 'mileage' ? (typed !== null && !carriesMileage) || newSystem : old && form === 'pos';
    if (!had(form) && !needed) continue;
    const value = typed ?? worked[form];
    if (value === null && form === 'mileage' && newSystem) {
      throw new Refusal(
        'The net element is not measured in that system. Give the mileage together with it.',
        'positioningSystemRef',
      );
    }
    if (value === null)
      notices.push(`The ${FORM_NAMES[form]} could not be worked out for the new place, and is as it was.`);
    else if (form !== 'mileage') changes[form] = value;
    else Object.assign(changes, mileageChanges(model, value, system, values));
  }
  if (values['coordinates'] && !newSystem)
    notices.push('The map coordinates are as they were: Trackside cannot work them out.');
  return { changes, notices };
}

function mileageChanges(model: Model, mileage: number, system: string | undefined, values: Values): Changes {
  const unchanged =
    mileage === statedMileage(model, values) && (system ?? '') === (values['positioningSystemRef'] ?? '');
  if (unchanged) return {};
  if (isRailml2(model.dialect.version)) return { measure: round(mileage, 6) };
  if (!system) throw new Refusal('This also needs Mileage system (positioningSystemRef).', 'positioningSystemRef');
  return { measure: round(mileage / model.topology.scale(system), 9), positioningSystemRef: system };
}
