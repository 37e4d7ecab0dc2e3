// How loading, Reload and one small evaluation grow from 300 namespaces to 3,000, in time and in the page's messages.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BASE_FILE, baseText, largeProject, MAIN_FILE } from './large-project.mjs';
import { folderWith, percentile, report } from './measuring.mjs';
import { appears, browser, withWorkbench } from './pages.mjs';

const ROUNDS = 3;

/** Each action has ended once the namespace browser shows what it did. */
function costsAt(namespaceCount) {
  const folder = folderWith(largeProject(namespaceCount));
  return withWorkbench(folder, MAIN_FILE, async ({ page, traffic }) => {
    const shown = (name, text) => appears(page, `[role=treeitem][aria-label="${name}"]`, text);
    const typical = async (action) => {
      const costs = [];
      for (let round = 1; round <= ROUNDS; round++) costs.push(await traffic.costOf(await action(round)));
      const median = (field) =>
        percentile(
          costs.map((cost) => cost[field]),
          0.5,
        );
      return { milliseconds: median('milliseconds'), messages: median('messages') };
    };

    const loading = await traffic.costOf(async () => {
      await page.keyboard.press('F5');
      await shown('q', '1');
    });
    const evaluating = await typical(async (round) => {
      await page.keyboard.press('Control+End');
      await page.keyboard.insertText(`\n(def q ${round}00)`);
      return async () => {
        await page.keyboard.press('Alt+Enter');
        await shown('q', `${round}00`);
      };
    });
    // The last form of the last file to load, so its value shows only once all have loaded.
    await page.keyboard.insertText('\n(def scaled (app.base/scale 1000))');
    const reloading = await typical((round) => {
      writeFileSync(join(folder, BASE_FILE), baseText(round + 1));
      return async () => {
        await page.keyboard.press('Control+F5');
        await shown('scaled', `${round + 1}000`);
      };
    });
    return { Loading: loading, '(def q 1)': evaluating, 'Reload of all': reloading };
  });
}

const [small, large] = [await costsAt(300), await costsAt(3000)];
for (const [what, { milliseconds, messages }] of Object.entries(large)) {
  report(`${what}: 3,000 namespaces against 300`, milliseconds, 'ms', small[what].milliseconds);
  report(`${what}: 3,000 namespaces against 300`, messages, 'messages', small[what].messages);
}
await browser.close();
