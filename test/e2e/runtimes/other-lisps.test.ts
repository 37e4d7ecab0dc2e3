import { expect, test, vi } from 'vitest';
import { missingProgram } from '../../../main/runtimes/programs';
import { describeInstalled } from '../../installed';
import { expectText, start } from '../workbench/driver';

const SHAPES = `(defpackage :shapes (:use :cl))
(in-package :shapes)
(defun area (w h)
  "The area of a rectangle."
  (list (* w h) #\\)))
(area 2 3) #| ( |#
(area 2 "wide")
`;

describeInstalled('a Common Lisp file', missingProgram('sbcl'), () => {
  test('is edited by its own rules, offers SBCL, and is evaluated, explained and browsed there', async () => {
    const ui = await start({ files: { 'shapes.lisp': SHAPES }, open: 'shapes.lisp' });
    await ui.goTo(6);
    await ui.press('Alt+Enter');
    await ui.answer('Switch to SBCL');
    await expectText(ui.editor.locator('.inline-result.error')).toContain('Load the file first');

    await ui.press('F5');
    await expectText(ui.editor.locator('.inline-result.error')).toContain('"wide" is not of type NUMBER');
    await ui.goTo(6);
    await ui.press('Alt+Enter');
    await expectText(ui.editor.locator('.inline-result.value')).toContain('(6 #\\))');
    await expectText(ui.item('Namespaces', 'area')).toContain('(w h)');

    await ui.goTo(8);
    await ui.page.keyboard.type('(multiple-value-bi');
    await expectText(ui.page.locator('.suggest-widget.visible')).toContain('multiple-value-bind');
    await ui.press('Tab');
    await ui.page.keyboard.type(' (q)');
    await ui.press('Enter');
    await ui.page.keyboard.type('1');
    await expect.poll(async () => (await ui.lines()).slice(7)).toEqual(['(multiple-value-bind (q)', '    1)']);

    await ui.press('Control+`');
    await ui.page.keyboard.type('(char-code #\\() #| ) |#\n');
    await expectText(ui.pane('REPL').locator('.xterm-rows')).toMatch(/\|#\s*40\s*cl-user=>/);
  });
});

test('a missing program is named', async ({ skip }) => {
  vi.stubEnv('PATH', '');
  const isFoundAnyway = missingProgram('racket') === undefined;
  vi.unstubAllEnvs();
  skip(isFoundAnyway, 'Racket is in a folder that is always searched.');
  const ui = await start({ files: { 'a.rkt': '#lang racket\n' }, open: 'a.rkt', env: { PATH: '' } });
  await ui.caretInEditor();
  await ui.press('F5');
  await expectText(ui.notices).toContain('“racket” is not installed');
});
