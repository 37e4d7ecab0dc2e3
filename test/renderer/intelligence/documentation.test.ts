import fc from 'fast-check';
import { expect, test } from 'vitest';
// The parser that Monaco draws hovers with.
import { marked } from '../../../node_modules/monaco-editor/esm/vs/base/common/marked/marked.js';
import { documentationOf } from '../../../renderer/intelligence/documentation';

const html = (doc, title = 'f', arglist = '[]') =>
  marked.parse(documentationOf({ title, kind: 'function', callName: 'f', arglists: [arglist], doc }));

test('a docstring keeps its code', () => expect(html('Calls `f` on *x*.')).toContain('Calls <code>f</code> on *x*.'));

test('nothing in a description becomes a link, an image or markup', () => {
  const breaks = ['\r', '\r\r', '\n', '\n\n', '\r\n', '\u2028', '\f', '\t', ' ', '    '];
  const markup = [
    '[l](http://a.b)',
    '![i](http://a.b)',
    '<a href="x">',
    'http://a.b',
    'www.a.b',
    'a@b.cd',
    '# ',
    '|-|',
  ];
  const text = fc
    .array(fc.constantFrom('`', '`', '``', '```', '\\', 'a', '(', '~~~', ...breaks, ...markup), { maxLength: 12 })
    .map((parts) => parts.join(''));
  const hasNoMarkup = (...parts) => {
    expect(html(...parts)).not.toMatch(/<(?!\/?(p|pre|code|strong|br)\b)/);
  };
  hasNoMarkup('`\r\r[l](http://a.b)`');
  fc.assert(fc.property(text, text, text, hasNoMarkup), { seed: 1958, numRuns: 500 });
});
