// From starting the process to the first inline result, against a bare Monaco page that is ready for typing.
import { folderWith, percentile, report } from './measuring.mjs';
import { appears, bareMonaco, browser, withWorkbench } from './pages.mjs';

const ROUNDS = 15;
const text = '(+ 20 22)\n';

const withBare = await bareMonaco(text);
const launch = () =>
  withWorkbench(folderWith({ 'a.clj': text }), 'a.clj', async ({ page, launched }) => {
    await page.keyboard.press('Alt+Enter');
    await appears(page, '.inline-result', '42');
    return performance.now() - launched;
  });

// The two take turns, so that a slow spell of the machine falls on both.
const [bare, ours] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  bare.push(await withBare(({ launched }) => performance.now() - launched));
  ours.push(await launch());
}
report('Launch to first result, over bare Monaco', percentile(ours, 0.5), 'ms', percentile(bare, 0.5));
await browser.close();
