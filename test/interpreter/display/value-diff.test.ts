import { expect, test } from 'vitest';
import { diffLineText, diffValues } from '../../../interpreter/display/value-diff';

test.each([
  ['atoms', '1', '1.0', '- 1|+ 1.0'],
  ['maps by key', '{:a 1, :b 2}', '{:c 3, :a 1}', '  {|    :a 1|-   :b 2|+   :c 3|  }'],
  ['sets', '#{1 2}', '#{3 1}', '  #{|    1|-   2|+   3|  }'],
  ['an insertion', '[1 2 3 4 5]', '(0 1 2 3 4 5)', '  [|+   0|    1|    … 4 more that agree|  ]'],
  ['a removal', '[1 2 3]', '[1 3]', '  [|    1|-   2|    3|  ]'],
  ['nested values', '[{:a [1]}]', '[{:a [2]}]', '  [|    {|      :a [|-       1|+       2|      ]|    }|  ]'],
  ['records', '#a.R{:x 1}', '#a.R{:x 2}', '  #a.R{|-   :x 1|+   :x 2|  }'],
  ['a record and a map', '#a.R{:x 1}', '{:x 1}', '- #a.R{:x 1}|+ {:x 1}'],
  ['equal values', '{:a [1N], :b #{1 2}}', '{:b #{2 1}, :a (1)}', ''],
  ['text that is cut off', '[1 2…', '', '- [1 2…|+ '],
])('the diff of %s', (_, expected, actual, lines) =>
  expect(diffValues(expected, actual).map(diffLineText).join('|')).toBe(lines),
);

test('the place where two long strings part is shown', () => {
  const lines = diffValues(`"${'a'.repeat(900)}cat!"`, `"${'a'.repeat(900)}dogs!"`);
  expect(lines.map(({ text, changed }) => text.slice(...(changed ?? [])))).toEqual(['cat', 'dogs']);
  expect(lines[0].text.length).toBeLessThan(50);
});
