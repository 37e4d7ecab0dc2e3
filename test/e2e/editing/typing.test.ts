import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';
import { firstSuggestion, typeUntilOffered } from '../workbench/suggesting';

async function edit(text, editingMode, files = {}) {
  const ui = await startEditing(text, { files, homeFiles: { 'settings.json': JSON.stringify({ editingMode }) } });
  const session = await ui.page.context().newCDPSession(ui.page);
  const compose = async (step, text = step) => {
    await session.send('Input.imeSetComposition', { text: step, selectionStart: 1, selectionEnd: 1 });
    await session.send('Input.insertText', { text });
  };
  const expectSaved = async (expected, name = 'a.clj') => {
    await ui.press('ControlOrMeta+S');
    await ui.expectFile(name).toBe(expected);
  };
  return { ...ui, compose, expectSaved, type: (typed) => ui.page.keyboard.type(typed) };
}

test('Enter takes only a suggestion that was chosen, and Tab takes the first', async () => {
  const ui = await edit('', 'plain', { 'notes.md': 'theory\n' });
  await typeUntilOffered(ui, '(do [x', 'xml-seq');
  await ui.press('Enter');
  await typeUntilOffered(ui, 'xml-', 'xml-seq');
  await ui.press('Tab');
  await typeUntilOffered(ui, ' reduc', 'reduce');
  await ui.press('ArrowDown', 'Enter');
  await typeUntilOffered(ui, ' reduc', 'reduce');
  await ui.press('ArrowDown', 'e', 'Enter');
  await ui.expectSaved('(do [x\n     xml-seq reduced reduce\n     ])');

  await ui.openFile('notes.md');
  await ui.goTo(2);
  await typeUntilOffered(ui, 'see the', 'theory');
  await ui.press('Enter');
  await typeUntilOffered(ui, 'theo', 'theory');
  await ui.press('Escape', 'Control+Space');
  await expectText(firstSuggestion(ui)).toBe('theory');
  await ui.press('Enter');
  await ui.expectSaved('theory\nsee the\ntheory', 'notes.md');
});

test('Parinfer keeps the meaning of what is pasted, composed and commented out', async () => {
  const ui = await edit('(do\n  (foo)\n  )', 'parinfer');
  await ui.goTo(3, 'Home');
  await ui.insert('(when x\n  (bar))');
  const pasted = ['(do', '  (foo)', '  (when x', '    (bar)))'];
  await ui.expectLines().toEqual(pasted);
  await ui.press('ControlOrMeta+Z');
  await ui.expectLines().toEqual(['(do', '  (foo)', '  )']);
  await ui.press('ControlOrMeta+Shift+Z');

  await ui.goTo(3, 'Home');
  await ui.type(';');
  await expectText(ui.status).toContain('paused until the lines below');
  await ui.expectLines().toEqual(pasted.with(2, '  ;(when x'));
  await ui.press('Backspace');
  await ui.expectLines().toEqual(pasted);
  await ui.type(';');
  await ui.goTo(4, 'Home');
  await ui.type(';');
  await ui.press('End', 'Enter');
  await ui.type('  ');
  await ui.compose('"');
  await ui.compose('n', '日本');
  await ui.expectSaved('(do\n  (foo)\n  ;(when x\n    ;(bar)))\n  "日本")');
});

test('strict mode keeps the balance through pastes and input methods, and follows a file that is renamed', async () => {
  const ui = await edit('(f (a) (b))', 'strict');
  await ui.press('End', 'ArrowLeft', 'ArrowLeft', ...Array(5).fill('Shift+ArrowLeft'));
  await ui.compose('n', '日本');
  await ui.expectLines().toEqual(['(f (日本)())']);
  await ui.compose(' ');
  await ui.compose('[');
  await ui.compose('"');
  await ui.insert('a "b"');
  await ui.compose('"');
  await ui.page.evaluate(() => navigator.clipboard.writeText(' ; note'));
  await ui.run('Paste');
  await ui.expectLines().toHaveLength(2);
  await ui.expectSaved('(f (日本 ["a \\"b\\"" ; note\n])())');

  await ui.item('Files', 'a.clj').focus();
  await ui.run('Rename File…');
  await ui.dialog.getByRole('textbox').fill('a.el');
  await ui.press('Enter');
  await ui.tabs.getByText('a.el').waitFor();
  await ui.editor.click();
  await ui.press('ControlOrMeta+End');
  await ui.type('(g ?( ');
  await ui.expectSaved('(f (日本 ["a \\"b\\"" ; note\n])())(g ?( )', 'a.el');
});

test.each(['strict', 'parinfer'])('%s mode works in the middle of a very long line', async (mode) => {
  const half = '{:a 1 :b "x) y"} '.repeat(2000).trim();
  const ui = await edit(`[${half}{:k }${half}]`, mode);
  await ui.press('Control+g');
  await ui.type(`1:${half.length + 6}\n`);
  await ui.caretInEditor();
  await ui.type('"s"');
  await ui.insert(' :l (1)');
  await ui.press('ControlOrMeta+S');
  await expect.poll(() => ui.read('a.clj').replaceAll(half, '…').slice(0, 100)).toBe('[…{:k "s" :l (1)}…]');
});
