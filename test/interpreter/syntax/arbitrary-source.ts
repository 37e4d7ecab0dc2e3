import fc from 'fast-check';

export const seeded = { seed: 1958, numRuns: 400 };

const FRAGMENTS = [
  '(',
  ')',
  '[',
  ']',
  '{',
  '}',
  '#(',
  '#{',
  '"',
  '#"',
  '\\',
  ';',
  '\n',
  '\r\n',
  ' ',
  ',',
  'a',
  ':k',
  '1',
];
const MARKERS = ["'", '`', '~', '~@', '@', "#'", '#_', '#inst ', '^:m ', '^{:a 1} ', '#_ #_ x '];

/** Text that is seldom well formed. */
export const anyText = fc
  .array(fc.oneof(fc.constantFrom(...FRAGMENTS, ...MARKERS, '^', '#'), fc.string({ unit: 'binary', maxLength: 2 })), {
    size: 'medium',
  })
  .map((parts) => parts.join(''));

const WORDS = [
  'a',
  'foo',
  'let',
  'defn',
  'cond',
  'reify',
  'letfn',
  'comment',
  "x'",
  '日本',
  ':k',
  '1',
  '-2.5',
  '##Inf',
];
const LITERALS = [
  '\\(',
  '\\"',
  '\\;',
  '\\,',
  '\\a',
  '\\space',
  '""',
  '"a (b"',
  '"q\\" ; "',
  '"two \n  lines"',
  '#"[(\\d]"',
];
const atom = fc.constantFrom(...WORDS, ...LITERALS);
const gap = fc.constantFrom(' ', ' ', ' ', '  ', ', ', '\n', '\n   ', ' \n\n\n', ' ; note (\n', '\n;; "\n');
const edge = fc.oneof({ weight: 4, arbitrary: fc.constant('') }, { weight: 1, arbitrary: gap });

const { forms } = fc.letrec((tie) => ({
  form: fc.oneof({ maxDepth: 5 }, atom, tie('collection'), tie('collection'), tie('marked')),
  marked: fc
    .tuple(fc.constantFrom(...MARKERS), fc.oneof(atom, tie('collection')))
    .map(([marker, form]) => marker + form),
  collection: fc
    .tuple(fc.constantFrom(['(', ')'], ['(', ')'], ['[', ']'], ['{', '}'], ['#(', ')'], ['#{', '}']), tie('forms'))
    .map(([[opener, closer], inside]) => opener + inside + closer),
  forms: fc
    .tuple(edge, fc.array(fc.tuple(gap, tie('form')), { maxLength: 4 }), edge)
    .map(([first, pairs, last]) => first + pairs.flat().slice(1).join('') + last),
}));

/** Balanced text, with LF or CRLF line ends. */
export const balancedText = fc
  .tuple(forms, fc.constantFrom('\n', '\r\n'))
  .map(([text, lineBreak]) => text.replaceAll('\n', lineBreak));

/** A place where an editor's cursor can be. */
function placeIn(text, seed) {
  const offset = seed % (text.length + 1);
  return text[offset - 1] === '\r' && text[offset] === '\n' ? offset - 1 : offset;
}

export const withCursor = (texts) =>
  fc.tuple(texts, fc.nat()).map(([text, seed]) => ({ text, offset: placeIn(text, seed) }));

export const withSelections = (texts) =>
  fc
    .tuple(texts, fc.array(fc.tuple(fc.nat(), fc.option(fc.nat(), { freq: 2 })), { minLength: 1, maxLength: 3 }))
    .map(([text, seeds]) => ({
      text,
      selections: seeds.map(([head, anchor]) => ({ anchor: placeIn(text, anchor ?? head), head: placeIn(text, head) })),
    }));
