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
