import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { isRunning, ROOT } from '../../main/processes';
import { host } from '../harness';
import { boxOf, expectText, startEditing } from '../workbench/driver';

async function startInTerminal() {
  const files = { 'src/app/core.clj': '(ns app.core)\n\n(defn f [])\n', 'notes.txt': 'one\ntwo\n' };
  const env = { SHELL: '/bin/bash', HOME: temporaryFolder({ '.bashrc': 'PS1="ready> "', '.vimrc': '' }) };
  const ui = await startEditing('(ns a)', { files, env });
  const pane = ui.pane('Terminal');
  const rows = pane.locator('.terminal-screen:visible .xterm-rows');
  const enter = (line: string) => ui.page.keyboard.type(`${line}\n`);
  await ui.press('Control+Shift+`');
  await expectText(rows).toContain('ready>');
  return {
    ...ui,
    rows,
    enter,
    terminal: pane,
    shells: pane.getByRole('group', { name: 'Terminals' }).getByRole('button'),
  };
}

test.skipIf(process.platform !== 'linux')(
  'a shell has its keys, links, clipboard and size, beside others',
  async () => {
    const ui = await startInTerminal();
    const { rows, enter, press, page } = ui;

    await page.keyboard.type('echo one wrong');
    await press('Control+W', 'Control+B', 'Control+B', 'Control+K');
    await enter('ce > out');
    await ui.expectFile('out').toBe('once\n');
    await press('Control+P', 'Control+P', 'Control+N', 'Control+P', 'Escape', 'b', 'Alt+d');
    await enter('again');
    await ui.expectFile('again').toBe('once\n');
    expect([await ui.tabs.count(), await ui.pane('Files').isVisible()]).toEqual([1, true]);

    // A paste is not run until Enter, even if it tries to end itself.
    await page.evaluate(() => navigator.clipboard.writeText('echo é\x1b[201~ >> out\necho 2 >> out'));
    await press('Control+Shift+V');
    await expectText(rows).toContain('echo 2 >> out');
    expect(ui.read('out')).toBe('once\n');
    await press('Enter');
    await ui.expectFile('out').toBe('once\né[201~\n2\n');

    await enter(`clear; printf '%s:3:7\\n<b>bold</b>\\n' core.clj`);
    await expectText(rows).toContain('core.clj:3:7<b>bold</b>');
    await press('Control+Shift+F');
    await page.keyboard.type('bold');
    await press('Escape', 'Control+Shift+C');
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('bold');
    const link = await boxOf(rows.getByText('core.clj:3:7'));
    await page.mouse.move(link.x + 10, link.y + 5);
    await ui.terminal.getByTitle('Ctrl+click to open core.clj:3:7').waitFor();
    await page.keyboard.down('Control');
    await page.mouse.click(link.x + 10, link.y + 5);
    await page.keyboard.up('Control');
    await expectText(ui.status).toContain('Ln 3, Col 7');

    const tests = (sum: number) =>
      `(ns a-test (:use clojure.test)) (deftest sum (is (= ${sum} (+ 1 1)))) (deftest ^:slow never (is false))`;
    ui.write('test/a_test.clj', tests(3));
    await press('Control+Shift+`');
    await enter(`'${process.execPath}' '${ROOT}/dist/cli.cjs' test --watch --exclude slow --junit report.xml`);
    await expectText(rows).toContain('1 failure');
    ui.write('test/a_test.clj', tests(2));
    await expectText(rows).toContain('1 test, 1 assertion, 0 failures');
    await ui.expectFile('report.xml').toContain('failures="0"');
    await press('Control+C');
    await expectText(rows).toMatch(/ready> *$/);
    await enter('clear; echo core.clj:3:7');

    await press('Control+Shift+5');
    await enter('tput cols > wide');
    await expectText(ui.shells).toBe('1: bash2: bash');
    await expectText(rows).toContain('ready> tput cols > wide');
    await ui.expectFile('wide').toMatch(/\d\n/);
    await page.setViewportSize({ width: 700, height: 860 });
    await enter('while [ $(tput cols) = $(cat wide) ]; do sleep 0.05; done; tput cols > narrow; sleep 1000');
    await ui.expectFile('narrow').toMatch(/\d\n/);
    expect(Number(ui.read('narrow'))).toBeLessThan(Number(ui.read('wide')));
    await expectText(ui.shells).toBe('1: bash2: sleep');
    await ui.run('Close Terminal');
    await expectText(ui.dialog).toContain('That ends sleep');
    await ui.answer('Close Terminal');
    await expectText(rows).toContain('core.clj:3:7');
    await rows.click({ force: true });
    await enter('exit 0');
    await expectText(ui.terminal).toContain('No terminal is open.');
  },
);

test.skipIf(process.platform !== 'linux')(
  'vim and less outlive a reload, and nothing outlives a killed host',
  async () => {
    const ui = await startInTerminal();
    const { rows, enter, press, page } = ui;

    await enter('seq 500 | less');
    await expectText(rows).toMatch(/^123/);
    await press('Shift+G');
    await expectText(rows).toContain('499500(END)');
    await press('q');
    await expectText(rows).toContain('| lessready>');

    await enter('vim notes.txt');
    await expectText(rows).toContain('onetwo~');
    await page.keyboard.type('A more');
    await expectText(rows).toContain('one more');
    if (host === 'web') {
      await page.reload();
      await expectText(rows).toMatch(/^one more ?two~.*INSERT/);
      await expectText(ui.shells).toBe('1: vim');
      await press('Control+Shift+`');
    }
    await press('Escape', 'ArrowDown');
    await enter('dd:wq');
    await ui.expectFile('notes.txt').toBe('one more\n');
    await expectText(rows).toContain('ready> seq 500 | lessready> vim notes.txtready>');

    await enter('nohup sleep 1000 & echo $$ $! > pids; sleep 1000');
    await ui.expectFile('pids').toMatch(/\d+ \d+\n/);
    const pids = ui.read('pids').split(' ').map(Number);
    expect(pids.map(isRunning)).toEqual([true, true]);
    await ui.kill();
    await expect.poll(() => pids.map(isRunning)).toEqual([false, false]);
  },
);
