import { expect, test } from 'vitest';
import { STRUCTURE_TABLE } from '../../../renderer/structural/structure-table';
import { normalizeKey } from '../../../renderer/workbench/commands/keys';

test.each([
  // Ctrl+Alt is AltGr on Windows, and switches workspaces on Linux.
  ['windows', /^Ctrl\+Alt\+/],
  ['linux', /^Ctrl\+Alt\+/],
  // Option types a character, or moves by a word.
  ['mac', /^Alt\+(Shift\+)?(.|Left|Right)( |$)/],
])("on %s, each key is its command's alone, and none is the platform's", (platform, reserved) => {
  const keys = STRUCTURE_TABLE.flatMap((entry) => (platform === 'mac' && entry.macKeys) || entry.keys).map((key) =>
    normalizeKey(key, platform),
  );
  expect(keys.filter((key) => key === undefined || reserved.test(key))).toEqual([]);
  const clashes = keys.filter(
    (key, index) => keys.indexOf(key) !== index || keys.some((other) => other.startsWith(`${key} `)),
  );
  expect(clashes).toEqual([]);
});
