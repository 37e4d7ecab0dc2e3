// The same megabyte of data on one line and on many: what a key costs, and the longest that the page is frozen.
import { folderWith, percentile, report } from './measuring.mjs';
import { browser, withWorkbench } from './pages.mjs';

const ITEMS = Array(70_000).fill('{:a 1 :b "xy"}');
const KEYS = ['a', 'b', 'Space', '[', '1', ']', 'Space', '"', 'x', 'Backspace', 'Backspace', 'Space'];
const ROUNDS = 3;
const KEY_DELAY = 120;

/** Resolves once the page has painted whatever came before. */
const painted = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

const paste = (page, text) =>
  page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    // In a task of the page's own, since the browser does not report the length of one that a debugger runs.
    setTimeout(() =>
      document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true })),
    );
  }, text);

async function measure(page, text) {
  await page.evaluate(() => {
    window.tasks = [];
    window.latencies = [];
    new PerformanceObserver((list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
      buffered: true,
    });
    const timeKey = ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => window.latencies.push(performance.now() - timeStamp)));
    addEventListener('keydown', timeKey, { capture: true });
  });
  await page.waitForTimeout(3000);
  const latencies = [];
  for (const place of [
    ['Control+Home', 'ArrowRight', 'ArrowRight'],
    ['Control+End', 'ArrowLeft', 'ArrowLeft'],
  ]) {
    for (const key of place) await page.keyboard.press(key);
    await painted(page);
    await page.evaluate(() => (window.latencies = []));
    for (const key of Array(ROUNDS).fill(KEYS).flat()) await page.keyboard.press(key, { delay: KEY_DELAY });
    await painted(page);
    latencies.push(...(await page.evaluate(() => window.latencies)));
  }
  // These move all of the text, or replace it.
  for (const step of ['Control+Home', 'Enter', 'ArrowRight', 'Enter', 'Control+a', 'Backspace', text, 'Control+z']) {
    await (step === text ? paste(page, text) : page.keyboard.press(step));
    await page.waitForTimeout(KEY_DELAY);
    await painted(page);
  }
  const key = latencies.reduce((sum, latency) => sum + latency) / latencies.length;
  return { key, slowKey: percentile(latencies, 0.95), freeze: await page.evaluate(() => Math.max(0, ...window.tasks)) };
}

for (const editingMode of ['plain', 'strict', 'parinfer']) {
  const run = (text) =>
    withWorkbench(folderWith({ 'a.edn': text }), 'a.edn', ({ page }) => measure(page, text), { editingMode });
  const many = await run(`[${ITEMS.join('\n ')}]`);
  const one = await run(`[${ITEMS.join(' ')}]`);
  report(`Key in a 1 MB line, mean, ${editingMode}, over many lines`, one.key, 'ms', many.key);
  report(`The same, 95th percentile`, one.slowKey, 'ms', many.slowKey);
  report(`Longest freeze in opening, typing and pasting, ${editingMode}`, Math.max(one.freeze, many.freeze), 'ms');
}

/** The slowest edit that one key can make: it brings back a file of nearly the largest size that opens. */
async function undoDeletionOfAll({ page }) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async () =>
    (await devTools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  for (const key of ['Control+a', 'Backspace']) await page.keyboard.press(key);
  await painted(page);
  const before = await busySeconds();
  await page.keyboard.press('Control+z');
  return ((await busySeconds()) - before) * 1000;
}

const huge = folderWith({ 'a.edn': '{:id 12345 :name "some name here" :tags [:a :b]}\n'.repeat(610_000) });
report('Undoing the deletion of 30 MB, processor time', await withWorkbench(huge, 'a.edn', undoDeletionOfAll), 'ms');
await browser.close();
