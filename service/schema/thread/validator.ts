// The thread that validates one document.
import { awake } from './stay-awake.ts';
import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../../../railml/refusal.ts';
import { decode } from '../../../railml/xml/encoding.ts';
import { assemble } from '../assemble.ts';
import type { Schemas } from '../collect.ts';
import { compile, MOST_COMPLAINTS, parse, validate } from './libxml2.ts';
import { placed, type Violation } from './places.ts';

export interface Job {
  schemas: Schemas;
  isBinding: boolean;
  bytes: Uint8Array;
  encoding: string;
}

export interface Result {
  entries: string[];
  violations: Violation[];
  /** Whether there are more than these. */
  isCut: boolean;
  isWellFormed: boolean;
}

function resultOf({ schemas, isBinding, bytes, encoding }: Job): Result {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encoding);
  const assembly = assemble(schemas, text, isBinding);
  const validator = compile(assembly);
  const violations: Violation[] = [];
  let document = parse(encoding === 'utf-8' ? bytes : Buffer.from(text));
  if ('message' in document) {
    violations.push({ message: `Not well-formed: ${document.message}`, line: document.line, path: [] });
    // Trackside opens a file that has white space before its declaration, and the rest of that is worth validating.
    document = parse(Buffer.from(text.trimStart()));
  }
  const complaints = 'message' in document ? [] : validate(validator, document);
  return {
    entries: assembly.entries,
    violations: [...violations, ...placed(text, complaints)],
    isWellFormed: violations.length === 0,
    isCut: complaints.length >= MOST_COMPLAINTS,
  };
}

try {
  parentPort?.postMessage(resultOf(workerData as Job));
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  parentPort?.postMessage(error.message);
} finally {
  clearInterval(awake);
}
