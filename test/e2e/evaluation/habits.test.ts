import { expect, test } from 'vitest';
import { expectText, start } from '../workbench/driver';

const CART = `(ns shop.cart
  (:require [clojure.string :as str]))

(defn total [prices]
  (reduce + prices))

(let [prices [1 2 3]]
  (->> prices
       (map inc)
       total))
`;

const NOTES = `# Notes "on (a

![local](dot.svg) ![remote](http://127.0.0.1:1/x.png) [the code](src/shop/cart.clj) [run](javascript:document.title='ran')
<img src=x onerror="document.title='ran'"><script>document.title='ran'</script><style>body{display:none}</style>
<iframe src="http://127.0.0.1:1/"></iframe><p class="shell" style="position:fixed">plain</p>

\`\`\`clojure
(shop.cart/total [20 22])
\`\`\`
`;

test('the REPL follows the file, a test is made and found, and Markdown is evaluated and shown safely', async () => {
  const dot = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
  const files = { 'deps.edn': '{:paths ["src" "test"]}', 'src/shop/cart.clj': CART, 'notes.md': NOTES, 'dot.svg': dot };
  const ui = await start({ files, open: 'src/shop/cart.clj' });
  const { page, press } = ui;
  const repl = ui.pane('REPL').locator('.xterm-rows');

  await ui.goTo(10);
  await press('Alt+X', 'T');
  await expectText(repl).toMatch(/user=> \(in-ns 'shop.cart\).*shop.cart=> \(let .*total\)\)9shop.cart=>/);
  await ui.goTo(9);
  await press('Control+Alt+Shift+Enter');
  await expect.poll(async () => (await ui.lines())[8]).toMatch(/\(map inc\).*\(2 3 4\)$/);

  await ui.goTo(5, 'Home');
  await press('ArrowRight', 'ArrowRight', 'ControlOrMeta+I');
  await expectText(page.locator('.monaco-hover')).toMatch(/\(reduce \+ \[10 20 30\]\)\s*;=> 60/);
  await press('Escape');
  await press('Alt+T', 'G');
  await expectText(ui.tabs).toContain('cart_test.clj');
  await ui.insert('0');
  await press('ControlOrMeta+S');
  await ui.expectFile('test/shop/cart_test.clj').toBe(`(ns shop.cart-test
  (:require [clojure.test :refer [deftest is]]
            [shop.cart :as cart]))

(deftest total-test
  (is (= 0 (cart/total :prices))))
`);
  await press('Alt+X', 'N');
  await expectText(repl).toMatch(/shop.cart-test=> *$/);
  await press('Alt+T', 'G');
  await expectText(ui.status).toContain('Ln 4, Col 1');
  await press('Alt+T', 'G');
  await expectText(ui.status).toContain('Ln 5, Col 1');

  const remote = [];
  page.on('request', (request) => request.url().includes(':1/') && remote.push(request.url()));
  await ui.openFile('notes.md');
  await ui.goTo(8);
  await press('Alt+Enter');
  await expectText(ui.editor.locator('.inline-result')).toContain('42');
  await press('Alt+X', 'P');
  const preview = page.getByRole('article', { name: 'Preview of notes.md' });
  await ui.goTo(1);
  await ui.insert(' cart)\n');
  await expectText(preview.locator('h1')).toBe('Notes "on (a cart)');
  await expect.poll(async () => (await ui.lines()).find((line) => line.includes('[20 22]'))).toContain('42');
  await expect.poll(() => preview.getByAltText('local').evaluate((image) => image.naturalWidth)).toBe(7);
  await expectText(preview.locator('.absent-picture')).toBe('remotepicture');
  const unsafe = 'script, style, iframe, [onerror], p[class], p[style], [href^=javascript]';
  expect([await preview.locator(unsafe).count(), remote]).toEqual([0, []]);
  await preview.getByRole('link', { name: 'the code' }).click();
  await expect.poll(() => page.title()).toMatch(/^cart.clj/);
  await preview.waitFor();
});
