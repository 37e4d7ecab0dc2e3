// From a key press to the end of the next paint, in the middle of a 10,000-line file.
import { slowKey } from './key-latency.mjs';
import { folderWith, functions, report } from './measuring.mjs';
import { bareMonaco, browser, withWorkbench } from './pages.mjs';

const text = functions(2500);
const bare = await (await bareMonaco(text))(slowKey);
for (const editingMode of ['plain', 'strict', 'parinfer']) {
  const ours = await withWorkbench(folderWith({ 'a.clj': text }), 'a.clj', slowKey, { editingMode });
  report(`Key to paint, 95th percentile, ${editingMode}, over bare Monaco`, ours, 'ms', bare);
}
await browser.close();
