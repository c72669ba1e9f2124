import type { Value, Values } from '../catalogue/field.ts';
import { textOf } from '../catalogue/values.ts';
import type { Model } from '../model.ts';
import { turned } from '../position/facing.ts';
import { locate } from '../position/position.ts';
import { changesFor, spotsOf, type Spot } from '../position/spots.ts';

const isOneWay = (direction: string | undefined): boolean => direction === 'normal' || direction === 'reverse';

/** Whether two locations' elements run opposite ways, by their directions or else by their km. */
function areOpposed(model: Model, main: Spot, other: Spot): boolean | undefined {
  if (main.netElementRef === other.netElementRef) return false;
  if (isOneWay(main.applicationDirection) && isOneWay(other.applicationDirection))
    return main.applicationDirection !== other.applicationDirection;
  const [a, b] = [locate(model, null, main), locate(model, null, other)];
  const system = a.element?.systems.find((each) => b.element?.mileage(each));
  const [one, another] = [a, b].map(({ element, offset }) => element?.risingAt(offset ?? 0, system));
  return system !== undefined && one && another ? one !== another : undefined;
}

/** A direction that is set on an asset's main location holds for each further one that states a direction. */
export function turnOtherSpots(model: Model, values: Values, wanted: Value | undefined): Values {
  const [main, ...others] = spotsOf(values);
  const direction = textOf(wanted) ?? undefined;
  if (direction === main.applicationDirection) return {};
  const facing = others.map((spot): Spot => {
    if (spot.applicationDirection === undefined) return spot;
    const isOpposed = isOneWay(direction) ? areOpposed(model, main, spot) : false;
    return isOpposed === undefined
      ? spot
      : { ...spot, applicationDirection: isOpposed ? turned(direction) : direction };
  });
  return changesFor(values, [main, ...facing]);
}
