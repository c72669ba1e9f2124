import { kmOnRun, offsetOfKm, type Run } from './runs.ts';

/** A km on a line, which is approached with rising (1) or falling (-1) mileage. */
export interface Goal {
  km: number;
  system: string | undefined;
  sign: number;
}

/** Where the runs first come to a km, or jump over it: the index of that run, and the offset. */
function arrivalAt(runs: Run[], { km, system, sign }: Goal): [number, number] | undefined {
  for (const [index, run] of runs.entries()) {
    const offset = offsetOfKm(run, km, system);
    if (offset !== undefined) return [index, offset];
  }
  const isPast = (run: Run | undefined, offset: number): boolean | undefined => {
    const here = run && kmOnRun(run, offset, system);
    return here && sign * (here.metres - km) > 0;
  };
  for (const [index, run] of runs.entries()) {
    const before = runs[index - 1];
    if (isPast(before, before?.to ?? 0) === false && isPast(run, run.from)) return [index, run.from];
    if (isPast(run, run.from) !== false || !isPast(run, run.to)) continue;
    const jumps = run.element.mileage(kmOnRun(run, run.from, system)?.system)?.jumps() ?? [];
    const over = jumps.find((jump) => (jump.before - km) * (jump.after - km) < 0);
    if (over) return [index, over.offset];
  }
  return undefined;
}

/** The runs from a km on. Undefined if they never come to it. */
export function runsFrom(runs: Run[], goal: Goal): Run[] | undefined {
  const [index, offset] = arrivalAt(runs, goal) ?? [];
  if (index === undefined || offset === undefined) return undefined;
  return runs.slice(index).map((run, place) => (place === 0 ? { ...run, from: offset } : run));
}

/** The same up to a km. */
export function runsUpTo(runs: Run[], goal: Goal): Run[] | undefined {
  const [index, offset] = arrivalAt(runs, goal) ?? [];
  if (index === undefined || offset === undefined) return undefined;
  return runs.slice(0, index + 1).map((run, place) => (place === index ? { ...run, to: offset } : run));
}
