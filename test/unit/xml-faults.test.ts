import { describe, expect, test } from 'vitest';
import { scanFile } from '../../railml/document/scanner.ts';
import { LIMITS } from '../../railml/xml/limits.ts';
import { parseElement, parseForEdit } from '../../railml/xml/parse.ts';
import { caseFile } from '../support/files.ts';

function tagsIn(text) {
  const [bytes, tags] = [Buffer.from(text), []];
  const read = (at, length) => bytes.subarray(at, at + length);
  const chunks = [...scanFile(read, { encoding: 'utf-8', warnings: [] }, ({ element }) => tags.push(element.name))];
  expect(Buffer.concat(chunks.map((chunk) => chunk.bytes)).equals(bytes)).toBe(true);
  return tags;
}

function refusalOf(text) {
  try {
    return tagsIn(text);
  } catch (error) {
    return error.message;
  }
}

// In a test's file, ① stands before the cause, and ② before a second place that the message names.
const unmarked = (text) => text.replace(/[①②]/g, '');
function placeOf(text, mark) {
  const lines = unmarked(text.slice(0, text.indexOf(mark))).split(/\r\n|\n/);
  return `line ${lines.length}, column ${[...lines.at(-1)].length + 1}`;
}

const fileWith = (balise, later = '', before = '') =>
  `<?xml version="1.0"?>\n<railML version="3.2">${before}\n<balises>\n  ${balise}\n  <balise id="z">${later}</balise>\n</balises>\n</railML>\n`;

function expectRefusal(text, what, cause) {
  const message = refusalOf(unmarked(text));
  expect(message).toContain(`${what} (${placeOf(text, '①')})`);
  expect(message).toContain(cause);
  if (text.includes('②')) expect(message).toContain(`at ${placeOf(text, '②')}`);
}

const FAULTS = [
  ['<balise id="A ①& B"/>', '', 'bare "&"'],
  ['<balise id="A ①& B"/>', 'a; b &amp; c', 'bare "&"'],
  ['<balise id="𝔸①&B"/>', '', 'bare "&"'],
  ['<balise>R①&D</balise>', '', 'bare "&"'],
  ['<balise>&lt; R ①& D; more</balise>', '', 'bare "&"'],
  ['<balise>①&nbsp;</balise>', '', '"&nbsp;" is an undefined entity'],
  ['<balise>&#65;①&#0;</balise>', '', 'a character that XML does not allow'],
  ['<balise id=①"b type="fixed"/>', '', 'id that starts there lacks its closing "'],
  ['<balise id=①"b type=""/>', '', 'lacks its closing "'],
  ['<balise id=①"b/>', '', 'lacks its closing "'],
  [`<balise id=①'b"/>`, '', "lacks its closing '"],
  ['<balise id=①b"/>', '', 'does not start with a quotation mark'],
  ['<balise id="the ①"big" one"/>', '', '&quot;'],
  ['<balise id="b"①type="fixed"/>', '', 'A space is missing'],
  ['<balise id="a ①< b" type="fixed"/>', '', 'id has a "<" in it'],
  ['<balise id="①<b>x</b>"/>', '', 'id has a "<" in it'],
  ['<balise>a ①< b</balise>', '', 'starts no tag'],
  ['<balise id="a" ①id="b"/>', '', 'id twice'],
  ['①<balise id="b"', '', '<balise lacks its ">"'],
  ['①<!-- note', '', 'comment that starts there is never closed'],
  ['①<!-- note -- more', '<!-- another -->', 'comment that starts there is never closed'],
  ['<!-- note ①-- more -->', '', 'has "--" in it'],
  ['<balise>①<![CDATA[ a < b</balise>', '', 'CDATA section that starts there is never closed'],
  ['<balise><x>①<![CDATA[ a</x></balise>', '<![CDATA[ b ]]>', 'CDATA section that starts there is never closed'],
  ['①<?note a', '', 'processing instruction that starts there is never closed'],
  ['<balise>①<name name="B">②</balise>', '', '<name> that is opened there has no end tag'],
  ['①<balise id="b">', '', '<balise> that is opened there has no end tag'],
  ['②<balise id="b">\n①</balize>', '', '</balize> does not match <balise>'],
];

describe.each([
  ['a short file', (text) => text],
  ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
  ['a long file', (text) => text.replace('<balises>', `$&${'<!-- ok --><balise id="ø"/>\n'.repeat(2255)}`)],
])('an XML fault is placed at its cause, with %s', (_, vary) => {
  test.each(FAULTS)('%s %s', (balise, later, cause) =>
    expectRefusal(vary(fileWith(balise, later)), 'not well-formed XML', cause),
  );
});

test('the bare ampersand of the case is on line 21', () =>
  expectRefusal(caseFile('ampersand').replace('A & B', 'A ①& B'), 'not well-formed XML', 'bare "&"'));

test('a comment that is left open before the root is no empty file', () =>
  expectRefusal(fileWith('').replace('<railML', '①<!-- note\n$&'), 'not well-formed XML', 'never closed'));

test('a file is called cut short wherever it is cut, and the place is its end', () => {
  const text = fileWith(`<balise id='a &amp; b' x="&#65;">t &lt; <!-- c --><![CDATA[<x>]]><?p q?></balise >`).trimEnd();
  for (let length = text.indexOf('<railML') + 1; length < text.length; length++)
    expectRefusal(`${text.slice(0, length - 1)}①${text[length - 1]}`, 'cut short', 'Ask for a complete copy');
  expectRefusal('<railML>\n ②<a>\n<b/①>', 'cut short', 'It ends inside <a>');
});

test('a fault of another kind is not passed over for a later one', () =>
  expectRefusal(fileWith('<balise>①\x01</balise>', 'A & B'), 'not well-formed XML', 'disallowed character'));

describe('the limit on one asset', () => {
  const bulk = (text, size = LIMITS.entityCharacters) => text.repeat(Math.ceil(size / text.length));

  test.each([
    ['children', () => `①<balise>${bulk('<x a="/>"></x>')}</balise>`, '<balise> element'],
    ['a comment', () => `①<balise>②<!--${bulk('</balise>')}--></balise>`, '<balise> element'],
    ['an attribute', () => `①<balise id="${bulk('>')}"/>`, 'tag, text or comment'],
  ])('holds against %s', { timeout: 30_000 }, (_, balise, what) =>
    expectRefusal(fileWith(balise()), 'larger than the limit of 64 MiB', what),
  );

  test('lets large ones through whole', () => {
    const large = `<balise>${bulk('<x a="ø>"/><!-- <x> -->', 2e6)}</balise>`;
    expect(tagsIn(fileWith(large + large))).toEqual(['balise', 'balise', 'balise', 'balises', 'railML']);
  });

  test('counts only the head of a railML 2 track', { timeout: 30_000 }, () => {
    const body = bulk(`<signal id="s"/>${' '.repeat(100_000)}`);
    const track = `<track id="t"><trackTopology>${bulk('<x/>', 1e6)}</trackTopology><ocsElements>${body}</ocsElements></track>`;
    expect(tagsIn(`<railml version="2.4">${track}</railml>`).at(-2)).toBe('track');
  });

  test('does not hide the fault that makes an asset seem large', { timeout: 30_000 }, () =>
    expectRefusal(fileWith('<balise>A ①& B</balise>', bulk(' ')), 'not well-formed XML', 'bare "&"'),
  );
});

test.each(['<!--x-->', '<?x yz?>'])('a record with %s reads the same for an edit as otherwise', (remark) => {
  const record = `<r:a b='1 &amp;\r\n2' xmlns:e="e">\r\n${remark}<c d=""/><e:f><g>t</g></e:f></r:a>`;
  // Each has its own namespaces, so that neither is given the other's result.
  const [stored, edited] = [parseElement, parseForEdit].map((parse) =>
    parse(record, { namespace: 'r', prefixes: [''] }),
  );
  expect(edited).toEqual(stored);
  expect(edited.children.map(({ name }) => name)).toEqual(['c', 'e:f']);
});
