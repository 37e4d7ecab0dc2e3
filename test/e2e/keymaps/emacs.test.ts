import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { missingProgram } from '../../../main/runtimes/programs';
import { fromEmacs } from '../../../renderer/keymaps/emacs/notation';
import { describeInstalled } from '../../installed';
import { expectText, startEditing } from '../workbench/driver';

/** A sign is typed with Shift, as on a keyboard of the United States. */
const SIGNS = { '<': 'Comma', '>': 'Period', ')': 'Digit0', '^': 'Digit6', '}': 'BracketRight', '{': 'BracketLeft' };

async function startEmacs(text: string, settings = {}) {
  const ui = await startEditing(text, {
    homeFiles: { 'settings.json': JSON.stringify({ keymap: 'emacs', ...settings }) },
  });
  const type = async (keys: string) => {
    for (const key of keys.split(' ')) {
      if (!/^[CM]-|^[A-Z]{3}$/.test(key)) await ui.page.keyboard.type(key);
      else {
        const [, held, name] = /^((?:\w+\+)*)(.+)$/.exec(fromEmacs(key).replace('Ctrl', 'Control'));
        await ui.press(held + (SIGNS[name] ? `Shift+${SIGNS[name]}` : name.length === 1 ? name.toLowerCase() : name));
      }
    }
  };
  return { ...ui, type };
}

const TEXT = '(defn total-of [items]\n  (reduce + items))\n\n(def rate   12)\n(def tax rate)';

/** The cases follow each other in one text, and `@` shows where the point has come to. */
const CASES = [
  'M-f M-f M-d M-d C-e C-y @',
  'M-< C-k C-k M-> C-y M-y @',
  'M-< C-s rate C-s RET @ C-r def C-b @',
  'M-< M-} C-n C-SPC C-n C-e C-w M-< C-y C-x C-x @',
  'M-> M-b M-u M-b M-b M-DEL M-c C-t @',
  'M-< M-f M-f M-f M-SPC @ C-n M-^ C-o C-d C-d @ C-n M-m @',
];

function resultsInEmacs(): string[] {
  const runs = CASES.map(
    (keys) => `(execute-kbd-macro (kbd ${JSON.stringify(keys)})) (princ (concat (buffer-string) "\\f"))`,
  );
  const program = `(progn (switch-to-buffer "a") (transient-mark-mode 1) (insert ${JSON.stringify(TEXT)}) (goto-char 1) ${runs.join(' ')})`;
  return execFileSync('emacs', ['-Q', '--batch', '--eval', program], {
    encoding: 'utf8',
    stdio: 'pipe',
    timeout: 30_000,
  })
    .split('\f')
    .slice(0, -1);
}

describeInstalled('beside Emacs', missingProgram('emacs'), () => {
  test('the keys edit as they do there', async () => {
    const ui = await startEmacs(TEXT);
    for (const [index, text] of resultsInEmacs().entries()) {
      await ui.type(CASES[index]);
      await expect
        .poll(() => ui.lines(), { message: CASES[index] })
        .toEqual(text.split('\n').map((line) => line.trimEnd()));
    }
  });
});

test('the keys of CIDER and paredit work, and the menus and the page of keys have them', async () => {
  const ui = await startEmacs('(ns a)\n(+ 1 (* 2) 3 4)\n', { editingMode: 'strict' });
  const { type, page } = ui;
  const results = ui.editor.locator('.inline-result');

  await type('C-n C-M-d C-M-d C-) C-M-n C-x C-e');
  await expectText(results).toContain('6');
  await type('C-k C-M-x');
  await expectText(results).toContain('7');
  await type('C-SPC C-M-b C-w C-y C-x C-s');
  await ui.expectFile('a.clj').toBe('(ns a)\n(+ 1 (* 2 3))\n');

  const repl = ui.pane('REPL').locator('.xterm-rows');
  await type('C-c M-n n');
  await expectText(repl).toMatch(/a=> *$/);
  await type('C-c C-z x C-c');
  await expectText(repl).toContain('a=> x^C');
  await type('M-x');
  await ui.dialog.waitFor();
  await type('C-g');
  await ui.dialog.waitFor({ state: 'hidden' });

  await page.getByRole('menuitem', { name: 'Evaluate' }).click();
  await expectText(page.getByRole('menuitem', { name: 'Load File' })).toContain('C-c C-k');
  await ui.press('Escape', 'Shift+F1');
  const keysOf = (title: string) => page.getByRole('row', { name: title }).first().locator('kbd').allTextContents();
  await expect.poll(() => keysOf('Go to File…')).toEqual(['C-x C-f', 'C-x p f']);
  expect(await keysOf('Show Namespace Graph')).toEqual(['C-c x g']);

  // No key of the text begins another, which could then never be typed. The other panes have keys of their own.
  const listed = await page
    .locator('.keys-page tr')
    .evaluateAll((rows) =>
      rows.flatMap((row) =>
        [...row.querySelectorAll('kbd')].map((key) => [row.querySelector('code').textContent, key.textContent]),
      ),
    );
  const inText = listed.filter(([id]) => !/^(files\.|terminal\.|repl\.(searchHistory|clear)|go\.menuBar)/.test(id));
  const clashes = inText.filter((one) =>
    inText.some((other) => other !== one && `${other[1]} `.startsWith(`${one[1]} `)),
  );
  expect(clashes).toEqual([]);
});
