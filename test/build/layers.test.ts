import { expect, test } from 'vitest';
import { importFaults } from '../../build/layers';

const TARGETS = {
  'interpreter/values/index.ts': '',
  'interpreter/values/vars/var.ts': '',
  'interpreter/core/index.ts': '',
  'interpreter/syntax/tree.ts': '',
  'main/application.ts': '',
  'main/protocol/services.ts': '',
  'renderer/compose.tsx': '',
};
const faultsIn = (files) => importFaults(new Map(Object.entries({ ...TARGETS, ...files })));

test.each([
  ["import { a } from '../values';"],
  ["import { a } from '../values/index';"],
  ["import {\n  a,\n  b,\n} from '../values/vars/var';"],
  ["import type { A } from '../values';"],
  ["import '../values';"],
  ["export * from '../values';"],
  ['export { a } from "../values";'],
  ["const a = await import('../values');"],
  ["type A = import('../values').A;"],
  ["const a = require('../values');"],
])('syntax cannot reach values by %j', (text) => {
  expect(faultsIn({ 'interpreter/syntax/a.ts': text })).toEqual([
    expect.stringContaining('interpreter/syntax/a.ts must not import interpreter/values'),
  ]);
});

test.each([
  ['interpreter/compiler/a.ts', '../core'],
  ['interpreter/classfiles/a.ts', '../core'],
  ['interpreter/io/a.ts', '../core'],
  ['interpreter/pausing/a.ts', '../core'],
  ['interpreter/protocol/a.ts', '../syntax/tree'],
  ['interpreter/display/a.ts', '../values'],
  ['interpreter/display/a.ts', 'node:fs'],
  ['interpreter/syntax/a.ts', 'fs'],
  ['interpreter/process/a.ts', '../../main/application'],
  ['main/a.ts', 'electron'],
  ['main/a.ts', 'electron/main'],
  ['main/a.ts', '../renderer/compose'],
  ['main/a.ts', '../test/folders'],
  ['main/a.ts', '../build/options'],
  ['main/protocol/a.ts', '../application'],
  ['renderer/a.ts', '../interpreter/values'],
  ['renderer/a.ts', '../main/application'],
  ['renderer/a.ts', 'node:path'],
  ['renderer/base/a.ts', '../compose'],
])('%s must not import %s', (file, name) => {
  expect(faultsIn({ [file]: `import { a } from '${name}';` })).toEqual([expect.stringContaining('must not import')]);
});

test.each([
  ['interpreter/core/a.ts', '../values'],
  ['interpreter/display/a.ts', '../syntax/tree'],
  ['main/electron/a.ts', 'electron'],
  ['main/a.ts', 'node:fs'],
  ['renderer/a.ts', '../main/protocol/services'],
  ['renderer/a.ts', 'preact'],
])('%s may import %s', (file, name) => {
  expect(faultsIn({ [file]: `import { a } from '${name}';` })).toEqual([]);
});

test('a new folder of the interpreter must be given a layer', () => {
  expect(faultsIn({ 'interpreter/new/a.ts': '' })).toEqual(['interpreter/new/a.ts is in no layer.']);
});

test('a cycle is allowed only among values, even if it is closed by a type', () => {
  const cycleIn = (folder) =>
    faultsIn({ [`${folder}/a.ts`]: "import { b } from './b';", [`${folder}/b.ts`]: "import type { A } from './a';" });
  expect(cycleIn('main')).toEqual(['A cycle: main/a.ts > main/b.ts > main/a.ts.']);
  expect(cycleIn('interpreter/values')).toEqual([]);
});
