import { expect, test } from 'vitest';
import { namespaceOfPath } from '../../../renderer/files/namespace-of-path';

test.each([
  ['/p/src/my_app/core.clj', 'my-app.core'],
  ['/p/top.cljc', 'top'],
  ['C:\\p\\src\\a\\b.clj', 'a.b'],
  ['/p/src/my notes.clj', undefined],
  ['/p/src/data.edn', undefined],
  ['/pp/a.clj', undefined],
])('%s holds %s', (path, name) => expect(namespaceOfPath(path, ['/p', '/p/src', 'C:\\p\\src'])).toBe(name));
