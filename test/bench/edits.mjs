// Rename, Undo, Search and Replace All in ten times the namespaces: time, messages, and the page's longest freeze.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BASE_FILE, largeProject } from './large-project.mjs';
import { folderWith, report } from './measuring.mjs';
import { appears, browser, withWorkbench } from './pages.mjs';

const STEPS = {
  async 'a rename'(page) {
    await page.keyboard.type('resize\n');
    await appears(page, '.notice', 'Renamed scale to resize');
  },
  async 'its undo'(page) {
    await page.keyboard.press('Control+Z');
    await appears(page, '[role=contentinfo], footer', 'Undid');
  },
  async 'a search'(page) {
    await page.keyboard.press('Control+Shift+F');
    await page.getByLabel('Find').fill('prices');
    await appears(page, '.search-summary', 'matches in');
  },
  async 'Replace All'(page) {
    await page.getByLabel('Replace with').fill('costs');
    await page.keyboard.press('Enter');
    await appears(page, 'dialog', 'Replace');
    await page.keyboard.press('Enter');
    await appears(page, '.notice', 'Replaced');
  },
};

function watchFreezes() {
  window.longestTask = 0;
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
  }).observe({ type: 'longtask' });
}

async function measure(namespaceCount) {
  const folder = folderWith(largeProject(namespaceCount));
  return withWorkbench(folder, BASE_FILE, async ({ page, traffic }) => {
    for (const key of ['ArrowDown', ...Array(7).fill('ArrowRight'), 'F2']) await page.keyboard.press(key);
    await appears(page, 'dialog', 'Rename scale');
    await page.evaluate(watchFreezes);
    const costs = {};
    for (const [name, step] of Object.entries(STEPS)) costs[name] = await traffic.costOf(() => step(page));
    if (!/costs[^]*base\/scale/.test(readFileSync(join(folder, 'src/app/p1/n1.clj'), 'utf8')))
      throw new Error('The files did not change as they should.');
    return { costs, longestTask: await page.evaluate(() => window.longestTask) };
  });
}

const [small, large] = [await measure(300), await measure(3000)];
for (const name of Object.keys(STEPS)) {
  report(`3,000 namespaces: ${name}`, large.costs[name].milliseconds, 'ms', small.costs[name].milliseconds);
  report(`3,000 namespaces: ${name}`, large.costs[name].messages, 'messages', small.costs[name].messages);
}
report('3,000 namespaces: the longest freeze of the page', large.longestTask, 'ms');
await browser.close();
