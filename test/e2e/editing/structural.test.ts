import { expect, test } from 'vitest';
import { launch } from '../harness';

async function edit(text, editingMode = 'plain') {
  const app = await launch({
    files: { 'a.clj': text },
    open: 'a.clj',
    homeFiles: { 'settings.json': JSON.stringify({ editingMode }) },
  });
  const { page } = app;
  await page.locator('.monaco-editor.focused').waitFor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const shown = () =>
    page.locator('.view-line').evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll('\u00a0', ' '))
        .join('\n'),
    );
  const expectText = (expected) => expect.poll(shown).toBe(expected.replaceAll('\r\n', '\n'));
  const expectSaved = async (expected) => {
    await press('ControlOrMeta+s');
    await expect.poll(() => app.read('a.clj')).toBe(expected);
  };
  const compose = async (steps, result) => {
    const session = await page.context().newCDPSession(page);
    for (const step of steps) {
      await session.send('Input.imeSetComposition', {
        text: step,
        selectionStart: step.length,
        selectionEnd: step.length,
      });
    }
    await session.send('Input.insertText', { text: result });
  };
  return { ...app, press, expectText, expectSaved, compose, type: (typed) => page.keyboard.type(typed) };
}

const ALT = process.platform === 'darwin' ? 'Control+Alt' : 'Alt';
const UNDO = 'ControlOrMeta+z';

test.each(['\n', '\r\n'])(
  'plain mode closes brackets, indents and runs paredit, with %j line ends',
  async (lineBreak) => {
    const spelled = (text) => text.replaceAll('\n', lineBreak);
    const { type, press, expectText, expectSaved } = await edit(spelled('\n(a) b\n(a) c\n'));
    await type('(defn f [x]\n(let [y \\(] ; a (\n(str "(" y)))');
    const typed = '(defn f [x]\n  (let [y \\(] ; a (\n    (str "(" y)))\n';
    await expectText(spelled(`${typed}(a) b\n(a) c\n`));

    await press('ArrowDown', 'Home', 'ArrowRight', 'ControlOrMeta+d', 'ControlOrMeta+d', `${ALT}+.`);
    await expectText(spelled(`${typed}(a b)\n(a c)\n`));
    await press(`${ALT}+p`, 's');
    await expectSaved(spelled(`${typed}([a] b)\n([a] c)\n`));
    await press(UNDO, UNDO);
    await expectText(spelled(`${typed}(a) b\n(a) c\n`));
  },
);

test('indenting, formatting, commenting and selecting are asked for by key', async () => {
  const { page, type, press, expectText } = await edit('(when a\nb)\n( f  x\ny )');
  await press('Tab');
  await expectText('(when a\n  b)\n( f  x\ny )');
  await press(`${ALT}+Shift+F`);
  await expectText('(when a\n  b)\n(f  x\n    y)');
  await press('ArrowDown', 'ControlOrMeta+/');
  await expectText('(when a\n  ;; b\n  )\n(f  x\n    y)');
  await press(
    'ControlOrMeta+/',
    'End',
    'ArrowLeft',
    ...['Right', 'Right', 'Right', 'Left'].map((side) => `${ALT}+Shift+Arrow${side}`),
  );
  await type('do');
  await expectText('(do)\n(f  x\n    y)');

  await press('Delete', `${ALT}+Shift+F`);
  await page.getByRole('alert').getByText('Cannot format line 1. This ( is never closed.').waitFor();
});

test('strict mode keeps the balance, and lets unbalanced text be mended', async () => {
  const { page, type, press, expectText, expectSaved, compose } = await edit('(a [b])\r\n', 'strict');
  await press('End', 'Backspace', 'Backspace', 'Backspace');
  await expectText('(a [])\r\n');
  await press('Backspace');
  // AltGr and dead keys give text, with no key that names it.
  await page.keyboard.insertText('{');
  await type(':k "');
  await compose(['n', 'に', 'に（'], '日本（');
  await type('"};');
  await expectSaved('(a {:k "日本（"};\r\n   )\r\n');

  await press('ArrowDown', 'End', 'Shift+Backspace', 'ArrowUp', 'End', 'Backspace', 'Backspace');
  await expectText('(a {:k "日本（"\r\n   \r\n');
  await type('})');
  await expectText('(a {:k "日本（"})\r\n   \r\n');
});

test('Parinfer follows the indentation, and changes nothing by itself', async () => {
  const misindented = '\n\n(x\ny)';
  const { page, type, press, expectText, expectSaved, compose, write } = await edit(
    `(when a)\n(b)\n\n(c)\n\n(d)${misindented}`,
    'parinfer',
  );
  await press('ArrowDown', 'Tab');
  await expectText(`(when a\n  (b))\n\n(c)\n\n(d)${misindented}`);
  await press(UNDO);
  await expectText(`(when a)\n(b)\n\n(c)\n\n(d)${misindented}`);
  await press('End', 'Enter');
  await type('  ');
  await compose(['n', 'に'], '日本');
  await type(' [1');
  await expectSaved(`(when a)\n(b\n  日本 [1])\n\n(c)\n\n(d)${misindented}`);

  write('a.clj', `(when a)\n(b)\n  new\n\n(c)\n\n(d)${misindented}`);
  await page.locator('.view-line', { hasText: 'new' }).waitFor();
  await press('ControlOrMeta+End', 'ArrowLeft');
  await type('z');
  await page.getByRole('button', { name: 'Parinfer, paused until the form is indented' }).waitFor();
  await expectText('(when a)\n(b)\n  new\n\n(c)\n\n(d)\n\n(x\nyz)');
});

test('typing deep inside one long form works as it does in a short one', async () => {
  const items = (indent) => `\n${indent}{:a 1}`.repeat(300);
  const { page, type, press, expectSaved } = await edit(
    `(def data [0${items('           ')}${items('           ')}])`,
    'strict',
  );
  await press('Control+g');
  await type('301\n');
  await page.locator('.monaco-editor.focused').waitFor();
  await press('End', 'Enter');
  await type('(f [1]\n2)');
  await press('ControlOrMeta+Home', ...Array(10).fill('ArrowRight'), 'Enter');
  await expectSaved(`(def data\n  [0${items('   ')}\n   (f [1]\n      2)${items('   ')}])`);
});

test('only the brackets of code are coloured as brackets, and forms fold', async () => {
  const { page, press } = await edit('(f \\( ")" #"]" #_(g) ; [\n   [x])');
  const brackets = page.locator('.view-line [class*=bracket-highlighting], .view-line .unexpected-closing-bracket');
  await expect.poll(async () => (await brackets.allTextContents()).join('')).toBe('([])');
  await page.locator('.codicon-folding-expanded').waitFor({ state: 'attached' });
  await press('F1');
  await page.keyboard.type('Fold All\n');
  await expect.poll(() => page.locator('.view-line').count()).toBe(1);
});
