import { expect, test } from 'vitest';
import { describeInstalled } from '../../installed';
import { serving } from '../../main/cli/lambent';
import { isRunning } from '../../main/processes';
import { NO_JVM } from '../../main/runtimes/jvm';
import { drive, expectNames, expectText, startEditing } from '../workbench/driver';

describeInstalled('a JVM', NO_JVM, () => {
  test('is offered for a class that the interpreter lacks, ends with the window, and is remembered', async () => {
    const ui = await startEditing(
      '(ns zoo)\n(def pid (do (javax.swing.table.DefaultTableModel.) (.pid (java.lang.ProcessHandle/current))))\n(map inc [pid])',
    );
    const result = ui.editor.locator('.inline-result').last();
    await ui.press('F5');
    await ui.notices.getByRole('button', { name: 'Run on a JVM…' }).click();
    await ui.pick('JVM (java)');
    await expect.poll(() => ui.status.textContent(), { timeout: 70_000 }).toContain('JVM (java)Ready');
    await ui.editor.click();
    await ui.press('F5');
    await ui.item('Namespaces', 'pid').waitFor();
    await expectText(result).toMatch(/\(\d+\)/);
    const pid = Number(/\d+/.exec((await result.textContent()) ?? '')) - 1;
    expect(isRunning(pid)).toBe(true);

    await ui.goTo(3);
    await ui.press('Alt+X', 'I');
    await expectText(ui.pane('Inspector')).toContain(String(pid + 1));
    await ui.press('ControlOrMeta+1');
    await ui.goTo(3, 'Home');
    await ui.press('ArrowRight', 'ArrowRight', 'F12');
    await expectNames(ui.tabs).toContainEqual(expect.stringMatching(/^core\.clj/));
    await ui.expectLines().toContain('(defn map');

    const again = await drive(await ui.relaunch());
    expect(isRunning(pid)).toBe(false);
    await expectText(again.status).toContain('JVM (java)Not started');
    await again.press('ControlOrMeta+Shift+M');
    await expectText(again.pane('Namespaces')).toContain('JVM (java) is not running');
  });
});

test('a server is joined by its port file, says what it lacks, and can be joined again after it is lost', async () => {
  const ui = await startEditing('(* 6 7)');
  const first = await serving(['nrepl'], { cwd: ui.folder });
  await ui.status.getByRole('button', { name: 'Lambent' }).click();
  await ui.pick('nREPL at an address…');
  await ui.dialog.getByRole('textbox', { name: 'Address' }).fill('no port');
  await ui.answer('Connect');
  await expectText(ui.dialog).toContain('is not an address');
  await ui.answer('Cancel');
  await ui.run('Choose Runtime…');
  await ui.pick(`nREPL localhost:${/\d+$/.exec(first.url)?.[0]}`);
  await expectText(ui.status).toMatch(/nREPL localhost:\d+Ready/);
  await ui.run('Show What the Runtime Can Do');
  await expectText(ui.dialog).toMatch(/Inspector, Tests.*This needs JVM Clojure/);
  await ui.answer('Close');
  await ui.run('Expand Macro');
  await expectText(ui.notices).toContain('This needs JVM Clojure');
  await ui.notices.getByRole('button', { name: 'Dismiss' }).click();

  first.child.kill();
  await expectText(ui.status).toContain('Disconnected');
  await first.ended;
  await serving(['nrepl'], { cwd: ui.folder });
  await ui.notices.getByRole('button', { name: 'Reconnect' }).click();
  await ui.editor.click();
  await ui.press('Alt+Enter');
  await expectText(ui.editor.locator('.inline-result')).toContain('42');
  await expectText(ui.notices).toBe('');
});
