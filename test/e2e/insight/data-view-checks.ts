import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { expectText } from '../workbench/driver';

const DOT = 'R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';

/** Rows are filtered, summarised, exported and charted, and a page runs and loads nothing. */
export async function checkDataView(ui) {
  let connections = 0;
  const outside = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1');
  onTestFinished(() => void outside.close());
  await once(outside, 'listening');
  const url = `http://127.0.0.1:${outside.address().port}/`;
  await ui.openFile('data.clj');
  await ui.insert(
    [
      '(vec (for [n (range 300)] {:day (.plusDays (java.time.LocalDate/of 2024 1 1) n) :item (["tea" "=jam" "bun"] (mod n 3)) :price (mod (* n n) 17)}))',
      `[:div [:h1 "Menu"] [:link {:rel "preconnect" :href "${url}"}] [:img {:src "${url}" :onerror "document.body.remove()"}] [:script "document.body.remove()"] [:style "h1{background:url(${url})}"]]`,
      `(with-meta {:photo 1} {'clojure.core.protocols/nav (fn [_ _ _] (.decode (java.util.Base64/getDecoder) "${DOT}"))})`,
    ].join('\n'),
  );
  const inspector = ui.pane('Inspector');
  const click = (name: string) => inspector.getByRole('button', { name, exact: true }).click();
  const inspect = async (line: number) => {
    await ui.press('ControlOrMeta+1');
    await ui.goTo(line);
    await ui.press('Alt+X', 'I');
  };

  await inspect(1);
  await click('Table');
  await inspector.getByRole('textbox').fill('cost > 1');
  await expectText(inspector).toContain('There is no column cost.');
  await inspector.getByRole('textbox').fill('item != bun day < 2024-02');
  await expectText(inspector).toContain('Rows 1–21 of 21 that pass the filter, of 300');
  await click('Summarise :price');
  await expectText(inspector).toContain('Greatest16');
  await click('Export…');
  const download = ui.page.waitForEvent('download');
  await ui.page.getByRole('menuitem', { name: 'Export as CSV' }).click();
  const lines = readFileSync(await (await download).path(), 'utf8').split('\r\n');
  expect([lines.length, lines[2]]).toEqual([23, `"2024-01-02","'=jam",1`]);

  await click('Chart');
  const chart = inspector.getByRole('img', { name: 'Chart of 21 items' });
  await expectText(chart).toContain('Jan');
  await inspector.getByRole('combobox', { name: 'By' }).selectOption(':item');
  await inspector.getByRole('combobox', { name: 'Show' }).selectOption('count');
  await expectText(chart).toMatch(/tea: 11.*=jam: 10/);

  await inspect(2);
  await click('Page');
  await expectText(inspector.frameLocator('iframe').locator('h1')).toBe('Menu');

  await inspect(3);
  await inspector.getByRole('treeitem', { name: /^:photo/ }).click();
  await click('Follow datafy and nav');
  await click('Image');
  await expect.poll(() => inspector.locator('img').evaluate((image) => image.naturalWidth)).toBe(1);
  expect(connections).toBe(0);
}
