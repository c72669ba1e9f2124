import { placingOf } from '../../assets/place.ts';
import { metres } from '../../catalogue/display.ts';
import { round } from '../../catalogue/values.ts';
import type { Model } from '../../model.ts';
import { ownValues } from '../../nodes.ts';
import type { Placing } from '../../position/displace.ts';
import { formName, formsOf, isContradictory, type Form } from '../../position/forms.ts';
import { kmText } from '../../position/names.ts';
import { positionOfSpots, statedKm, type Position } from '../../position/position.ts';
import { hasLocation } from '../../position/spots.ts';
import type { Fix, Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';

const DRAWN =
  'The file’s positions along its tracks seem to be measured on a drawing, as they do not match the mileage. Trackside goes by the mileage.';

function wrongKm(
  model: Model,
  placing: Placing,
  form: Form,
  error: number,
): Pick<Issue, 'message' | 'fix' | 'otherFix'> {
  const stated = statedKm(model, placing.spots[form.spot] ?? {}) ?? { system: '', metres: 0 };
  const implied = kmText(model, { ...stated, metres: round(stated.metres - error, 1) });
  const [byKm] = form.element?.mileage(stated.system)?.offsetsOf(stated.metres) ?? [];
  const toKm: Fix = {
    label: `Put it at ${kmText(model, stated)}`,
    action: 'align',
    to: { element: form.element?.key ?? -1, offset: byKm ?? 0 },
  };
  return {
    message: `Its ${formName(model, placing, form)} is ${kmText(model, stated)}, but its distance along the track puts it at ${implied}, ${metres(Math.abs(error))} away.`,
    fix: { label: `Correct the mileage to ${implied}`, action: 'align' },
    otherFix: byKm === undefined || placing.spots.length > 1 ? undefined : toKm,
  };
}

function wrongDistance(
  model: Model,
  placing: Placing,
  place: Position,
  form: Form,
  error: number,
): Pick<Issue, 'message' | 'fix'> {
  const { mileage, system = '', offset } = place;
  const at =
    mileage === null
      ? `${metres(offset ?? 0)} along its net element`
      : `at ${kmText(model, { system, metres: mileage })}`;
  return {
    message: `It stands ${at}, but its ${formName(model, placing, form)} puts it ${metres(Math.abs(error))} from there.`,
    fix: { label: `Keep it ${at}`, action: 'align' },
  };
}

export const contradictoryPosition: Rule = {
  id: 'contradictory-position',
  title: 'An asset that is said to be in two places',
  source: 'railML spotLocation: pos, intrinsicCoord and measure give one place',
  on: 'assets',
  check(asset, { model }, { node }) {
    if (asset.offset === null || !hasLocation(ownValues(node))) return undefined;
    const placing = placingOf(node);
    const place = positionOfSpots(model, placing.host, placing.spots);
    const form = place.element?.holds(asset.offset) ? formsOf(model, placing, place).find(isContradictory) : undefined;
    if (!form) return undefined;
    const error = form.error ?? 0;
    const isOnPlace = form.element === place.element;
    if (form.key === 'measure' && isOnPlace)
      return {
        severity: 'warning',
        field: 'mileage',
        mark: 'mileage',
        measure: round(Math.abs(error), 3),
        ...wrongKm(model, placing, form, error),
      };
    // The marks and measures are those that warnings have been accepted under.
    const isDrawn =
      isOnPlace &&
      form.key === 'intrinsicCoord' &&
      !place.element?.hasStatedLength &&
      placing.spots[form.spot]?.pos === undefined;
    const judged =
      isDrawn || !isOnPlace
        ? { field: 'mileage', mark: 'mileage', measure: round(Math.abs(error), 3) }
        : { field: 'pos', mark: 'share', measure: round(error / (form.element?.length ?? 1), 6) };
    return {
      severity: 'warning',
      ...judged,
      cause: isDrawn ? DRAWN : undefined,
      ...wrongDistance(model, placing, place, form, error),
    };
  },
};
