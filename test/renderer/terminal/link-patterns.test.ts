import { expect, test } from 'vitest';
import { linksIn } from '../../../renderer/terminal/link-patterns';

test.each([
  ['src/app/core.clj:12:5: warning: unused', [['src/app/core.clj:12:5', 'src/app/core.clj', 12, 5]]],
  ['FAIL in (adds) (core_test.clj:7)', [['core_test.clj:7', 'core_test.clj', 7]]],
  ['Syntax error compiling at (app/core.clj:3:1).', [['app/core.clj:3:1', 'app/core.clj', 3, 1]]],
  ['Execution error at my-app.core/-main (core.clj:9).', [['core.clj:9', 'my_app/core.clj', 9]]],
  ['\tat clojure.core$map$fn__5935.invoke(core.clj:2770)', [['core.clj:2770', 'clojure/core.clj', 2770]]],
  ['  File "tools/été.py", line 4, in main', [['tools/été.py", line 4', 'tools/été.py', 4]]],
  ['C:\\work\\a.clj:2 at 10:30', [['C:\\work\\a.clj:2', 'C:\\work\\a.clj', 2]]],
  ['Makefile:3:all', [['Makefile:3', 'Makefile', 3]]],
])('%s has a link to a line', (text, expected) => {
  const found = linksIn(text)
    .filter(({ target }) => target.line)
    .map(({ start, end, target }) => [text.slice(start, end), target.name, target.line, target.column].filter(Boolean));
  expect(found).toEqual(expected);
});

test('a name needs no line, and an address ends before its punctuation', () => {
  const targets = (text) => linksIn(text).map(({ target }) => target.url ?? target.name);
  expect(targets('see ./deps.edn, or (http://localhost:3000/a?b=c). Done 1.5')).toEqual([
    './deps.edn',
    'http://localhost:3000/a?b=c',
  ]);
  expect(targets('+++ b/src/a.clj')).toEqual(['src/a.clj']);
});
