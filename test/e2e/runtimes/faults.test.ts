/** Each fault strikes while there is unsaved text, which must still be there to save afterwards. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isRunning } from '../../main/processes';
import { host } from '../harness';
import { drive, expectNames, expectText, startEditing } from '../workbench/driver';
import { ENDLESS_NATIVE_WRITE } from '../../endless-native-call';

type Driver = Awaited<ReturnType<typeof drive>>;

const replOf = (ui: Driver) => ui.pane('REPL').locator('.xterm-rows');

async function withUnsavedText(forms: string[], env?: Record<string, string>) {
  const ui = await startEditing(['(+ 20 22)', ...forms].join('\n'), { env });
  await ui.goTo(1);
  await ui.insert(' ; unsaved');
  const evaluate = async (form: string) => {
    await ui.press('ControlOrMeta+1');
    await ui.goTo(forms.indexOf(form) + 2, 'Home');
    await ui.press('Alt+Enter');
  };
  const expectWorking = async () => {
    await expectText(ui.status).toContain('Ready');
    await ui.press('ControlOrMeta+1', 'Escape');
    await ui.expectLines().toContain('(+ 20 22) ; unsaved');
    await evaluate('(+ 20 22)');
    await ui.expectLines().toContainEqual(expect.stringMatching(/^\(\+ 20 22\).*=> 42/));
  };
  const expectSavable = async () => {
    await ui.press('ControlOrMeta+S');
    await ui.expectFile('a.clj').toBe(['(+ 20 22) ; unsaved', ...forms].join('\n'));
  };
  return { ...ui, evaluate, expectWorking, expectSavable };
}

/** Prints the id of the interpreter's process, and never ends. */
const ENDLESS = '(do (println "pid" (.pid (java.lang.ProcessHandle/current)) "runs") (loop [] (recur)))';

async function printedPid(ui: Driver) {
  await expectText(replOf(ui)).toMatch(/pid\s\d+\sruns/);
  return Number(/pid\s(\d+)/.exec(String(await replOf(ui).textContent()))?.[1]);
}

test('the interpreter is killed, runs out of stack or heap, exits or sticks in a native call', async () => {
  const overflow = '((fn down [n] (inc (down n))) 1)';
  const hoard = '(loop [kept ()] (recur (conj kept (vec (range 1000)))))';
  const stuck = ENDLESS_NATIVE_WRITE.form;
  const ui = await withUnsavedText([ENDLESS, overflow, hoard, '(System/exit 3)', stuck], {
    NODE_OPTIONS: '--max-old-space-size=200',
  });

  await ui.evaluate(ENDLESS);
  process.kill(await printedPid(ui), 'SIGKILL');
  await expectText(ui.notices).toContain('The interpreter ended.');
  await ui.expectWorking();

  await ui.evaluate(overflow);
  await expectText(ui.editor.locator('.inline-result.error')).toContain('until the stack overflowed');
  await ui.expectWorking();

  await ui.evaluate(hoard);
  await expectText(ui.notices).toContain('out of memory');
  await ui.expectWorking();

  await ui.evaluate('(System/exit 3)');
  await expectText(ui.notices).toContain('System/exit with status 3');
  await ui.expectWorking();

  await ui.evaluate(stuck);
  await expect.poll(() => existsSync(join(ui.folder, ENDLESS_NATIVE_WRITE.journal))).toBe(true);
  await ui.press('Shift+F5');
  await expectText(ui.status).toContain('Stopping');
  await ui.press('Shift+F5');
  await ui.expectWorking();
  await ui.expectSavable();
});

test('a program prints 100 MB, and then a line of 10 MB', { timeout: 240_000 }, async () => {
  const flood = '(let [line (.repeat "x" 999)] (dotimes [_ 100000] (println line)) (println (str "flo" "oded")))';
  const line = '(do (println (.repeat "y" 10000000)) (println (str "li" "ned")))';
  const ui = await withUnsavedText([flood, line]);
  await ui.evaluate(flood);
  await replOf(ui).getByText('flooded').waitFor({ timeout: 200_000 });
  await ui.evaluate(line);
  await expectText(replOf(ui)).toMatch(/y{50}.*lined/);
  await ui.expectWorking();
  await ui.expectSavable();
});

test('the app is killed during a save, and leaves a whole file, the text and no process', async () => {
  const old = `${ENDLESS}\n${`; ${'old '.repeat(50)}\n`.repeat(10_000)}`;
  const ui = await startEditing(old);
  await ui.press('Alt+Enter');
  const interpreter = await printedPid(ui);
  await ui.insert('#_new ');
  await expect.poll(() => ui.backups().length).toBe(1);
  await ui.press('ControlOrMeta+S');
  await ui.kill();
  expect([old, `#_new ${old}`].includes(ui.read('a.clj'))).toBe(true);
  await expect.poll(() => isRunning(interpreter)).toBe(false);

  const after = await drive(await ui.relaunch());
  await after.expectLines().toContainEqual(expect.stringMatching(/^#_new /));
});

test('the folder is renamed, and then deleted, while it is open', async () => {
  const ui = await withUnsavedText([]);
  renameSync(ui.folder, `${ui.folder}-moved`);
  await expectText(ui.banner).toContain('a.clj is no longer on disk.');
  await ui.expectWorking();
  renameSync(`${ui.folder}-moved`, ui.folder);
  await expectText(ui.banner).toBe('');

  rmSync(ui.folder, { recursive: true });
  await expectText(ui.banner).toContain('a.clj is no longer on disk.');
  await ui.run('Restart Interpreter');
  await ui.expectWorking();
  mkdirSync(ui.folder);
  await ui.banner.getByRole('button', { name: 'Save It Again' }).click();
  await expectNames(ui.tabs).toEqual(['a.clj']);
  expect(readFileSync(join(ui.folder, 'a.clj'), 'utf8')).toBe('(+ 20 22) ; unsaved');
});

// The desktop app has one window for a folder, and brings that one forward.
test.runIf(host === 'web')('two windows on one folder never overwrite each other', async () => {
  const first = await startEditing('text');
  const second = await drive({ ...first, page: await first.openWindow() });
  await second.openFile('a.clj');
  await second.insert('second ');
  await first.insert('first ');
  await expect.poll(() => first.backups().sort((a, b) => a.localeCompare(b))).toEqual(['first text', 'second text']);

  await first.press('ControlOrMeta+S');
  await expectText(second.banner).toContain('a.clj has changed on disk.');
  await second.press('ControlOrMeta+S');
  await second.answer('Compare');
  await expectText(second.page.locator('.comparison .modified .view-line')).toBe('second text');
  expect(first.read('a.clj')).toBe('first text');
});
