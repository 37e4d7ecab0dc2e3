/** A change to several files, when something comes between its making and its end or its undoing. */
import { expect, test } from 'vitest';
import { host, launch } from '../harness';
import { drive, expectNames, expectText, start } from '../workbench/driver';

test.runIf(host === 'web')(
  'a rename outlasts a lost connection, and is undone after its files have moved',
  async () => {
    const user = (name: string) => `(ns b (:require a)) (a/${name})`;
    const app = await launch({ files: { 'src/a.clj': '(ns a)\n(defn run [])\n', 'src/b.clj': user('run') } });
    let cuts = 0;
    await app.page.routeWebSocket(/channel/, (socket) => {
      const server = socket.connectToServer();
      server.onMessage((message) => {
        if (!message.includes('"inverse"') || cuts++ > 0) socket.send(message);
        else void server.close().then(() => socket.close());
      });
    });
    await app.page.reload();
    const ui = await drive(app);
    await ui.openFile('a.clj');
    await ui.goTo(3);
    await ui.insert('run');
    await ui.press('F2');
    await ui.dialog.getByLabel('Name').fill('start');
    await ui.press('Enter');
    await expectText(ui.notices).toContain('Renamed run to start in 2 files.');
    expect(cuts).toBe(2);
    await ui.expectLines().toEqual(['(ns a)', '(defn start [])', 'start']);
    expect(ui.read('src/b.clj')).toBe(user('start'));

    await ui.item('Files', 'src').click();
    await ui.press('F2');
    await ui.dialog.getByLabel('Name').fill('lib');
    await ui.press('Enter');
    await ui.item('Files', 'lib').waitFor();
    await ui.editor.click();
    await ui.press('ControlOrMeta+Z');
    await ui.expectFile('lib/b.clj').toBe(user('run'));
    await ui.expectLines().toEqual(['(ns a)', '(defn run [])', 'run']);
    await expectNames(ui.tabs).toEqual(['a.clj, unsaved']);
  },
);

test('an open file holds just what a replacement wrote, and the editor’s own Replace All has its key', async () => {
  const ui = await start({ files: { 'a.txt': 'one!\r\ntwo\n\n  three' }, open: 'a.txt' });
  await ui.goTo(4);
  await ui.press('Enter', 'ControlOrMeta+S');
  await ui.expectFile('a.txt').toBe('one!\r\ntwo\n\n  three\n  ');
  await ui.press('ControlOrMeta+Shift+F');
  await ui.pane('Search').getByRole('button', { name: 'Regular Expression' }).click();
  await ui.pane('Search').getByLabel('Find').fill('one');
  await ui.pane('Search').getByLabel('Replace with').fill('a\\nb');
  await ui.press('Enter');
  await ui.answer('Replace');
  await expectText(ui.notices).toContain('Replaced 1 match');
  await ui.editor.click();
  await ui.run('Replace');
  await ui.editor.getByRole('textbox', { name: 'Find', exact: true }).fill('t');
  await ui.editor.getByRole('textbox', { name: 'Replace' }).fill('T');
  await ui.press('Control+Alt+Enter', 'ControlOrMeta+S');
  await ui.expectFile('a.txt').toBe('a\r\nb!\r\nTwo\n\n  Three\n  ');
});
