// What Profile Form adds to the time of a form, on the built-in interpreter and on a JVM. It needs Debian's clojure.
import { folderWith, percentile, report } from './measuring.mjs';
import { appears, browser, withWorkbench } from './pages.mjs';

const ROUNDS = 7;
const PROGRAM = `(ns a)
(defn tree [depth] (if (zero? depth) {:size 1} {:parts (vec (repeatedly 3 #(tree (dec depth))))}))
(defn size [{:keys [parts] :as node}] (or (:size node) (reduce + (map size parts))))
(def rounds (atom 0))
(let [start (System/nanoTime)] (dotimes [_ 10] (size (tree 11))) [:round (swap! rounds inc) (/ (- (System/nanoTime) start) 1e6)])`;

async function choose(page, title) {
  await page.getByRole('dialog').last().getByRole('combobox').fill(title);
  await page.getByRole('option').filter({ hasText: title }).first().click();
}

async function run(page, command) {
  await page.keyboard.press('F1');
  await choose(page, command);
}

for (const runtime of ['Lambent', 'JVM (java)']) {
  await withWorkbench(folderWith({ 'a.clj': PROGRAM, 'deps.edn': '{}' }), 'a.clj', async ({ page }) => {
    await run(page, 'Choose Runtime');
    await choose(page, runtime);
    await appears(page, '.status-bar', `${runtime}Ready`);
    await page.locator('.code-editor').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.press('F5');
    await appears(page, '.status-remark', 'Loaded');
    let round = 1;
    const times = { 'Evaluate Top-Level Form': [], 'Profile Form': [] };
    while (round <= 2 * ROUNDS) {
      for (const [command, list] of Object.entries(times)) {
        await run(page, command);
        await appears(page, '.status-remark', `[:round ${++round} `);
        list.push(Number(/([\d.]+)\]/.exec(await page.locator('.status-remark').textContent())[1]));
      }
    }
    const [plain, profiled] = Object.values(times).map((list) => percentile(list, 0.5));
    report(`Profile Form over Evaluate, on ${runtime}`, profiled, 'ms', plain);
  });
}
await browser.close();
