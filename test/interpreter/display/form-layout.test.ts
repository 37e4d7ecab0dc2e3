import { expect, test } from 'vitest';
import type { Form } from '../../../interpreter/protocol/insight';
import { closerOf, parse, type Node } from '../../../interpreter/syntax/tree';
import { layOut, textOfLaid } from '../../../interpreter/display/form-layout';

const formOf = (node: Node): Form =>
  node.kind === 'collection'
    ? { open: node.opener, close: closerOf(node.opener), items: node.children.map(formOf) }
    : { text: 'text' in node ? node.text : '' };

test.each([
  '(if a b c)',
  `(let* [first-name (:name person)
       age (:age person)]
  (println first-name)
  age)`,
  `(fn* named [argument another]
  (str argument another))`,
  `(cond
  (pos? number) :positive
  :else :negative)`,
  `(reduce some-long-function-name
        {:initial-key initial-value
         :another-key another-value}
        items)`,
  `[one two three four five six seven eight
 nine ten]`,
  `(let* [a-rather-long-local-name
       (assoc order :total total)]
  body)`,
])('at 40 columns, %s', (text) => {
  const form = formOf(parse(text).children[0]);
  expect(textOfLaid(layOut(form, { width: 40, hasFullNames: false }))).toBe(text);
});
