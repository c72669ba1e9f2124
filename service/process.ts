// The entry of the utility process in which the desktop app runs the service.
import { warmUpSolver } from '../railml/plan/layout/solver.ts';
import { dispatch } from './api/dispatch.ts';
import type { Caller, Reply } from './api/types.ts';
import { Preferences } from './files/preferences.ts';
import { Session } from './session/session.ts';

export interface Request {
  id: number;
  caller: Caller;
  name: unknown;
  args: unknown;
}

export interface Answer {
  id: number;
  reply: Reply<unknown>;
  /** The open workspace, for a restarted service to take up. */
  workspace: string | null;
}

interface ParentPort {
  on(event: 'message', listener: (message: { data: Request | 'quit' }) => void): void;
  postMessage(answer: Answer): void;
}

const [dataFolder = '', samplePath = ''] = process.argv.slice(-2);
const session = new Session(new Preferences(dataFolder), samplePath);
const port = (process as unknown as { parentPort: ParentPort }).parentPort;

port.on('message', ({ data }) => {
  if (data !== 'quit') {
    void dispatch(session, data.caller, data.name, data.args).then((reply) =>
      port.postMessage({ id: data.id, reply, workspace: session.work.ifOpen?.path ?? null }),
    );
    return;
  }
  void session.end().then(() => process.exit(0));
});

void warmUpSolver();
