import { expect, test } from 'vitest';
import { relocate } from '../../../interpreter/syntax/places/relocation';
import { TextVersion } from '../../../interpreter/syntax/places/text-version';
import { upgraded } from '../../../main/protocol/stored';
import { BREAKPOINT_UPGRADES, StoredBreakpoints } from '../../../renderer/debugger/stored-breakpoints';

const TOTAL = '(defn total [prices]\n  "Adds\n  them up."\n  (println prices))';
const TEXT = `(ns cart)\n(tick)\n${TOTAL}\n(tick)\n`;
const VERSION_1 = [
  { file: '/cart.clj', form: TOTAL, line: 2, lineNumber: 5 },
  { file: '/cart.clj', form: TOTAL, line: 3, lineNumber: 6 },
  { file: '/cart.clj', form: '(tick)', line: 0, lineNumber: 7 },
];

test.each([
  ['is as it was', TEXT, [5, 6, 7]],
  ['has changed since', `\n${TEXT.replace('[prices]', '[prices tax]')}`, [6, 7, 8]],
])('the breakpoints of version 1 are on their lines in a file that %s', (_, now, expected) => {
  const stored = upgraded(
    { schema: StoredBreakpoints, upgrades: BREAKPOINT_UPGRADES },
    { version: 1, data: VERSION_1 },
  );
  const present = new TextVersion(now);
  const found = stored.flatMap(({ text, lines }) => {
    const old = new TextVersion(text);
    return lines.flatMap((line) => relocate(old.spanOfLine(line), old, present) ?? []);
  });
  expect(found.map(({ start }) => present.lineAt(start))).toEqual(expected);
});
