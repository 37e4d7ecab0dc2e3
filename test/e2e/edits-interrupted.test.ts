/** A change to several files, when something comes between its making and its end or its undoing. */
import { expect, test } from 'vitest';
import { host, launch } from './harness';
import { drive, expectNames, expectText } from './workbench/driver';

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
