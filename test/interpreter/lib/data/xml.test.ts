import { expect, test } from 'vitest';
import { error, evaluate, output } from '../../evaluate';

const parsing = (xml: string) =>
  `(do (require 'clojure.xml) (clojure.xml/parse (java.io.ByteArrayInputStream. (.getBytes ${JSON.stringify(xml)}))))`;

test('parse joins text, and leaves out comments and blanks', () => {
  expect(
    evaluate(parsing('<?xml version="1.0"?>\n<a x="1" y="&lt;"> <b/> 07 &amp;&#65;<!-- c --><![CDATA[<d>]]></a>')),
  ).toBe('{:tag :a, :attrs {:y "<", :x "1"}, :content [{:tag :b, :attrs nil, :content nil} " 07 &A<d>"]}');
});

test('malformed XML is an error', () => {
  expect(error(parsing('<a><b></a>'))).toMatch(/^SAXParseException: .*"b" must be terminated/);
});

test('emit prints a tag or a string on each line', () => {
  expect(output(`(let [root ${parsing('<a x="1"><b/>c</a>')}] ((resolve 'clojure.xml/emit) root))`)).toBe(
    "<?xml version='1.0' encoding='UTF-8'?>\n<a x='1'>\n<b/>\nc\n</a>\n",
  );
});
