// What a key press costs in the middle of a 10,000-line file: as plain text, and as Clojure in each editing mode.
// After a build: CHROME_PATH=/usr/bin/chromium node test/bench/typing.mjs
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

const FORM = '(defn total [items]\n  (let [prices (map :price items)] ; in cents\n    (reduce + 0 prices)))\n\n';
const TYPED = '\n(defn f [x]\n(str "a" {:k [x]}))';
const ROUNDS = 5;
const FILES = {
  'many forms': FORM.repeat(2500),
  'one form': `(comment\n${FORM.replace(/^(?=.)/gm, '  ').repeat(2500)}  )`,
};
const CASES = [
  ['text', 'a.txt', 'plain'],
  ['plain', 'a.clj', 'plain'],
  ['strict', 'a.clj', 'strict'],
  ['Parinfer', 'a.clj', 'parinfer'],
];

/** The median of the rounds, in milliseconds of the page's processor time a key. */
async function measure(page) {
  await page.locator('.monaco-editor.focused').waitFor();
  await page.keyboard.press('Control+g');
  await page.keyboard.type('4999\n');
  await page.keyboard.press('End');
  await page.waitForTimeout(3000);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const costs = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = await spent();
    await page.keyboard.type(TYPED, { delay: 30 });
    costs.push((((await spent()) - before) * 1000) / TYPED.length);
  }
  return costs.sort((a, b) => a - b)[ROUNDS >> 1];
}

const browser = await chromium.launch({ executablePath: process.env.CHROME_PATH });
async function costOf(text, file, editingMode) {
  const folder = mkdtempSync(join(tmpdir(), 'lambent-bench-'));
  writeFileSync(join(folder, file), text);
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ editingMode }));
  const args = [join(import.meta.dirname, '../../dist/cli.cjs'), 'open', '--web', '--no-browser', join(folder, file)];
  const host = spawn(process.execPath, args, { env: { ...process.env, LAMBENT_HOME: folder } });
  try {
    const [url] = await once(createInterface(host.stdout), 'line');
    const page = await browser.newPage();
    await page.goto(url);
    const cost = await measure(page);
    await page.close();
    return cost;
  } finally {
    host.kill();
    await once(host, 'exit');
    rmSync(folder, { recursive: true });
  }
}

for (const [shape, text] of Object.entries(FILES)) {
  for (const [name, file, editingMode] of CASES) {
    console.log(`${shape.padEnd(12)}${name.padEnd(10)}${(await costOf(text, file, editingMode)).toFixed(1)} ms a key`);
  }
}
await browser.close();
