import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dialectOfFile } from '../../../../interpreter/syntax/dialects';
import { relocate } from '../../../../interpreter/syntax/places/relocation';
import { TextVersion } from '../../../../interpreter/syntax/places/text-version';
import { descendants } from '../../../../interpreter/syntax/tree';

const plain = (text: string) => text.replace(/[«»]/g, '');

/** The new text, with the marks where the old text's marked span went. */
function relocated(before: string, after: string, file = 'a.clj') {
  const span = { start: before.indexOf('«'), end: before.indexOf('»') - 1 };
  const [old, now] = [before, after].map((text) => new TextVersion(plain(text), dialectOfFile(file)));
  const found = relocate(span, old, now);
  return found ? `${now.text.slice(0, found.start)}«${now.slice(found)}»${now.text.slice(found.end)}` : now.text;
}

test.each([
  ['lines added above', '«(f 1)»', '\n\n;; note\n«(f 1)»'],
  ['a swap', '«(+ 1 1)»\n(+ 2 2)', '(+ 2 2)\n«(+ 1 1)»'],
  ['a swap of arguments', '(f «x» y)', '(f y «x»)'],
  ['formatting', '(defn f [x] (let [y x] «(g  x y)»))', '(defn f [x]\n  (let [y x]\n    «(g x\n       y)»))'],
  ['other line ends', '(def a "x\ny")\n«(def b "x\ny")»', '\r\n(def a "x\r\ny")\r\n«(def b "x\r\ny")»'],
  ['an edit beside it', '(defn f [x]\n «(println x)»\n (inc x))', '\n\n(defn f [x]\n «(println x)»\n (dec x))'],
  ['an edit in it', '(defn f [x] «(println x)» x)', '(defn f [x] (prn 1) «(println "x" x)» x)'],
  ['a new body and a move', '(defn «f» [] 1) (defn g [] 2)', '(defn g [] 2) (defn- «f» [a b] (h a b))'],
  ['new metadata', '(defn «f» [] 1)', '(defn ^:private «f» [] 1)'],
  ['a rename', '(def a 1) (defn «f» [x] (inc x)) (f 1)', '(def a 1) (defn «total» [x] (inc x)) (total 1)'],
  [
    'a rename and a move',
    '(defn «f» [x y] (when x (str x y (inc y)))) (a) (b)',
    '(a) (defn «g» [x y] (when x (str x y (inc y)))) (b)',
  ],
  ['a rename of a bare call', '(def a 1) («f»)', '(def a 1) («total»)'],
  ['a rename among its equals', '(+ (f 1) («f» 1) (f 1))', '(+ (g 1) («g» 1) (g 1))'],
  ['a new alias', '(a/f «a/x»)', '(b/f «b/x»)'],
  ['a wrap', '(defn f [x] «(println x)»)', '(defn f [x] (when x «(println x)»))'],
  ['a raise', '(defn f [x] (when x «(println x)»))', '(defn f [x] «(println x)»)'],
  ['a wrap in a comment', '(defn f [x] «(g x)»)', '(comment (defn f [x] «(g x)»))'],
  ['an extraction', '(defn f [x] (+ 1 «(g x 2)»))', '(defn h [x] «(g x 2)») (defn f [x] (+ 1 (h x)))'],
  [
    'a method among others',
    '(defmethod f :a [x] 1) «(defmethod f :b [x] 1)»',
    '«(defmethod f :b [y] 2)» (defmethod f :a [x] 3)',
  ],
  ['its equal being deleted', '(a) (tick) (b) «(tick)»', '(b) «(tick)»'],
  ['a move with its neighbour', '(a) (tick) (b) «(tick)»', '(b) «(tick)» (a) (tick)'],
  ['a new equal in another function', '(defn f [x] «(inc x)»)', '(defn g [x] (inc x)) (defn f [x] «(inc x 1)»)'],
  ['a bracket that is still open', '(def a 1)\n«(f 1)»', '(def a (g\n«(f 1)»'],
])('a form is found after %s', (_, before, after) => expect(relocated(before, after)).toBe(after));

test.each([
  ['was deleted', '(a) «(f 1)» (b)', '(a) (b)'],
  ['has an equal that stays', '(a) «(tick)» (b) (tick)', '(a) (b) (tick)'],
  ['went with its function', '(defn f [x] «(inc x)») (defn g [x] (inc x))', '(defn g [x] (inc x))'],
  ['gave way to another definition', '(defn «f» [x] (inc x))', '(defn g [x] (dec x))'],
  ['gave way to another form', '«(+ 1 1)»', '(println "hello")'],
  ['has a look-alike elsewhere', '(defn «f» [x] (inc x)) (a) (b)', '(a) (defn g [x] (inc x)) (b)'],
  ['was one use of several', '(defn f [] («g» 1) (h) (g 2))', '(defn f [] (h) (g 2))'],
  ['is in a comment now', '«(f 1)»', ';; (f 1)'],
])('a form that %s is gone', (_, before, after) => expect(relocated(before, after)).toBe(after));

test.each([
  ['a cursor in a name', '(defn f [] (to«»tal 1))', '\n(defn f [] 0 (to«»tal 1))'],
  ['a cursor in a comment', '(a) ; a «»note\n(b)', '(b)\n(a) ; a «»note'],
  ['a cursor on an empty line', '(a)\n«»\n(b)', '(c)\n(a)\n«»\n(b)'],
  ['a cursor whose form is gone', '(defn f [] (a «»b) 1)', '\n«»(defn f [] 1)'],
  ['a selection of several forms', '«(a) (b)» (c)', '(c) «(a)\n(b)»'],
  ['a part of a string', '(a) (f "a «long» word")', '(f "a «long» word")'],
])('%s is found', (_, before, after) => expect(relocated(before, after)).toBe(after));

test('a definition of another Lisp is known by its name', () => {
  const after = '(define (g) 2)\n«(define (f a b) (list a b))»';
  expect(relocated('«(define (f) 1)»\n(define (g) 2)', after, 'a.rkt')).toBe(after);
});

test('the nearest of several equal forms is taken when nothing else tells them apart', () => {
  expect(relocated('\n\n«(f)»', '(f)\n(g 1 2)\n(f)\n(f)')).toBe('(f)\n(g 1 2)\n«(f)»\n(f)');
});

const definitions = (name: string) =>
  Array.from({ length: 3000 }, (_, at) => `(defn ${name}${at} [x]\n  (str x "${'-'.repeat(50)}"))\n`).join('');
const rows = (name: string) =>
  Array.from({ length: 4000 }, (_, at) => ` {:${name} ${at} :s "${'-'.repeat(50)}"}\n`).join('');
const FILLERS = {
  A: definitions('a'),
  B: definitions('b'),
  R: rows('r'),
  S: rows('s'),
  T: '(tick "......")\n'.repeat(30_000),
};

/** Each capital stands for over 200,000 characters. */
const long = (text: string) => text.replace(/[ABRST]/g, (name) => FILLERS[name]);

test.each([
  ['between two changes', '(a)\nA«(f 1)»\nB(z)', '(a 1)\nA«(f 1)»\nB(z 1)'],
  ['that is edited', '(a)\nA(defn f [x]\n «(g x)»)\nB(z)', '(a 1)\nA(defn f [x y]\n (h)\n «(g x y)»)\nB(z 1)'],
  ['that is edited and moved', '(defn «f» [] 1)\nAB(z)', 'AB(z)\n(defn «f» [x] 2)'],
  ['that is deleted', '(a)\nA«(f 1)»\nB(z)', '(a 1)\nAB(z 1)'],
  ['among its equals', '(a)\nA(f)\n«(f)»\n(f)\nB(z)', '(a 1)\nA(f)\n«(f)»\n(f)\nB(z 1)'],
  ['after many equal ones', 'T(a) «(b)» (c)', 'T(a 1) «(b)» (c 1)'],
  ['in one long vector', '[{:a 1}\nR {:id 7 :n «"x"»}\nS {:z 1}]', '[{:a 2}\nR {:id 7 :m 0 :n «"x"»}\nS {:z 2}]'],
  ['that is itself long', '(a)\n«(def rows [\nRS])»\n(z)', '(a 1)\n«(def rows [\nR {:new 1}\nS])»\n(z 1)'],
  ['whose first line is edited', '«(def rows [\nRS])»\n(z)', '(a)\n«(def rows "Doc." [\nRS])»\n(z 1)'],
  ['with a cursor at the end', 'AB(z)«»', '(a)\nAB(z 1)«»'],
])('in a long text, a form %s', (_, before, after) => {
  const found = Object.entries(FILLERS).reduce(
    (text, [name, filler]) => text.replace(filler, name),
    relocated(long(before), long(after)),
  );
  expect(found.slice(0, 200)).toBe(after);
});

test('depth is no limit', () => {
  const nested = (inner: string) => `${'(f '.repeat(1500)}${inner}${')'.repeat(1500)}`;
  expect(relocated(nested('«x»'), `\n${nested('«x» 1')}`)).toContain('«x» 1');
});

const { form } = fc.letrec((tie) => ({
  form: fc.oneof({ maxDepth: 3 }, fc.constantFrom('x', 'y', 'inc', '1', ':k', '"s"'), tie('list')),
  list: fc.array(tie('form'), { minLength: 1, maxLength: 4 }).map((items) => `(${items.join(' ')})`),
}));

test('every form of a definition is found after definitions are shuffled, dropped and laid out anew', () => {
  const files = fc
    .array(form, { minLength: 1, maxLength: 6 })
    .map((bodies) => bodies.map((body, at) => `(defn f${at} [x] ${String(body)})`))
    .chain((all) => fc.tuple(fc.constant(all), fc.shuffledSubarray(all)));
  fc.assert(
    fc.property(files, ([all, kept]) => {
      const before = new TextVersion(all.join('\n'));
      const after = new TextVersion(kept.join(' ; note\n').replaceAll(' (', '\n  ('));
      for (const [at, definition] of before.tree.children.entries()) {
        const successor = after.tree.children[kept.indexOf(all[at])];
        const expected = successor ? [...descendants(successor)] : [];
        const found = [...descendants(definition)].map((node) => relocate(node, before, after)?.start);
        expect(found).toEqual(found.map((_, index) => expected[index]?.start));
      }
    }),
    { seed: 16, numRuns: 150 },
  );
});
