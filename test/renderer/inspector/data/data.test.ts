import { expect, test } from 'vitest';
import { drawnOf, usualX } from '../../../../renderer/inspector/data/chart';
import { columnOf } from '../../../../renderer/inspector/data/columns';
import { readEdn } from '../../../../renderer/inspector/data/edn-data';
import { exported } from '../../../../renderer/inspector/data/export-formats';
import { conditionsOf } from '../../../../renderer/inspector/data/filter-text';
import { summaryOf } from '../../../../renderer/inspector/data/summary';
import { htmlOf } from '../../../../renderer/inspector/pictures/hiccup';

test.each([
  ['tea', ['any contains tea']],
  ['price>2.5 "green tea"', [':price > 2.5', 'any contains green tea']],
  ['"Full Name" != "a b" :price <=', ['"Full Name" != a b']],
])('the filter %s', (typed, conditions) => {
  const read = conditionsOf(typed, [':price', '"Full Name"']);
  expect(read.map(({ column = 'any', test: sign, text }) => `${column} ${sign} ${text}`)).toEqual(conditions);
});

test('a filter on a column that is not there is refused', () => {
  expect(() => conditionsOf('cost > 1', [':price'])).toThrow('There is no column cost.');
});

test.each([
  [[3, null, 1, 'nil', 2, 2], 'Values 4, Empty 2, Distinct 3, Least 1, Median 2, Mean 2, Greatest 3, Sum 8'],
  [['"b"', ':a', '"b"'], 'Values 3, Empty 0, Distinct 2, Commonest b (2), :a (1)'],
  [
    ['#inst "2024-03-01T10:00:00.000-00:00"', '#object[java.time.LocalDate 0x1f "2024-01-02"]', '"2024-02-01 08:00"'],
    'Values 3, Empty 0, Distinct 3, Earliest 2024-01-02, Latest 2024-03-01T10:00:00Z',
  ],
])('the summary of %j', (cells, summary) => {
  expect(
    summaryOf(columnOf(cells))
      .map((pair) => pair.join(' '))
      .join(', '),
  ).toBe(summary);
});

const ROWS = [
  String.raw`#a.Order{:id 9007199254740993, :note "=1+1", :tags #{:x}, :at #inst "2024-01-01"}`,
  String.raw`{:id -1/2, :note "say \"é\",\nok", :late 1.50M}`,
].map((row) => ({ key: null, row }));

test('an export keeps every digit and column, and text stays text in a spreadsheet', () => {
  expect(exported(ROWS, 'csv')).toBe(
    '\ufeff"id","note","tags","at","late"\r\n9007199254740993,"\'=1+1","#{:x}","2024-01-01",\r\n-0.5,"say ""é"",\nok",,,1.50\r\n',
  );
  expect(exported(ROWS, 'json')).toContain('{"id":9007199254740993,"note":"=1+1","tags":["x"],"at":"2024-01-01"}');
  expect(JSON.parse(exported(ROWS, 'json'))[1]).toEqual({ id: -0.5, note: 'say "é",\nok', late: 1.5 });
  expect(exported([{ key: ':a', row: '[1 2]' }], 'edn')).toBe('{:a [1 2]}\n');
  expect(() => exported([{ key: null, row: '{:a 1 "a" 2}' }], 'json')).toThrow('would both be "a"');
});

test.each([
  [{ '(key)': 'category', '(value)': 'number' }, 5, '(key)'],
  [{ 0: 'number', 1: 'number' }, 500, '0'],
  [{ ':who': 'category', ':n': 'number' }, 5, ':who'],
  [{ ':who': 'category', ':n': 'number' }, 500, '(index)'],
  [{ ':who': 'category', ':day': 'date', ':n': 'number' }, 500, ':day'],
])('a chart of %j with %i rows goes by %s', (kinds, total, x) =>
  expect(usualX(new Map(Object.entries(kinds)), total)).toBe(x),
);

test.each([
  ['sum', '0,4 1,2'],
  ['mean', '0,2 1,2'],
  ['count', '0,2 1,2'],
])('rows of one category make a %s', (combine, points) => {
  const { series, labels } = drawnOf(columnOf([':a', ':b', ':a', ':b']), [[':n', [1, 2, 3, NaN]]], { combine });
  expect([series[0].points.join(' '), labels]).toEqual([points, [':a', ':b']]);
});

test.each(['line', 'dots'])('a long series of %s is thinned, and keeps its spike', (kind) => {
  const ys = Array.from({ length: 50_000 }, (_, at) => (at === 31_337 ? 9 : 1));
  const [{ points }] = drawnOf(columnOf([...ys.keys()]), [['', ys]], { kind }).series;
  expect(points.length).toBeLessThanOrEqual(2000);
  expect(points).toContainEqual([31_337, 9]);
});

test('hiccup becomes HTML in which strings stay text', () => {
  const hiccup = '[:ul#top.a {:class ["b"] :style {:color "red"} :hidden false} ([:li "<b>" 1] nil [:br])]';
  expect(htmlOf(readEdn(hiccup))).toBe('<ul id="top" class="a b" style="color:red"><li>&#60;b&#62;1</li><br></ul>');
});
