import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Terminal } from '@xterm/headless';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ScreenCopy } from '../../../main/terminal/screen-copy';
import { TerminalService } from '../../../main/terminal/terminal-service';
import { startWebHost } from '../../../main/web/web-host';
import { temporaryFolder } from '../../folders';
import { openTab } from '../page';
import { isRunning, LONG_TIMEOUT, SCRIPTED_INTERPRETER } from '../processes';

const SIZE = { columns: 60, rows: 10 };

async function openShell(files = {}, shell = '/bin/bash') {
  const folder = temporaryFolder({ '.bashrc': 'PS1="$ "', ...files });
  vi.stubEnv('HOME', folder);
  vi.stubEnv('SHELL', shell);
  const service = new TerminalService(() => folder);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await service.dispose();
  });
  const { calls } = service;
  const { id } = await calls.openTerminal(SIZE);
  const screen = async () => (await calls.readTerminal(id, 'screen')).text;
  return {
    service,
    calls,
    id,
    folder,
    type: (text) => calls.writeTerminal(id, text, 'utf8'),
    expectScreen: () => expect.poll(screen, LONG_TIMEOUT),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
  };
}

describe.skipIf(process.platform !== 'linux')('a shell', () => {
  test('gives a reader every character in order, and holds a fast printer to a small backlog', async () => {
    const { calls, id, type } = await openShell();
    await calls.readTerminal(id, 'screen');
    await type('seq 100000; echo "the"-end\r');
    let printed = '';
    while (!printed.includes('the-end')) {
      const { text, redrawAt } = await calls.readTerminal(id, 'news');
      expect([text.length < 400_000, redrawAt]).toEqual([true, undefined]);
      printed += text;
    }
    expect(printed.includes(Array.from({ length: 100_000 }, (_, index) => index + 1).join('\r\n'))).toBe(true);
  });

  test('goes on without a reader that has stopped, and answers its programs meanwhile', async () => {
    const { calls, id, type, read } = await openShell();
    await calls.readTerminal(id, 'screen');
    await type(`seq 100000; printf '\\e[3;5H\\e[6n'; read -s -d R place; echo "$place" > place\r`);
    await expect.poll(() => read('place'), LONG_TIMEOUT).toBe('\x1b[3;5\n');
    const { text, redrawAt } = await calls.readTerminal(id, 'news');
    expect([redrawAt, text.includes('99999'), text.includes('90000')]).toEqual([SIZE, true, false]);
  });

  test('prints 100 MB that nobody reads, and keeps only its last rows', { timeout: 120_000 }, async () => {
    const { calls, id, type } = await openShell();
    await type(`yes $(printf %059d 0) | head -c 100000000; echo "the"-end; exit 1\r`);
    await expect.poll(() => calls.terminals(), { timeout: 110_000 }).toMatchObject([{ exitCode: 1 }]);
    const { text } = await calls.readTerminal(id, 'news');
    expect([text.length < 400_000, text.includes('the-end')]).toEqual([true, true]);
  });

  test('loses none of its last words if it ends while the page is behind', async () => {
    const { calls, id, type, expectScreen } = await openShell();
    await calls.readTerminal(id, 'screen');
    await type(`printf %0135000d 0; sleep 0.2; echo "the"-end; exit 1\r`);
    await expect.poll(() => calls.terminals(), LONG_TIMEOUT).toMatchObject([{ exitCode: 1 }]);
    await expectScreen().toContain('the-end');
  });

  test('is stopped by Ctrl+C in endless output, and takes a long paste of which only a part is read', async () => {
    const { calls, id, type, expectScreen } = await openShell();
    await type('yes\r');
    await expect.poll(() => calls.terminalJob(id), LONG_TIMEOUT).toBe('yes');
    await type('\x03');
    await expect.poll(() => calls.terminalJob(id), LONG_TIMEOUT).toBe(null);
    await type('stty raw -echo; echo "raw"-now; head -c 300000 | wc -c; sleep 1000\r');
    await expectScreen().toContain('raw-now');
    await type('x'.repeat(1_000_000));
    await expectScreen().toMatch(/raw-now[^]*300000/);
  });

  test('saves its history when it is closed, and leaves no process, not even one that ignores the hang-up', async () => {
    const { service, type, read, expectScreen } = await openShell();
    await type(`(nohup sh -c 'echo $$ > orphan; exec sleep 1000' >/dev/null 2>&1 &); echo $$ > shell; echo "is"-up\r`);
    await expectScreen().toContain('is-up');
    await expect.poll(() => read('orphan'), LONG_TIMEOUT).toMatch(/\d\n/);
    const pids = ['orphan', 'shell'].map((name) => Number(read(name)));
    expect(pids.map(isRunning)).toEqual([true, true]);
    await service.dispose();
    await expect.poll(() => pids.map(isRunning), LONG_TIMEOUT).toEqual([false, false]);
    expect(read('.bash_history')).toContain('nohup');
  });

  test('finds files from its working folder, and tells how it ended', async () => {
    const { calls, id, type, folder, expectScreen } = await openShell({ 'src/a.clj': '' });
    await type('cd src; echo "is"-there\r');
    await expectScreen().toContain('is-there');
    const found = await Promise.all(
      ['a.clj', '~/src/a.clj', 'b.clj', '..'].map((name) => calls.terminalFile(id, name)),
    );
    expect(found).toEqual([join(folder, 'src/a.clj'), join(folder, 'src/a.clj'), null, null]);
    await type('exit 3\r');
    await expect.poll(() => calls.terminals(), LONG_TIMEOUT).toEqual([{ id, program: 'bash', exitCode: 3 }]);
    await calls.closeTerminal(id);
    expect(await calls.readTerminal(id, 'news')).toBe(null);
  });

  test('is opened only for a page that has the web host’s token', async () => {
    const place = temporaryFolder();
    const installation = { renderer: place, relay: SCRIPTED_INTERPRETER, samples: place };
    const host = await startWebHost({ port: 0, home: join(place, 'home'), path: place, installation });
    onTestFinished(() => host.close());
    await expect(openTab(host.url.replace(/token=.*/, 'token=wrong'))).rejects.toThrow('403');
    const { main } = await openTab(host.url);
    const { id } = await main.openTerminal(SIZE);
    expect((await main.terminals()).map((terminal) => terminal.id)).toEqual([id]);
  });

  test('that is not installed is named', async () => {
    await expect(openShell({}, '/no/such/fish')).rejects.toThrow('“/no/such/fish”, which the variable SHELL names');
  });
});

test.each([
  ['colours and wide characters', 'a\x1b[31m日本\r\n\x1b[1m', 'b'],
  ['a full last row', '\x1b[4;1H0123456789\x1b[1;3H', 'x'],
  ['a cursor past the end of a row', '0123456789', 'x'],
  ['the other screen, in a colour', 'shell\x1b[?1049h\x1b[Hplain\x1b[44mblue', 'x'],
  ['the screen under the other', 'shell\r\n$ \x1b[?1049h\x1b[Hvim', '\x1b[?1049lx'],
  ['a scroll region', 'a\r\nb\r\nc\r\nd\x1b[1;3r\x1b[3;2H', '\n\nx'],
  ['half of a sequence', 'a\x1b[3', '2mb'],
  ['modes', '\x1b[?25l\x1b[?1002;1006h\x1b[?2004h', '\x1b[?25$p\x1b[?1006$p\x1b[?2004$p'],
])('a drawing of %s goes on as the terminal would have', async (_, before, after) => {
  async function result(text) {
    const terminal = new Terminal({ cols: 10, rows: 4, allowProposedApi: true });
    const replies = [];
    terminal.onData((reply) => replies.push(reply));
    await new Promise((resolve) => terminal.write(text + after, resolve));
    const { active } = terminal.buffer;
    const cells = Array.from({ length: active.length * 10 }, (_, at) =>
      active.getLine(Math.floor(at / 10)).getCell(at % 10),
    );
    return [
      replies,
      active.cursorX,
      active.cursorY,
      cells.map((cell) => `${cell.getChars()} ${cell.getFgColor()} ${cell.getBgColor()}`),
    ];
  }
  const copy = new ScreenCopy({ columns: 10, rows: 4 }, () => undefined);
  await new Promise((resolve) => copy.write(before, resolve));
  expect(await result(copy.drawing())).toEqual(await result(before));
});
