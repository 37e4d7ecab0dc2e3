/** A pausable copy that pauses in every call of `p` must do just what its plain function does. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withPausableCopies } from '../../../build/pausing/unit';
import * as frames from '../../../interpreter/pausing/frames';
import '../../../interpreter/values/running/native-callbacks';

/** What the body of `main` logs and how it ends, and how many calls of `p` could not pause. */
function run(body, { inTask, declarations = '' }) {
  const log = [];
  let refusals = 0;
  const source = `const p = (x) => (tryToPause() || refused(), log.push(x), x);
    ${declarations}
    function main() {${body}}
    exported(() => { try { log.push(['returned', main()]) } catch (error) { log.push(['threw', String(error)]) } });`;
  const options = { isIncluded: () => true, frames: 'frames', loading: (copies) => copies };
  let start;
  // oxlint-disable-next-line typescript/no-implied-eval -- The text is the program under test.
  const load = new Function(
    'frames, tryToPause, refused, log, exported',
    `'use strict';${inTask ? withPausableCopies(source, options) : source}`,
  );
  load(
    frames,
    frames.tryToPause,
    () => refusals++,
    log,
    (main) => (start = main),
  );
  frames.linkUnits();
  if (inTask) for (let work = start; work;) work = frames.runUntilPause(work);
  else start();
  return { log, refusals };
}

function expectSameInTask(body, declarations = '') {
  const { log } = run(body, { inTask: false, declarations });
  expect(run(body, { inTask: true, declarations })).toEqual({ log, refusals: 0 });
  return log;
}

test.each([
  ['operands in their order', 'let a = 1; return [a, p(a++), a + p(a *= 2), a, `${a++}${p(a)}`, { a, [p("k")]: a++ }]'],
  ['a spread before a change', 'const a = [1]; return [...a, p(a.push(2)), ...a]'],
  ['compound assignment', 'const o = { n: 1 }; o.n += p((o.n = 10)); o[p("m")] ??= p(2); o.m ||= p(3); return o'],
  ['a method that its argument replaces', 'const o = { f: () => 1 }; return o.f(p(0), (o.f = () => 2, p(1)))'],
  ['optional chains', 'const o = { f(x) { return p(this && x) } }; return [o?.f(1), o.g?.(p(2)), o.h?.a.b(p(3)).c]'],
  [
    'destructuring',
    'const { a, b: [c = 3, ...d] } = p({ a: 1, b: [undefined, 4] }); let e; [e] = p([5]); return [a, c, d, e]',
  ],
  ['parameters', 'const f = (a, { b } = { b: a }, ...c) => p([a, b, c]); return [f(1), f(1, { b: 2 }, 3)]'],
  ['arguments', 'function f() { return p([arguments.length, (() => p(arguments[1]))()]) } return f(1, 2)'],
  [
    'a closure for each turn',
    'const fs = []; for (let i = 0; i < 3; i++) fs.push(() => p(i)), p(i); return fs.map((f) => f())',
  ],
  [
    'a variable shared with a closure',
    'let n = 0; const add = () => (n += p(1)); add(); p(0); n *= 5; add(); return n',
  ],
  [
    'closures that call each other',
    'const even = (n) => n === 0 || odd(p(n) - 1), odd = (n) => n !== 0 && even(n - 1); return even(4)',
  ],
  ['a hoisted function', 'const r = f(2); function f(n) { return n ? p(n) * f(n - 1) : 1 } return r'],
  [
    'an iterator that is left early',
    'function* g() { try { yield 1; yield 2 } finally { log.push("closed") } } for (const x of g()) if (p(x)) break',
  ],
  [
    'call and apply',
    'function f(x) { return p([this, x]) } return [f.call(1, 2), f.apply(3, [4]), Reflect.apply(f, 5, [6])]',
  ],
  [
    'callbacks of arrays',
    'const a = [3, 1, 2], id = (x) => p(x); return [a.filter((x) => p(x) > 1), a.flatMap((x) => [p(x), x]), a.some(id), a.every(id), a.find(id), a.findLast(id), a.reduce((x, y) => p(x + y)), a.reduceRight((x, y) => p(x + y), ""), Array.from(a, id)]',
  ],
  ['a sort', 'return [3, 1, 2].toSorted((x, y) => (log.length ? 0 : p(0), x - y))'],
  [
    'callbacks of maps and strings',
    'new Map([[1, 2]]).forEach((v, k) => p([k, v])); return "a1b2".replace(/\\d/g, (d, at) => p(`$&${d}${at}`))',
  ],
])('%s', (_, body) => {
  expect(expectSameInTask(body).at(-1)[0]).toBe('returned');
});

test('methods, with this and super', () => {
  const classes = `class A { static of(x) { return new this(p(x)) } constructor(x) { this.x = x } f(y) { return p(this.x + y) } }
    class B extends A { f(y) { return [super.f(p(y)), [1].map((z) => super.f(z) + this.x)] } }`;
  expect(expectSameInTask('return B.of(1).f(2)', classes).at(-1)).toEqual(['returned', [3, [3]]]);
});

test('a call under a constructor runs, but cannot pause', () => {
  const declarations = 'class A { constructor(f) { this.x = f() } }';
  expect(run('return new A(() => p(1)).x + p(2)', { inTask: true, declarations })).toEqual({
    log: [1, 2, ['returned', 3]],
    refusals: 1,
  });
});

const filled = (template, ...parts) => fc.tuple(...parts).map((codes) => template(...codes));
const variable = fc.constantFrom('a', 'b', 'o.x');

const { statement } = fc.letrec((tie) => {
  const [e, s] = [tie('expression'), tie('statement')];
  const [operator, assignment] = ['+ - < && || ?? ,', '= += &&= ||='].map((all) => fc.constantFrom(...all.split(' ')));
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'expression' },
      fc.constantFrom('0', '1', 'null', 'a', 'b', 'o.x', 'a++', 'p(b)', 'p(2)'),
      filled((x) => `p(${x})`, e),
      filled((x, between, y) => `(${x} ${between} ${y})`, e, operator, e),
      filled((x, y, z) => `(${x} ? ${y} : ${z})`, e, e, e),
      filled((place, between, x) => `(${place} ${between} ${x})`, variable, assignment, e),
      filled((x, y) => `((a) => ${x})(${y})`, e, e),
      filled((x, y) => `(${x} ? o : null)?.add(${y}, a)`, e, e),
    ),
    statement: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'statement' },
      fc.oneof(
        filled((x) => `log.push(${x});`, e),
        filled(
          (x, jump) => `if (${x}) ${jump};`,
          e,
          fc.constantFrom('break', 'continue', 'break outer', 'continue outer', 'throw a', 'return p(b)'),
        ),
      ),
      filled((x, y) => `{ ${x} ${y} }`, s, s),
      filled((x, y, z) => `if (${x}) { ${y} } else { ${z} }`, e, s, s),
      filled((x, y) => `{ let c = ${x}; { let b = c; later.push(() => b++); ${y} } }`, e, s),
      filled((x) => `for (let i = p(0); p(i) < 2; i = p(i + 1)) { later.push(() => i); ${x} }`, s),
      filled((x, y) => `for (const i of [${x}, 1]) { log.push(i); ${y} }`, e, s),
      filled((x) => `{ let n = 0; do { ${x} } while (p(++n) < 2) }`, s),
      filled((x, y, z, w) => `switch (${x}) { case 0: ${y} default: ${z} case 1: ${w} }`, e, s, s, s),
      filled((x, y) => `try { ${x} } catch (error) { p(error); ${y} }`, s, s),
      filled((x, y) => `try { ${x} } finally { ${y} }`, s, s),
    ),
  };
});

test('random programs', () => {
  const program = fc.array(statement, { minLength: 1, maxLength: 3 }).map(
    (statements) => `let a = 1, b = 0;
      const later = [], o = { x: 2, add(x, y) { return p(this.x + x + y) } };
      outer: for (const turn of [1, 2]) { ${statements.join('\n')} }
      return [a, b, o.x, later.map((f) => f())]`,
  );
  fc.assert(
    fc.property(program, (body) => void expectSameInTask(body)),
    { seed: 18, numRuns: 80 },
  );
});
