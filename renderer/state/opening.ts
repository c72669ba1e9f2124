import type { Opened } from '../../service/api/types.ts';
import { call, messageOf, sendFile, ServiceError } from '../backend/client.svelte.ts';
import { forms } from '../form/form.svelte.ts';
import UnfinishedDialog from '../site/unfinished/UnfinishedDialog.svelte';
import ApplyDialog from '../spreadsheets/ApplyDialog.svelte';
import FailureDialog from '../start/FailureDialog.svelte';
import SummaryDialog from '../start/SummaryDialog.svelte';
import OfferDialog from '../update-and-merge/OfferDialog.svelte';
import ReviewDialog from '../update-and-merge/ReviewDialog.svelte';
import { app } from './app.svelte.ts';
import { messages } from './messages.svelte.ts';
import { navigation } from './navigation.svelte.ts';
import { settle } from './typing.ts';
import { unfinished } from './unfinished.svelte.ts';
import { walking } from './walk.svelte.ts';

/** Starts every view afresh on whatever the service now has open. */
export async function enterWorkspace(): Promise<void> {
  messages.clear();
  // Without an open file there is no walk, and nothing is unfinished.
  const [walk, typed, status] = await Promise.all([
    call('walkUnderWay', {}).catch(() => null),
    call('unfinished', {}).catch(() => []),
    call('status', {}),
  ]);
  // All at once, or the views would be built, and ask for their data, twice.
  app.setStatus(status);
  forms.clear();
  navigation.reset();
  walking.resume(walk);
  if (walk) navigation.go('walk');
  unfinished.startWith(typed);
  app.closeDialog();
  app.generation++;
  const name = await call('offer', {});
  if (name !== null) app.show(OfferDialog, { name, onanswer: answerOffer });
}

function answerOffer(answer: 'update' | 'separately' | 'no'): void {
  app.closeDialog();
  const send = (): Promise<Opened | null> => call('answerOffer', { answer });
  if (answer === 'update') void review(() => send().then(() => true));
  else if (answer === 'separately') void openWith(send);
  else void app.attempt(send);
}

function showFailure(title: string, error: unknown): void {
  if (error instanceof ServiceError && error.isDamage) return;
  const message = messageOf(error);
  if (message.startsWith('Cancelled')) messages.say(message);
  else app.show(FailureDialog, { title, message });
}

export async function openWith(open: () => Promise<Opened | null>): Promise<void> {
  await settle();
  try {
    const opened = await app.watch(open);
    if (!opened) return;
    await enterWorkspace();
    if (opened.imported) app.show(SummaryDialog, {});
    else if (app.status?.obstacle) messages.say(app.status.obstacle, 'warning');
    else if (unfinished.all.length > 0 && !app.dialog) app.show(UnfinishedDialog, {});
    else if (app.status?.changes && !app.dialog)
      messages.say('Your earlier work on this file is here, as you left it.');
  } catch (error) {
    showFailure('The file could not be opened', error);
  }
}

export async function bringTable(file?: File): Promise<void> {
  await settle();
  try {
    const name = await app.watch(() => sendFile('csv', file));
    if (name !== null) app.show(ApplyDialog, { name });
  } catch (error) {
    showFailure('The table could not be read', error);
  }
}

/** Has the service read a file that is to come in, and shows what it brings. */
export async function review(read: () => Promise<unknown>): Promise<void> {
  await settle();
  try {
    if (await app.watch(read)) app.show(ReviewDialog, {});
  } catch (error) {
    showFailure('The file cannot be brought in', error);
  }
}
