import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';

const MARKUP = '<img class=injected src=x>';

test('opening a folder runs none of its code, and what it names or prints stays text', async () => {
  const spit = '(spit "ran" "")';
  const ui = await startEditing(
    `(ns a)\n(def marked "${MARKUP} ![x](x) [x](https://example.invalid)" "${MARKUP}")\n(println "kept${MARKUP}\\u001b[2J\\u001b[H\\u001b]0;title\\u0007after")\n(throw (ex-info marked {}))`,
    {
      files: {
        'user.clj': spit,
        'src/data_readers.clj': `#=${spit}`,
        'project.clj': `${spit} (defproject a "1")`,
        '.lambent/settings.json': '{"runtime": "sbcl"}',
        ...(process.platform === 'win32' ? {} : { [`${MARKUP}.clj`]: '(oops)' }),
      },
    },
  );
  await expectText(ui.status).toContain('Ready');
  if (process.platform !== 'win32') {
    await ui.item('Files', `${MARKUP}.clj`).waitFor();
    await ui.openFile(`${MARKUP}.clj`);
    await ui.openFile('a.clj');
  }
  expect(existsSync(join(ui.folder, 'ran'))).toBe(false);

  await ui.press('F5');
  await expectText(ui.editor.locator('.inline-result.error')).toContain(MARKUP);
  await expectText(ui.pane('REPL').locator('.xterm-rows')).toContain(`kept${MARKUP}after`);
  await ui.item('Namespaces', 'marked').click();
  await expectText(ui.pane('Details')).toContain(`${MARKUP} ![x](x)`);
  await ui.caretInEditor();
  await ui.press('Control+Home', 'ArrowDown', ...Array(7).fill('ArrowRight'), 'ControlOrMeta+I');
  await expectText(ui.page.locator('.monaco-hover')).toContain(`${MARKUP} ![x](x)`);
  expect(await ui.page.locator('.injected, .monaco-hover img, .monaco-hover a').count()).toBe(0);
  expect(await ui.page.title()).not.toContain('title');
});

test('a row of SQL, an HTTP body and a thread’s name stay text', async () => {
  const ui = await startEditing(`(let [marked "${MARKUP}"
      server ((requiring-resolve 'ring.adapter.jetty/run-jetty) (constantly {:body marked}) {:host "127.0.0.1" :port 0 :join? false})
      rows (.executeQuery (.createStatement (java.sql.DriverManager/getConnection "jdbc:sqlite:")) (str "select 'sql " marked "' as '" marked "'"))]
  (.start (Thread. #(deref (promise)) (str "thread " marked)))
  [(assoc (first (resultset-seq rows)) :body (str "http " (slurp (.getURI server))))])`);
  await ui.press('Control+Home', 'Alt+X', 'I');
  await ui.pane('Inspector').getByRole('button', { name: 'Table', exact: true }).click();
  for (const source of ['sql', 'http']) await expectText(ui.pane('Inspector')).toContain(`${source} ${MARKUP}`);
  expect(await ui.page.locator('.injected').count()).toBe(0);
  await ui.run('Show Threads');
  await ui
    .pane('Threads')
    .getByRole('treeitem', { name: `thread ${MARKUP}` })
    .click();
  await expectText(ui.pane('Threads').getByRole('region', { name: 'Thread details' })).toContain(MARKUP);
  expect(await ui.page.locator('.injected').count()).toBe(0);
});
