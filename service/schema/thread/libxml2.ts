// Runs libxml2. Its memory is never freed, as the thread ends after one document.
import {
  ParseOption,
  XmlBufferInputProvider,
  XmlDocument,
  XmlLibError,
  xmlRegisterInputProvider,
  XsdValidator,
} from 'libxml2-wasm';
import { addFunction, error, XmlErrorStruct, XmlTreeCommonStruct as tree } from 'libxml2-wasm/lib/libxml2.mjs';
import { Refusal } from '../../../railml/refusal.ts';
import type { Assembly } from '../assemble.ts';

export interface Complaint {
  message: string;
  /** The element's number in the document, counted from 0. libxml2 gives none for a reference that finds no key. */
  element: number | undefined;
}

export const MOST_COMPLAINTS = 10_000;
const [ELEMENT_NODE, ERROR_LEVEL] = [1, 2];
const OPTIONS = ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_IGNORE_ENC;

class EnoughComplaints extends Error {}

/** The only files that it can open are those of the assembly. */
export function compile({ start, texts, paths, missing }: Assembly): XsdValidator {
  const files = Object.entries(texts).map(([key, text]) => [key, Buffer.from(text)] as const);
  xmlRegisterInputProvider(new XmlBufferInputProvider(Object.fromEntries(files)));
  try {
    return XsdValidator.fromDoc(XmlDocument.fromString(start, { url: 'start.xsd' }));
  } catch (cause) {
    if (!(cause instanceof XmlLibError)) throw cause;
    if (missing.length > 0)
      throw new Refusal(
        `The schemas lack ${missing.join('; and ')}. Put a file of that name anywhere in their folder or zip.`,
      );
    const { file = '', line, message = '' } = cause.details.find(({ level }) => level >= ERROR_LEVEL) ?? {};
    throw new Refusal(`libxml2 cannot use the schema ${paths[file] ?? ''}, at line ${line}: ${message.trim()}`);
  }
}

export function parse(bytes: Uint8Array): XmlDocument | { message: string; line: number } {
  try {
    return XmlDocument.fromBuffer(bytes, { encoding: 'utf-8', option: OPTIONS });
  } catch (cause) {
    const detail = cause instanceof XmlLibError && cause.details.find(({ level }) => level >= ERROR_LEVEL);
    if (!detail) throw cause;
    return { message: detail.message.trim(), line: detail.line };
  }
}

function elementOf(node: number): number {
  return node === 0 || tree.type(node) === ELEMENT_NODE ? node : elementOf(tree.parent(node));
}

/** Counts through the document's elements until it has come past all of these. */
function numbersOf(wanted: Set<number>): Map<number, number> {
  const numbers = new Map<number, number>();
  const [first] = wanted;
  const above: number[] = [];
  let [node, count] = [first ? tree.children(tree.doc(first)) : 0, 0];
  while (numbers.size < wanted.size && (node !== 0 || above.length > 0)) {
    if (node === 0) node = tree.next(above.pop() ?? 0);
    else if (tree.type(node) !== ELEMENT_NODE) node = tree.next(node);
    else {
      if (wanted.has(node)) numbers.set(node, count);
      count++;
      above.push(node);
      node = tree.children(node);
    }
  }
  return numbers;
}

/**
 * The package's own collector works out a path for each error, which takes minutes where a country has one on every
 * asset, and line numbers end at 65,535. So ours takes its place, and keeps the node.
 */
export function validate(validator: XsdValidator, document: XmlDocument): Complaint[] {
  const found: { message: string; node: number }[] = [];
  error.errorCollector = addFunction((_context, details) => {
    if (XmlErrorStruct.level(details) < ERROR_LEVEL) return;
    found.push({ message: XmlErrorStruct.message(details).trim(), node: elementOf(XmlErrorStruct.node(details)) });
    if (found.length >= MOST_COMPLAINTS) throw new EnoughComplaints();
  }, 'vii');
  try {
    validator.validate(document);
  } catch (cause) {
    // It also gives up on some invalid documents, having said why.
    if (found.length === 0) throw cause;
  }
  const numbers = numbersOf(new Set(found.map(({ node }) => node).filter(Boolean)));
  return found.map(({ message, node }) => ({ message, element: numbers.get(node) }));
}
