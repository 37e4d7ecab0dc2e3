import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { missingProgram } from '../../../main/runtimes/programs';
import { temporaryFolder } from '../../folders';
import { describeInstalled } from '../../installed';
import { expectText, startEditing } from '../workbench/driver';

const NAMED_KEYS = { '<Esc>': 'Escape', '<CR>': 'Enter', '<BS>': 'Backspace' };

async function startVim(text: string, settings = {}) {
  const ui = await startEditing(text, {
    homeFiles: { 'settings.json': JSON.stringify({ keymap: 'vim', ...settings }) },
  });
  const type = async (keys: string) => {
    for (const [key] of keys.matchAll(/<(Esc|CR|BS|C-.)>|./g)) {
      await ui.page.keyboard.press(NAMED_KEYS[key] ?? key.replace(/<C-(.)>/, 'Control+$1'));
    }
  };
  return { ...ui, type };
}

const TEXT = `(defn total-of [items]
  (let [ps (map (fn [i] (* (:n i) (:p i))) items)]
    (str "sum: " (reduce + ps))))

(def rate 12)
(def tax rate)`;

/** Each case starts at the top of the text. */
const CASES = [
  'wcwsum<Esc>G0w.',
  'jf(f(ci(inc<Esc>',
  'jf*d2i(Gvabd',
  '%x',
  '3ggf"di"',
  '5Gddggp',
  '5GmaggOx<Esc>`aD',
  'Ax<BS><BS>1 2<Esc>G.',
  '5G<C-v>jIab<Esc>',
  '5Gqq<C-a>Azz<Esc>0q2@q',
  '/rate<CR>ngUiw',
  ':%s/\\(r\\)at/\\1\\1/g<CR>',
  ':g/def /normal A1<CR>',
  '5GVj>',
  ':%s/e/ee/gc<CR>ynyq',
  'GRabc<Esc>',
  'wcwa b c<Esc>Gxuu<C-r>',
];

function resultsInVim(): string[][] {
  const runs = CASES.flatMap((keys, index) => {
    const typed = keys.replace(/["\\]/g, '\\$&').replace(/<(Esc|CR|BS|C-.)>/g, '\\$&');
    return ['edit in.clj', `call feedkeys("gg0${typed}\\<Esc>", "ntx")`, `write ${index}`, 'bwipeout!'];
  });
  const options = 'set lisp autoindent shiftwidth=2 expandtab backspace=indent,eol,start noswapfile nomore';
  const folder = temporaryFolder({ 'in.clj': `${TEXT}\n`, 'run.vim': [options, ...runs, 'qall!'].join('\n') });
  const args = ['-u', 'NONE', '-i', 'NONE', '-N', '--not-a-term', '-S', 'run.vim'];
  execFileSync('vim', args, { cwd: folder, stdio: 'ignore', timeout: 30_000 });
  return CASES.map((_, index) =>
    readFileSync(join(folder, String(index)), 'utf8')
      .slice(0, -1)
      .split('\n')
      .map((line) => line.trimEnd()),
  );
}

describeInstalled('beside Vim', missingProgram('vim'), () => {
  test('the keys edit as they do there, in a file with CRLF too', async () => {
    const ui = await startVim(TEXT.replaceAll('\n', '\r\n'));
    for (const [index, lines] of resultsInVim().entries()) {
      await ui.type(`${CASES[index]}<Esc>`);
      await expect.poll(() => ui.lines(), { message: CASES[index] }).toEqual(lines);
      await ui.type('9ugg0');
    }
  });
});

test('Vim keys evaluate, keep the brackets, save, and are listed as they are', async () => {
  const ui = await startVim('(+ 1 (* 2) 3 4)\n(do (inc ")")\n    (dec 2))\n', {
    editingMode: 'strict',
    vimrc: ['inoremap jk <Esc>'],
  });
  const { type, press, page } = ui;
  await expectText(ui.status).toContain('Normal');

  await type('f(>).cpp');
  await expectText(ui.editor.locator('.inline-result')).toContain('24');
  await type('i');
  await expectText(ui.status).toContain('Insert');
  await type('<Esc>');
  await expectText(ui.status).toContain('Normal');
  await type('$');
  await press('Control+Enter');
  await expectText(ui.editor.locator('.inline-result')).toContain('25');

  await type('3Gddk0f(dafo(strjk');
  await type(':w<CR>');
  await ui.expectFile('a.clj').toBe('(+ 1 (* 2 3 4))\n(do )\n(str)\n');

  // A dead key types through a composition.
  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text: '^', selectionStart: 1, selectionEnd: 1 });
  await session.send('Input.insertText', { text: '^' });
  await type('a-<Esc>:w<CR>');
  await ui.expectFile('a.clj').toBe('(+ 1 (* 2 3 4))\n(do )\n(-str)\n');

  await type(':h<CR>');
  const keysOf = (title: string) => page.getByRole('row', { name: title }).first().locator('kbd');
  await expectText(keysOf('Slurp Forward')).toBe('Alt+.>)');
  await expectText(keysOf('Toggle Left Pane')).toBe('');
  await ui.run('Choose Keymap…');
  await ui.pick('Standard');
  await expectText(keysOf('Toggle Left Pane')).toBe('Ctrl+B');
  await ui.openFile('a.clj');
  await type('x');
  await expect.poll(async () => (await ui.lines())[2]).toBe('(x-str)');
});
