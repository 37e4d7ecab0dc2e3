import { expect, test } from 'vitest';
import { graphOf } from '../../../renderer/namespaces/dependency-graph';

const requires = new Map(Object.entries({ app: ['db', 'ui'], db: ['sql', 'app'], ui: [], tool: [], sql: ['deep'] }));
const own = new Set(['app', 'db', 'ui', 'tool']);

test.each([
  [undefined, true, 'app db ui tool sql', 'app,db app,ui db,sql db,app'],
  [undefined, false, 'app db ui tool', 'app,db app,ui db,app'],
  ['ui', true, 'ui app db', 'app,db app,ui db,app'],
  ['sql', true, 'sql deep db app', 'sql,deep db,sql db,app app,db'],
  ['deep', true, 'deep sql db app', 'sql,deep db,sql db,app app,db'],
])('around %s, with libraries %s', (centre, hasLibraries, names, arrows) => {
  const graph = graphOf(requires, own, { centre, hasLibraries });
  expect([graph.names.join(' '), graph.arrows.join(' ')]).toEqual([names, arrows]);
});

test('a large project is cut, and says by how much', () => {
  const names = Array.from({ length: 500 }, (_, at) => `n${at}`);
  const graph = graphOf(new Map(names.map((name) => [name, ['n499']])), new Set(names), { hasLibraries: true });
  expect([graph.names.length + graph.omitted, graph.arrows]).toEqual([500, []]);
});
