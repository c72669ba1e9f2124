import type { z } from 'zod';
import type { SqlStore } from '../../db/store.ts';
import type { Edited } from '../edits/fields.ts';
import type { Session } from '../session/session.ts';

export interface Method<Arguments, Result> {
  schema: z.ZodType<Arguments>;
  run(session: Session, args: Arguments): Result;
}

export function method<A, R>(schema: z.ZodType<A>, run: (session: Session, args: A) => R): Method<A, R> {
  return { schema, run };
}

/** A method that reads one consistent state of the open workspace. */
export function view<A, R>(schema: z.ZodType<A>, read: (model: SqlStore, args: A) => R): Method<A, R> {
  return method(schema, (session, args) => session.workspace.read((model) => read(model, args)));
}

/** A method that writes what is no edit, and so no undo step. */
export function aside<A, R>(schema: z.ZodType<A>, write: (store: SqlStore, args: A, who: string) => R): Method<A, R> {
  return method(schema, ({ work }, args) => work.writeAside((store) => write(store, args, work.who)));
}

/** A method that is one undo step, signed by the user. */
export function action<A, R extends Edited>(
  schema: z.ZodType<A>,
  act: (store: SqlStore, args: A) => R,
): Method<A, R & { changed: boolean }> {
  return method(schema, (session, args) => session.work.act((store) => act(store, args)));
}
