import { describe, expect, test } from 'vitest';
import { KEYS, openRepl, pasted } from './headless-repl';

const { enter, shiftEnter, altEnter, tab, up, down, left, home, backspace, ctrlC, ctrlD, ctrlK, ctrlL, ctrlW, ctrlZ } =
  KEYS;

describe('editing', () => {
  test.each([
    ['Enter in an open form indents a new line', ['(let [a 1]', enter, 'a'], 'user=> (let [a 1]\n         a|'],
    ['Enter inside a balanced form does too', ['(+ 1 2)', left, left, enter], 'user=> (+ 1\n          |2)'],
    ['Enter in an open string', ['"a', enter], 'user=> "a\n       |'],
    ['Shift+Enter after a whole form', ['(a)', shiftEnter], 'user=> (a)\n       |'],
    ['Enter after a stray bracket says why not', ['(a))', enter], 'user=> (a))|\nThis ) closes nothing.'],
    ['Up keeps the column', ['[abc', enter, 'd', up, '-'], 'user=> [a-|bc\n        d'],
    ['Backspace joins lines', ['[a', enter, backspace, backspace], 'user=> [a|'],
    ['Backspace takes a whole emoji', ['a👩‍💻', backspace], 'user=> a|'],
    ['Left passes a letter with its accent', ['ae\u0301', left], 'user=> a|e\u0301'],
    ['Ctrl+W takes a word and no bracket', ['[foo-bar', ctrlW], 'user=> [|'],
    ['Ctrl+K takes the rest of the line', ['abc', left, ctrlK], 'user=> ab|'],
    ['undo takes back a word', ['ab cd', ctrlZ], 'user=> ab |'],
    ['undo brings back what Ctrl+C dropped', ['ab', ctrlC, ctrlZ], 'user=> ab^C\nuser=> ab|'],
    ['an unknown key types nothing', ['a', '\x1b[15~', '\x1b'], 'user=> a|'],
    ['a pasted escape is shown, not obeyed', [pasted('\x1b[2J')], 'user=> ␛[2J|'],
  ])('%s', async (_, keys, shown) => {
    const repl = openRepl();
    repl.type(...keys);
    expect(await repl.shown()).toBe(shown);
    expect(repl.sent.code).toEqual([]);
  });

  test.each([
    ['Enter at the end', ['(+ 1', enter, '2)', enter], '(+ 1\n   2)'],
    ['Alt+Enter anywhere', ['(a)', home, altEnter], '(a)'],
    ['a paste of many forms, as it came', [pasted('(a\r\n    b)\n(c)\n'), enter], '(a\n    b)\n(c)\n'],
  ])('%s submits', (_, keys, code) => {
    const repl = openRepl();
    repl.type(...keys);
    expect(repl.sent.code).toEqual([code]);
  });
});

test('a value follows its form, and the prompt follows the namespace', async () => {
  const repl = openRepl();
  repl.type(enter);
  await repl.shown();
  repl.type('(ns', enter, 'a.b)', enter);
  await repl.finish('nil', { status: 'done', namespace: 'a.b' });
  expect(await repl.shown()).toBe('user=>\nuser=> (ns\n        a.b)\nnil\na.b=> |');
  repl.type('x', ctrlL);
  expect(await repl.shown()).toBe('a.b=> x|');
});

test('history is walked by what was typed, which comes back at the end', async () => {
  const repl = openRepl({ entries: ['(a\n 1)', '(b)', '(a 2)'] });
  repl.type('(a', up);
  expect(await repl.shown()).toBe('user=> (a 2)|');
  repl.type(up, up);
  expect(await repl.shown()).toBe('user=> (a\n        1)|');
  repl.type(down, down);
  expect(await repl.shown()).toBe('user=> (a|');
  repl.type(ctrlC, '(b)', enter);
  expect(repl.history.entries.value).toEqual(['(a\n 1)', '(a 2)', '(b)']);
});

describe('Tab', () => {
  test.each([
    ['(red', 'user=> (reduce|'],
    ["#'red", "user=> #'reduce|"],
    ['(ma', 'user=> (map|\nmap     mapcat  mapv'],
    ['zz', 'user=> zz|\nNothing starts with zz.'],
    ['"red', 'user=> "red|'],
  ])('after %j', async (typed, shown) => {
    const repl = openRepl();
    repl.type(typed, tab);
    expect(await repl.shown()).toBe(shown);
  });

  test('goes through the words, until another key closes the list', async () => {
    const repl = openRepl();
    repl.type('ma', tab);
    await repl.shown();
    repl.type(tab, tab, ' ');
    expect(await repl.shown()).toBe('user=> mapcat |');
  });

  test('is the only key that takes a word, so Enter enters what was typed', async () => {
    const repl = openRepl();
    repl.type('(ma', tab);
    const [typed] = (await repl.shown()).replace('|', '').split('\n');
    repl.type(enter);
    expect((await repl.shown()).split('\n')[0]).toBe(typed);
    expect(typed).toMatch(/^user=> \(map?$/);
  });

  test('is forgotten when typing goes on before the answer', async () => {
    const repl = openRepl();
    repl.type('red', tab, 'x');
    expect(await repl.shown()).toBe('user=> redx|');
  });
});

test("a call's arguments show while it is typed", async () => {
  const repl = openRepl();
  repl.type('(reduce +');
  expect(await repl.shown()).toBe('user=> (reduce +|\nreduce [f coll] [f init coll]');
});

describe('while the runtime is busy', () => {
  test('a line goes to the program that reads, beside its question', async () => {
    const repl = openRepl({ cols: 80 });
    repl.type('(ask)', enter);
    await repl.print('Name? ');
    repl.change({ state: 'waiting-for-input' });
    repl.type('Zoë (');
    expect(await repl.shown()).toMatch(/^user=> \(ask\)\nName\? Zoë \(\|\nThe program is reading/);
    repl.type(enter);
    expect(await repl.shown()).toBe('user=> (ask)\nName? Zoë (\n|');
    repl.change({ state: 'waiting-for-input' });
    repl.type(ctrlD);
    expect(repl.sent.input).toEqual(['Zoë (\n', null]);
    expect(repl.history.entries.value).toEqual(['(ask)']);
  });

  test('entries wait for whatever reads next', async () => {
    const repl = openRepl();
    repl.type('(ask)', enter, 'Ann', enter, '(next)', enter);
    repl.change({ state: 'waiting-for-input' });
    await repl.shown();
    await repl.finish('"Ann"');
    expect(repl.sent).toMatchObject({ code: ['(ask)', '(next)'], input: ['Ann\n'] });
  });

  test('code being typed is set aside while an evaluation from the editor reads', async () => {
    const repl = openRepl();
    repl.type('(half');
    void repl.runtime.evaluate({ code: '(read-line)', mode: 'editor' });
    repl.change({ state: 'waiting-for-input' });
    repl.type('yes', enter);
    await repl.shown();
    await repl.finish('"yes"');
    expect(await repl.shown()).toBe('yes\nuser=> (half|');
  });

  test('Ctrl+C interrupts, and what waited goes to the history', async () => {
    const repl = openRepl();
    repl.type('(spin)', enter, '(next)', enter, ctrlC);
    await repl.finish(undefined, { status: 'interrupted' });
    expect(await repl.shown()).toBe('user=> (spin)\n; Interrupted.\nuser=> |');
    expect(repl.sent).toMatchObject({ code: ['(spin)'], interrupts: 1 });
    expect(repl.history.entries.value).toEqual(['(spin)', '(next)']);
  });
});

test('a failure is shown with its place, which is remembered', async () => {
  const repl = openRepl({ cols: 60 });
  const location = { file: '/a.clj', line: 2, column: 3, endLine: 2, endColumn: 9 };
  const failure = { className: 'Oops', message: 'No.', location, frames: [{ name: 'a/f', location }] };
  repl.type('(f)', enter);
  await repl.finish(undefined, { status: 'failed', failure });
  expect(await repl.shown()).toBe('user=> (f)\n/a.clj:2:3: No.\n  Oops\n    at a/f (/a.clj:2:3)\nuser=> |');
  expect(repl.transcript.lastError.value).toEqual(location);
});

test('the end of an interpreter is told', async () => {
  const repl = openRepl({ cols: 60 });
  repl.runtime.events.emit({ type: 'exited', reason: 'It ran out of memory.' });
  repl.change({ generation: 2 });
  expect(await repl.shown()).toBe(
    '; The interpreter ended. It ran out of memory.\n; A fresh interpreter has started.\nuser=> |',
  );
});
