import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { expectText, startEditing } from '../workbench/driver';

const jarOf = (text: string) => zipSync({ 'packed.clj': Buffer.from(text) });

test('problems follow a local library and a jar that change on disk', async () => {
  const outside = temporaryFolder({
    'mylib/deps.edn': '{}',
    'mylib/src/my/lib.clj': '(ns my.lib) (defn old [])',
    'packed.jar': jarOf('(ns packed) (defn f [])'),
  });
  const root = (name: string) => `{:local/root ${JSON.stringify(join(outside, name))}}`;
  const ui = await startEditing('(ns a (:require my.lib packed))\n(my.lib/fresh)\n(packed/f 1)', {
    files: { 'deps.edn': `{:deps {my/lib ${root('mylib')} my/packed ${root('packed.jar')}}}` },
  });
  await ui.press('ControlOrMeta+F8');
  const problems = expectText(ui.pane('Problems'));
  await problems.toMatch(/my.lib has no var named fresh.*packed\/f is called with 1/);

  writeFileSync(join(outside, 'mylib/src/my/lib.clj'), '(ns my.lib)\n\n(defn fresh [])');
  await problems.toMatch(/^(?!.*fresh).*packed\/f is called with 1/);
  writeFileSync(join(outside, 'packed.jar'), jarOf('(ns packed) (defn f [x] x)'));
  await problems.toContain('No problems');
});

test('problems follow a file that is renamed, and go with one that is deleted', async () => {
  const ui = await startEditing('', {
    files: {
      'deps.edn': '{:paths ["src"]}',
      'src/app/util.clj': '(ns app.util)\n(inc)',
      'src/app/core.clj': '(ns app.core (:require app.util))',
    },
  });
  await ui.openFile('util.clj');
  await ui.press('ControlOrMeta+F8');
  await ui.pane('Problems').getByRole('button', { name: 'Check the Whole Folder' }).click();
  const problems = expectText(ui.pane('Problems'));
  await problems.toContain('util.clj');

  await ui.editor.click();
  await ui.run('Rename File…');
  await ui.dialog.getByLabel('Name').fill('src/app/tools.clj');
  await ui.press('Enter');
  await ui.answer('Move Only');
  await problems.toMatch(/tools\.clj.*inc is called with 0.*require will not find app.util/);
  await problems.toContain('The namespace app.util cannot be found');
  expect((await ui.pane('Problems').textContent()).match(/inc is called/g)).toHaveLength(1);

  rmSync(join(ui.folder, 'src/app/tools.clj'));
  await ui.editor.click();
  await ui.run('Close Tab');
  await problems.toMatch(/^(?!.*tools\.clj).*The namespace app.util cannot be found/);
});

test('a row of Problems or Search goes to its place, though the list is older than the text', async () => {
  const ui = await startEditing('(ns a)\n(inc)\n(def needle 1)');
  // Both happen in one task of the page, so the list cannot be refreshed between them.
  const addLineAndClick = (row: HTMLElement) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', ';; note\n');
    document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    row.click();
  };
  await ui.press('ControlOrMeta+F8');
  await ui.editor.click();
  await ui.goTo(1, 'Home');
  await ui
    .pane('Problems')
    .getByRole('treeitem', { name: /inc is called/ })
    .evaluate(addLineAndClick);
  await expectText(ui.status).toContain('Ln 3, Col 1');

  await ui.press('ControlOrMeta+Shift+F');
  await ui.pane('Search').getByRole('textbox', { name: 'Find' }).fill('needle');
  await ui.editor.click();
  await ui.goTo(1, 'Home');
  await ui.item('Search', '(def needle 1)').evaluate(addLineAndClick);
  await expectText(ui.status).toContain('Ln 5, Col 12');
});
