// The thread that runs statements for a ThreadSink.
import { parentPort, workerData } from 'node:worker_threads';
import { Connection, type Parameter } from '../connection.ts';
import { verify } from '../verify.ts';

/** Without parameters, it may be several statements. */
export type Statement = [sql: string, parameters?: Parameter[]] | 'verify';

export interface Receipt {
  failure?: { message: string; code: unknown };
}

const db = new Connection(workerData as string);
let hasFailed = false;

parentPort?.on('message', (statements: Statement[] | 'close') => {
  if (statements === 'close') {
    db.close();
    return parentPort?.close();
  }
  const receipt: Receipt = {};
  try {
    for (const statement of hasFailed ? [] : statements) {
      if (statement === 'verify') verify(db);
      else if (statement[1]) db.runWith(statement[0], statement[1]);
      else db.exec(statement[0]);
    }
  } catch (error) {
    hasFailed = true;
    // An error's code would not survive the trip.
    receipt.failure = { message: (error as Error).message, code: (error as { code?: unknown }).code };
  }
  parentPort?.postMessage(receipt);
});
