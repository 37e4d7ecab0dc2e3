import { expect, test } from 'vitest';
import { chooseAliases, parseAliases } from '../../../main/projects/aliases';

test.each<[string | undefined, string[], string[]]>([
  [undefined, ['dev'], []],
  ['', [], []],
  ['b,a', ['b', 'a'], []],
  [':a:my/x-y', ['a', 'my/x-y'], []],
  ['+:a', ['dev', 'a'], []],
  ['+a, -dev', ['a'], []],
  ['a,typo', ['a'], ['typo']],
])('--aliases %s', (text, active, unknown) => {
  const choice = text === undefined ? undefined : parseAliases(text);
  expect(chooseAliases(['a', 'b', 'dev', 'my/x-y'], ['dev', 'test'], choice)).toMatchObject({ active, unknown });
});
