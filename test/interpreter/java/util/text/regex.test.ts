import { expect, test } from 'vitest';
import { Interrupt, onPoll, Pattern } from '../../../../../interpreter/values';
import { Matcher } from '../../../../../interpreter/java/util/text/matcher';

test.each([
  String.raw`(\d+)-(\d+)`,
  String.raw`^\s*(\w+)\s*=\s*(.*?)\s*$`,
  String.raw`(?i)\b[a-z.]+@(?:[a-z]+\.)+[a-z]{2,}\b`,
  String.raw`"(?:[^"\\]|\\.)*"`,
  String.raw`\d+(\.\d+)?(?:[eE]([-+]?\d+))?`,
  String.raw`(['"]).*?\1`,
  String.raw`(?<=[a-z])(?=[A-Z])`,
])("JavaScript's engine runs %s", (source) => expect(new Pattern(source).translation).not.toBeNull());

test('Stop ends a catastrophic match', () => {
  const stopListening = onPoll(() => {
    throw new Interrupt();
  });
  const matcher = new Matcher(new Pattern(String.raw`(a*)*\1b`), 'a'.repeat(200));
  expect(() => matcher.find()).toThrow(Interrupt);
  stopListening();
});
