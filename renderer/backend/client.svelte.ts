import type { Host, Saved } from '../../electron/preload/bridge.ts';
import type {
  ArgumentsOf,
  ExportRequest,
  Failure,
  FileUse,
  HostApi,
  PageApi,
  Reply,
  ResultOf,
} from '../../service/api/types.ts';
import { browserHost } from './browser.ts';

export const host: Host = (window as { trackside?: Host }).trackside ?? browserHost;

export class ServiceError extends Error {
  readonly field: string | undefined;

  readonly isDamage: boolean;

  constructor({ message, field, damage }: Failure) {
    super(message);
    this.field = field;
    this.isDamage = damage !== undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

let damageListener: ((damage: { message: string; hasBackup: boolean }) => void) | undefined;

/** Any request may be the one that finds the workspace damaged. */
export function onDamage(listener: typeof damageListener): void {
  damageListener = listener;
}

async function unwrap<T>(pending: Promise<Reply<unknown>>): Promise<T> {
  const reply = await pending;
  if (reply.ok) return reply.value as T;
  const { message, damage } = reply.failure;
  if (damage) damageListener?.({ message, ...damage });
  throw new ServiceError(reply.failure);
}

export function call<K extends keyof PageApi>(name: K, args: ArgumentsOf<PageApi[K]>): Promise<ResultOf<PageApi[K]>> {
  return unwrap(host.call(name, $state.snapshot(args)));
}

/** Hands a file to the service: the one given, or else one that the user picks. Null if they pick none. */
export async function sendFile<K extends FileUse>(use: K, file?: File): Promise<ResultOf<HostApi[K]> | null> {
  return unwrap(file ? host.give(use, file.name, await file.arrayBuffer()) : host.choose(use));
}

export function openGiven(): Promise<ResultOf<HostApi['open']> | null> {
  return unwrap(host.openGiven());
}

export function save(request: ExportRequest): Promise<Saved | null> {
  return unwrap(host.save($state.snapshot(request)));
}
