import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Screen } from '../../../renderer/repl/screen';
import { KEYS, openRepl, pasted } from './headless-repl';

const { up, down, left, right, home, backspace, shiftEnter } = KEYS;

test.each([
  ['a long line wraps', ['abcdefgh'], 'user=> abcde\nfgh|'],
  ['a full row puts the cursor on the next', ['abcde'], 'user=> abcde\n|'],
  ['a wide character is not split', ['日本語x'], 'user=> 日本\n語x|'],
  ['the cursor follows a wide character down', ['日本語', left], 'user=> 日本\n|語'],
  ['an emoji takes two cells', ['🫠🫠🫠'], 'user=> 🫠🫠\n🫠|'],
  ['a selector makes a narrow character a wide emoji', ['❤️❤️❤️'], 'user=> ❤️❤️\n❤️|'],
  ['Up goes by rows', ['abcdefghijklmn', up], 'user=> ab|cde\nfghijklmn'],
])('%s', async (_, keys, shown) => {
  const repl = openRepl({ cols: 12 });
  repl.type(...keys);
  expect(await repl.shown()).toBe(shown);
});

test('input taller than the terminal scrolls, and leaves no copies', async () => {
  const repl = openRepl({ rows: 3 });
  repl.type(pasted('[1\n2\n3\n4\n5]'));
  expect(await repl.shown()).toBe('       3\n       4\n       5]|');
  repl.type(up, up, up, up);
  expect(await repl.shown()).toBe('user=> [|1\n       2\n       3');
});

test('output goes above what is being typed, even half a line at a time', async () => {
  const repl = openRepl();
  repl.type('(ab', left);
  await repl.print('tick');
  expect(await repl.shown()).toBe('tick\nuser=> (a|b');
  await repl.print(' tock\n');
  expect(await repl.shown()).toBe('tick tock\nuser=> (a|b');
});

test('output that fills a row exactly loses no character', async () => {
  const repl = openRepl({ cols: 10 });
  for (const text of ['0123456789', 'ab']) await repl.print(text);
  expect(await repl.shown()).toBe('0123456789\nab\nuser=> |');
});

test('a print is over only when the terminal has the text', async () => {
  const { print, terminal } = openRepl();
  await print('first\n');
  expect(terminal.buffer.active.getLine(0).translateToString(true)).toBe('first');
});

test.each([
  ['erases its line', ['loading 100%', '\r\x1b[K', 'ok\n'], 'ok'],
  ['erases all of its line', ['loading 100%\x1b[2K\x1b', '[1Gok\n'], 'ok'],
  ['backs up', ['work 10%', '\b\b\b', '99%\n'], 'work 99%'],
])('a progress bar that %s leaves only its last state', async (_, writes, line) => {
  const repl = openRepl();
  await repl.print('kept\n');
  for (const text of writes) await repl.print(text);
  expect(await repl.shown()).toBe(`kept\n${line}\nuser=> |`);
});

test('a hidden page holds no program back, and keeps the end of the output', async () => {
  const writes = [];
  const screen = new Screen({ write: (text, done) => writes.push({ text, done }) }, () => true);
  for (let line = 0; line < 1000; line++) await screen.print(`${'x'.repeat(10_000)} ${line}\n`);
  for (let step = 0; step < 2; step++) writes[step].done();
  await Promise.resolve();
  expect(writes[2].text.length).toBeLessThan(4_100_000);
  expect(writes[2].text.slice(-16)).toBe(`${'x'.repeat(10)} 999\r\n`);
});

test('a resize wraps the transcript and the input anew', async () => {
  const repl = openRepl({ cols: 10 });
  await repl.print('0123456789abc\n');
  repl.type('abcdef');
  await repl.shown();
  repl.resize(20);
  expect(await repl.shown()).toBe('0123456789abc\nuser=> abcdef|');
});

test('a program can colour its output, and do nothing else', async () => {
  const repl = openRepl();
  const titles = [];
  repl.terminal.onTitleChange((title) => titles.push(title));
  await repl.print('kept\n');
  const output =
    '\x1b[2J\x1b[Ha\x1b]0;title\x07b\x1bcc\x1b[?1049h\x1b]8;;x:y\x1b\\d\x1b[32me\x1b[6n\x9b\x1b[0mf\x1b]never ends\ng';
  for (const character of output) void repl.print(character);
  expect(await repl.shown()).toBe('kept\nabcde�f\ng\nuser=> |');
  expect(titles).toEqual([]);
  const row = repl.terminal.buffer.active.getLine(1);
  expect([3, 4, 6].map((column) => row.getCell(column).getFgColor())).toEqual([-1, 2, -1]);
});

test('drawing after each key and each print ends as drawing once does', async () => {
  const key = fc.constantFrom(
    'a',
    'bcdefg',
    '日',
    '😀',
    '❤️',
    'e\u0301',
    ' ',
    up,
    down,
    left,
    right,
    home,
    backspace,
    shiftEnter,
  );
  const step = fc.oneof(
    { weight: 4, arbitrary: key.map((data) => ['type', data]) },
    fc.constantFrom('x', 'yz\n', '語').map((text) => ['print', text]),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 16 }), async (steps) => {
      const [often, once] = [openRepl({ cols: 11, rows: 40 }), openRepl({ cols: 11, rows: 40 })];
      for (const [action, data] of steps) {
        void often[action](data);
        await often.shown();
      }
      for (const [action, data] of steps) void once[action](data);
      expect(await often.shown()).toBe(await once.shown());
    }),
    { seed: 1958, numRuns: 30 },
  );
});
