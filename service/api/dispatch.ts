import { z } from 'zod';
import { toFailure } from '../files/failures.ts';
import type { Session } from '../session/session.ts';
import { HOST_METHODS } from './host.ts';
import type { Method } from './method.ts';
import { PAGE_METHODS } from './page.ts';
import type { Caller, Reply } from './types.ts';

/** The one door into the service. It checks the arguments, and answers failures as data. */
export async function dispatch(
  session: Session,
  caller: Caller,
  name: unknown,
  args: unknown,
): Promise<Reply<unknown>> {
  const methods: Record<string, Method<unknown, unknown>> = caller === 'host' ? HOST_METHODS : PAGE_METHODS;
  const found = typeof name === 'string' && Object.hasOwn(methods, name) ? methods[name] : undefined;
  if (!found) return { ok: false, failure: { message: `There is no request called "${String(name)}".` } };
  const parsed = found.schema.safeParse(args);
  if (!parsed.success)
    return { ok: false, failure: { message: `The request is malformed. ${z.prettifyError(parsed.error)}` } };
  try {
    const value = await found.run(session, parsed.data);
    session.keepUp();
    return { ok: true, value };
  } catch (error) {
    const failure = toFailure(session.damage.explain(error, session.work.ifOpen?.path));
    if (failure.unexpected) console.error(error);
    return { ok: false, failure };
  }
}
