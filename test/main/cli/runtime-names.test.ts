import { expect, test } from 'vitest';
import { BUILT_IN_NAME, JVM_NAMES, RUNTIME_NAMES } from '../../../main/cli/runtime-names';
import { DEFAULT_CHOICE, RUNTIME_KINDS } from '../../../main/runtimes/catalogue';

test('the options offer the runtimes of the table', () => {
  expect(RUNTIME_NAMES).toEqual(RUNTIME_KINDS.map(({ name }) => name));
  expect(JVM_NAMES).toEqual(RUNTIME_KINDS.filter(({ isJvm }) => isJvm).map(({ name }) => name));
  expect(BUILT_IN_NAME).toBe(DEFAULT_CHOICE.name);
});
