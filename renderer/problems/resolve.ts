import type { Detail, Problem } from '../../service/api/types.ts';
import { app } from '../state/app.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { focusList } from '../ui/focus.ts';

export async function resolve(work: () => Promise<{ label: string }>): Promise<void> {
  const done = await app.attempt(() => app.edit(work));
  if (done) messages.say(done.label);
  // The button is gone with its problem, and the keyboard needs somewhere to be.
  focusList();
}

/** An edit that leaves a choice of what should follow it is asked about beside its field. */
export function isOffer({ isNew, otherFix, accepted, field }: Problem, { original }: Detail): boolean {
  return isNew && otherFix !== null && !accepted && field !== null && field in original;
}
