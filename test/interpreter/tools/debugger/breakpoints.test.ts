import { expect, test } from 'vitest';
import { evaluateSource } from '../../../../interpreter/compiler/evaluate';
import { MAX_STEPS } from '../../../../interpreter/protocol/debugger';
import { debugging, describe, localsOf, markedIn } from './session';

function pausesOf(definitions: string, code: string) {
  const pauses: string[] = [];
  debugging(definitions, (view) => pauses.push(`${describe(view)} ${localsOf(view)}`.trim())).run(code);
  return pauses;
}

test.each([
  ['once for a line', '(defn f [a]\n (+ (inc a) (dec a)) ;!\n)', '(f 1)', ['reach (+ (inc a) (dec a)) a=1']],
  ['at the entry, for the first line', '(defn f ;!\n "Doc."\n [a] a)', '(f 1)', ['enter [a] a=1']],
  [
    'at each arity, for the first line',
    '(defn f ;!\n ([a] (f a 2))\n ([a b] b))',
    '(f 1)',
    ['enter [a] a=1', 'enter [a b] a=1 b=2'],
  ],
  ['at each turn', '(defn f []\n (dotimes [i 2]\n (str i) ;!\n))', '(f)', ['reach (str i) i=0', 'reach (str i) i=1']],
  ['at a constant', '(defn f [n]\n (if (zero? n)\n 1 ;!\n (f (dec n))))', '(f 2)', ['reach 1 n=0']],
  ['at a catch', '(defn f []\n (try (/ 1 0)\n (catch Exception _ ;!\n :failed)))', '(f)', ['reach :failed']],
  [
    'at a constant in a catch',
    '(defn f []\n (try (/ 1 0)\n (catch Exception _\n :failed ;!\n)))',
    '(f)',
    ['reach :failed'],
  ],
  ['not at a catch that catches nothing', '(defn f []\n (try (/ 1 1)\n (catch Exception _ ;!\n :failed)))', '(f)', []],
  ['at a finally', '(defn f []\n (try 1\n (finally ;!\n (inc 1))))', '(f)', ['reach (inc 1)']],
  ['after a binding to a constant', '(defn f []\n (let [a 1\n b 2] ;!\n (+ a b)))', '(f)', ['reach (+ a b) a=1 b=2']],
  ['at an :else', '(defn f [a]\n (cond\n a 1\n :else ;!\n (inc 2)))', '(f nil) (f 1)', ['reach (inc 2) a=nil']],
  [
    'at a constant of a case',
    '(defn f [a]\n (case a\n :x ;!\n (inc 1)\n :y\n (inc 2)))',
    '(f :y) (f :x)',
    ['reach (inc 1) a=:x'],
  ],
  ['before the call, for its last constant', '(defn f []\n (str 1\n 2 ;!\n))', '(f)', ['reach (str 1 2 ;! )']],
  ['at the entry, for a docstring', '(defn f\n "Doc." ;!\n [a] a)', '(f 1)', ['enter [a] a=1']],
  ['not in another arity', '(defn f\n ([a]\n a) ;!\n ([a b]\n b))', '(f 1 2)', []],
  ['not in a branch that is not taken', '(defn f [n]\n (when n\n (inc n) ;!\n))', '(f nil)', []],
])('a breakpoint pauses %s', (_, definitions, code, pauses) => expect(pausesOf(definitions, code)).toEqual(pauses));

test('a line of -> pauses after the lines above it have run, and before its own call', () => {
  const seen: string[] = [];
  const session = debugging(
    '(def log (atom [])) (defn note [x] (swap! log conj x) (inc x))\n(defn f [x]\n (-> x\n note\n note ;!\n note))',
    () => seen.push(session.run('@log')),
  );
  expect([session.run('(f 1)'), seen]).toEqual(['4', ['[1]']]);
});

test('stepping past the last step lets the run go on just so far', () => {
  const stepKinds = ['over', 'over', 'out'] as const;
  const pauses: string[] = [];
  const session = debugging('(defn g [x] (inc x)) (defn f [x]\n (* 2 (g x)) ;!\n)', (view) => {
    const stepKind = stepKinds[pauses.push(describe(view)) - 1];
    if (stepKind) expect(session.move({ to: 'next', stepKind }, view.step)).toBe('resumed');
  });
  expect(session.run('(str (f 1))')).toBe('"4"');
  expect(pauses).toEqual(['reach (* 2 (g x))', 'x => 1', '(g x) => 2', '(f 1) => 4']);
});

test.each([
  ['has a new line', '(defn f [a]\n :new\n (inc a) ;!\n (dec a))', ['reach (inc a)']],
  ['has a comment on its first line', '(defn f [a] ; note\n (inc a) ;!\n (dec a))', ['reach (inc a)']],
  ['was renamed', '(defn h [a]\n (inc a)\n (dec a) ;!\n)', ['reach (dec a)']],
  ['has its lines swapped', '(defn f [a]\n (dec a) ;!\n (inc a))', ['reach (dec a)']],
  ['has the breakpoint on a line that was never evaluated', '(defn f [a]\n (prn 1) ;!\n (inc a)\n (dec a))', []],
  [
    'has been copied, with the breakpoint in the copy',
    '(defn f [a]\n (inc a)\n (dec a))\n(defn g [a]\n (inc a) ;!\n)',
    [],
  ],
])('a breakpoint means the same code in a function that %s since it was evaluated', (_, edited, expected) => {
  const pauses: string[] = [];
  const session = debugging('(defn f [a]\n (inc a)\n (dec a))', (view) => pauses.push(describe(view)));
  session.debug.serve({ kind: 'breakpoints', files: markedIn(edited) });
  session.run('(f 1)');
  expect(pauses).toEqual(expected);
});

test('a breakpoint holds for code that was loaded before its file was renamed', () => {
  const text = '(defn f [a]\n (inc a))';
  const pauses: string[] = [];
  const session = debugging(text, (view) => pauses.push(describe(view)));
  session.debug.serve({
    kind: 'breakpoints',
    files: [{ file: 'b.clj', formerFiles: ['test.cljc'], text, lines: [2] }],
  });
  session.run('(f 1)');
  expect(pauses).toEqual(['reach (inc a)']);
});

test('of two equal forms, only the one with the breakpoint pauses', () => {
  const fileText = '(inc 1)\n(inc 1) ;!';
  const pauses: number[] = [];
  const { debug } = debugging('', ({ location }) => pauses.push(location.line));
  debug.serve({ kind: 'breakpoints', files: markedIn(fileText) });
  for (const line of [1, 2])
    debug.withBreakpoints(() => evaluateSource({ text: '(inc 1)', file: 'test.cljc', line, column: 1, fileText }));
  expect(pauses).toEqual([2]);
});

test('a breakpoint that is set during a run pauses it at the next call', () => {
  const form = '(defn f [a]\n (inc a))';
  const pauses: string[] = [];
  const session = debugging(form, (view) => pauses.push(localsOf(view)));
  session.debug.withBreakpoints(() => {
    evaluateSource({ text: '(f 1)', file: 'REPL', line: 1, column: 1 });
    session.debug.serve({ kind: 'breakpoints', files: [{ file: 'test.cljc', text: form, lines: [2] }] });
    evaluateSource({ text: '(f 2)', file: 'REPL', line: 1, column: 1 });
  });
  expect(pauses).toEqual(['a=2']);
});

test('a run that hits no breakpoint leaves the recording on show alone', () => {
  const session = debugging('(defn f [a]\n a ;!\n)');
  session.record('(inc 1)');
  session.run('(dec 1)');
  expect(describe(session.go({ to: 'end' }))).toBe('(inc 1) => 2');
});

test('a breakpoint is hit however late, with the latest steps behind it', () => {
  const pauses: number[][] = [];
  const session = debugging(
    '(defn add [a b] (+ a b)) (defn f []\n (reduce add (range 400000))\n :done ;!\n)',
    ({ first, last }) => pauses.push([first, last - first, session.go({ to: 'step' }, 0).step]),
  );
  session.run('(f)');
  const [[first, held, earliest]] = pauses;
  expect(first).toBeGreaterThan(0);
  expect(held).toBeGreaterThanOrEqual(MAX_STEPS);
  expect(earliest).toBe(first);
});
