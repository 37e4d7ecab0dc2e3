import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Decoder, encode, type Bencoded, type Dictionary } from '../../../../main/runtimes/nrepl/bencode';

function decode(chunks: Buffer[], maxBytes = 1_000_000) {
  const messages: Dictionary[] = [];
  const decoder = new Decoder(maxBytes, (message) => messages.push(message));
  for (const chunk of chunks) decoder.take(chunk);
  return messages;
}

const text = fc.string({ unit: 'grapheme' });
const { dictionary } = fc.letrec<{ value: Bencoded; dictionary: Dictionary }>((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, text, fc.maxSafeInteger(), fc.array(tie('value')), tie('dictionary')),
  dictionary: fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
}));

test('lengths count bytes, and keys are sorted', () => {
  expect(encode({ op: 'é', code: [-3, ''], id: undefined })).toBe('d4:codeli-3e0:e2:op2:ée');
});

test('messages survive being cut into pieces of any size', () => {
  const property = fc.property(
    fc.array(dictionary, { maxLength: 3 }),
    fc.integer({ min: 1, max: 9 }),
    (messages, size) => {
      const bytes = Buffer.from(messages.map(encode).join(''));
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
        bytes.subarray(at * size, (at + 1) * size),
      );
      expect(decode(chunks)).toEqual(messages);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 60 });
});

test.each([
  ['GET / HTTP/1.1', 'not a dictionary'],
  ['d1:ae', 'malformed'],
  ['di1ei2ee', 'malformed'],
  ['d1:ai1.5ee', 'not a number'],
  ['d-1:a', 'starts no value'],
  [`d1:a${'9'.repeat(30)}`, 'not a number'],
  ['d1:a5000:', 'larger than'],
  [`d1:al${'le'.repeat(500)}`, 'larger than'],
  [`d1:a${'l'.repeat(500)}`, 'too deep'],
])('refuses bad input %#', (bytes, problem) => expect(() => decode([Buffer.from(bytes)], 1000)).toThrow(problem));
