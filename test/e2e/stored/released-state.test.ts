/**
 * `version-1.json` holds a project, and the home folder that the release at 66f733d wrote before it was killed.
 * Only the project's path was changed, to `$FOLDER`.
 */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../folders';
import { launch } from '../harness';
import { drive, expectNames, expectText } from '../workbench/driver';
import released from './version-1.json';

/** How that release named a file after a path. */
const nameFor = (key: string) => createHash('sha256').update(key).digest('hex').slice(0, 24);

async function openReleased(change = (text: string) => text) {
  const app = await launch({ files: released.project });
  await app.quit();
  rmSync(app.home, { recursive: true, force: true });
  const files = Object.entries(released.home).map(([name, stored]) => {
    const text = change(stored).replaceAll('$FOLDER', app.folder);
    const moved = name
      .replace(/(?<=^workspaces\/)\w+/, nameFor(app.folder))
      .replace(/(?<=backups\/\w+\/)\w+/, () => nameFor(JSON.parse(text).data.id));
    return [moved, text];
  });
  writeFiles(app.home, Object.fromEntries(files));
  return drive(await app.relaunch({ open: null }));
}

test('all that version 1 stored opens whole', async () => {
  const ui = await openReleased();
  await expectNames(ui.tabs).toEqual(['tax.clj, unsaved', 'scratch-1, unsaved', 'notes.md', 'notes.md', 'cart.clj']);
  await ui.item('Files', 'tax.clj').waitFor();
  expect(await ui.page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe('light');
  const sizes = await ui.page.getByRole('separator').evaluateAll((all) => all.map((each) => each.ariaValueNow));
  expect(sizes).toEqual(expect.arrayContaining(['208', '262', '332']));

  await ui.tabs.nth(1).click();
  await ui.expectLines().toEqual(['(an idea)']);
  await ui.tabs.nth(0).click();
  await ui.expectLines().toContain('(def café "λ")');
  await expectText(ui.status).toContain('Ln 4, Col 15');
  await expectText(ui.banner).toBe('');

  await ui.tabs.nth(4).click();
  await expectText(ui.status).toContain('Ln 5, Col 21');
  await expectText(ui.status).toContain('1 breakpoint');
  await ui.caretInEditor();
  await ui.press('F4');
  await expectText(ui.pane('Debugger')).toContain('(println prices)');
  await ui.press('Shift+F5');

  await ui.run('Search REPL History…');
  await expectText(ui.dialog.getByRole('option')).toContain('(+ 20 22)');
  await ui.press('Escape');
  await expect.poll(ui.storedState).toMatchObject({
    'wrap-lines': true,
    'repl-screen-reader': true,
    'recent-commands': expect.arrayContaining(['repl.searchHistory', 'view.split', 'view.theme']),
  });
  await expectText(ui.notices).toBe('');
  expect(readdirSync(ui.home, { recursive: true }).join()).not.toContain('unreadable');
});

test('a part that cannot be read is reported and kept, and the others open', async () => {
  const ui = await openReleased((text) => text.replace('["(+ 20 22)"]', '{"old":"(+ 20 22)"}'));
  await expectText(ui.notices).toContain('Cannot read what was stored as “repl-history”');
  await expectNames(ui.tabs).toContain('cart.clj');
  await ui.pane('REPL').locator('.xterm-screen').click();
  await ui.page.keyboard.type(':new\n');
  await expect.poll(() => ui.storedState()['repl-history']).toEqual([':new']);
  const { data } = JSON.parse(readFileSync(join(ui.home, 'workspaces', nameFor(ui.folder), 'state.json'), 'utf8'));
  expect(data.unreadableParts).toEqual([{ name: 'repl-history', version: 1, data: { old: '(+ 20 22)' } }]);
});
