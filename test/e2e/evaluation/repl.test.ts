import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch } from '../harness';
import { boxOf } from '../workbench/driver';

const storedText = (home) =>
  readdirSync(home, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => readFileSync(join(home, name), 'utf8'))
    .join('');

async function replOf({ page }) {
  const pane = page.getByRole('region', { name: 'REPL' });
  const rows = pane.locator('.xterm-rows > div');
  const shown = async () =>
    (await rows.allTextContents())
      .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
      .join('\n')
      .trimEnd();
  const expectEnd = (text) => expect.poll(async () => (await shown()).slice(-text.length)).toBe(text);
  await expectEnd('user=>');
  await pane.locator('.xterm-screen').click();
  return {
    page,
    pane,
    rows,
    shown,
    expectEnd,
    type: (text) => page.keyboard.type(text),
    press: (key) => page.keyboard.press(key),
  };
}

test('forms are typed over lines, pasted, completed, composed, and recalled at the next start', async () => {
  const app = await launch();
  const { page, rows, type, press, shown, expectEnd } = await replOf(app);
  await type('(let [x 20]\n(+ x 1))');
  await press('Shift+Enter');
  await type('(* 2 *1)');
  await expect.poll(shown).toContain('(* 2 *1)');
  const number = await boxOf(rows.getByText('20', { exact: true }));
  await page.mouse.click(number.x, number.y + number.height / 2);
  await type('1');
  await press('Control+Enter');
  await expectEnd('user=> (let [x 120]\n         (+ x 1))\n       (* 2 *1)\n121\n242\nuser=>');

  await page.evaluate(() => navigator.clipboard.writeText('(ns a.b)\r\n(def greeting\r\n  "hi")\r\n'));
  await press('ControlOrMeta+v');
  await expectEnd('user=> (ns a.b)\n       (def greeting\n         "hi")');
  await press('Enter');
  await expectEnd("#'a.b/greeting\na.b=>");

  await type('(str greet\t');
  await expect.poll(shown).toContain('(str greeting');
  await type(' "');
  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 });
  // This Enter belongs to the input method.
  await session.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'Enter',
    code: 'Enter',
    windowsVirtualKeyCode: 13,
  });
  await session.send('Input.insertText', { text: '日本' });
  await expect.poll(shown).toContain('"日本');
  await type(' Привет")\n');
  await expectEnd('"hi日本 Привет"\na.b=>');

  await expect.poll(() => storedText(app.home)).toContain('Привет');
  const next = await replOf(await app.relaunch());
  await next.press('ArrowUp');
  await next.expectEnd('user=> (str greeting "日本 Привет")');
});

test('a program reads lines, and Ctrl+C stops it whether it waits or prints without end', async () => {
  const { type, press, shown, expectEnd } = await replOf(await launch());
  const expectReading = () => expect.poll(shown).toMatch(/The program is reading.*$/);
  await type('(def kept (do (print "Name? ") (flush) [(read-line) (read-line)]))\n');
  await expectReading();
  await type('Zoë\n');
  await expect.poll(shown).toContain('Name? Zoë\n\nThe program is reading');
  await press('Control+d');
  await expectEnd("#'user/kept\nuser=>");

  await type('(read-line)\n');
  await expectReading();
  await press('Control+c');
  await expectEnd('; Interrupted.\nuser=>');

  await type('(doseq [n (range)] (println "line" n))\n');
  await expect.poll(shown).toMatch(/line \d{4}/);
  await press('Control+c');
  await expectEnd('; Interrupted.\nuser=>');
  await type('kept\n');
  await expectEnd('["Zoë" nil]\nuser=>');
});

test("an error's place is a link to its file", async () => {
  const app = await launch({ files: { 'src/a.clj': '(ns a)\n\n(defn half [n]\n  (/ n 0))\n' } });
  const { page, rows, type, shown } = await replOf(app);
  await type("(require 'a) (a/half 1)\n");
  await expect.poll(shown).toMatch(/Divide by zero.*user=>$/s);
  const place = await boxOf(rows.getByText('src/a.clj:4:3').first());
  await page.mouse.move(place.x + 5, place.y + 5);
  await page.locator('.xterm-cursor-pointer').waitFor();
  await page.mouse.click(place.x + 5, place.y + 5);
  await page.getByText('Ln 4, Col 3').waitFor();
});

test('the REPL opens in a browser that has no idle callbacks', async () => {
  const app = await launch();
  await replOf(app);
  await app.page.addInitScript(() => Reflect.deleteProperty(window, 'requestIdleCallback'));
  await app.page.reload();
  const { type, shown } = await replOf(app);
  await type('(* 6 7)\n');
  await expect.poll(shown).toContain('42');
});
