import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../interpreter/core';
import { FormReader, type ReadOptions } from '../../../interpreter/reader/read';
import { printString, StringReader, Throwable } from '../../../interpreter/values';
import { data, SEEDED } from './arbitraries';

const FRAGMENTS = [
  ...String.raw`( ) [ ] { } #{ #( #" " ' ${'`'} ~ ~@ @ ^ #^ #' #_ #? #?@ #?( #: #:: #:a ## #< #! # \ ; % %& %1 %0 %99`.split(
    ' ',
  ),
  ...String.raw`: :: :a :clj :default / a a/b a# . & nil Inf 0 1 09 0x 2r 99r - + e E M N 1/0 1e999 \u \u12 \o8 \ud800`.split(
    ' ',
  ),
  ...String.raw`#inst #uuid #a.B "2020-13" "x" \p{ (?< * constructor __proto__`.split(' '),
  ...'   ,\n\r\0\ud83dé'.split(''),
  '😀',
];

const soup = fc.string({ unit: fc.constantFrom(...FRAGMENTS), maxLength: 14, size: 'max' });

const damagedData = fc
  .tuple(data, fc.nat(), fc.nat(3), fc.constantFrom('', ...FRAGMENTS))
  .map(([value, place, lost, added]) => {
    const text = printString(value);
    return text.slice(0, place % text.length) + added + text.slice((place % text.length) + lost);
  });

/** What JavaScript threw, if it did: either as it is, or as the cause of a reader error. */
function hostFault(text: string, options: ReadOptions): unknown {
  try {
    const reader = new FormReader(new StringReader(text), options);
    for (let form = reader.read(); form !== undefined; form = reader.read()) printString(form);
    return null;
  } catch (caught) {
    return caught instanceof Throwable && !caught.rootCause.javaClass.name.endsWith('Error') ? null : String(caught);
  }
}

test.each([
  ['random fragments of syntax', soup, 8000],
  ['printed data with a piece changed', damagedData, 300],
])('%s read as forms or give a reader error', (_, texts, numRuns) => {
  const options = fc.constantFrom<ReadOptions>({}, { conditionals: 'allow' }, { conditionals: 'preserve' });
  fc.assert(
    fc.property(texts, options, (text, chosen) => {
      expect(hostFault(text, chosen)).toBeNull();
    }),
    { ...SEEDED, numRuns },
  );
});
