// From starting the process to the first inline result, against a bare Monaco page that is ready for typing.
import { folderWith, medianOf, report } from './measuring.mjs';
import { appears, bareMonaco, browser, withWorkbench } from './pages.mjs';

const ROUNDS = 7;
const text = '(+ 20 22)\n';

const withBare = await bareMonaco(text);
const bare = await medianOf(ROUNDS, () => withBare(({ launched }) => performance.now() - launched));
const ours = await medianOf(ROUNDS, () =>
  withWorkbench(folderWith({ 'a.clj': text }), 'a.clj', async ({ page, launched }) => {
    await page.keyboard.press('Alt+Enter');
    await appears(page, '.inline-result', '42');
    return performance.now() - launched;
  }),
);
report('Launch to first result, over bare Monaco', ours, 'ms', bare);
await browser.close();
