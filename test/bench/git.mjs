// Typing in a repository of 20,000 files while its status is read again and again, against the same folder without Git.
import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { slowKey } from './key-latency.mjs';
import { folderWith, functions, report, timeOf } from './measuring.mjs';
import { appears, browser, withWorkbench } from './pages.mjs';

/** A file changes on disk this often, and each change asks for a new status. */
const CHANGE_MILLISECONDS = 500;

const names = Array.from({ length: 20_000 }, (_, n) => `d${n % 200}/f${n}.txt`);
const folder = folderWith({ 'a.clj': functions(2500), ...Object.fromEntries(names.map((name) => [name, 'text'])) });
const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], { cwd: folder });

function typing(branchShown) {
  return withWorkbench(folder, 'a.clj', async ({ page }) => {
    if (branchShown) report(branchShown, await timeOf(() => appears(page, '.git-branch')), 'ms');
    await page.keyboard.press('ControlOrMeta+Shift+G');
    await page.keyboard.press('ControlOrMeta+1');
    const changing = setInterval(() => appendFileSync(join(folder, names[0]), '.'), CHANGE_MILLISECONDS);
    return slowKey({ page }).finally(() => clearInterval(changing));
  });
}

const without = await typing();
git('init', '--quiet');
git('add', '--all');
git('commit', '--quiet', '--no-gpg-sign', '--message', 'First');
report(
  'Key to paint, 95th percentile, 1 changed, over no Git',
  await typing('Editor to first status, 1 changed'),
  'ms',
  without,
);
for (const name of names) writeFileSync(join(folder, name), 'another text');
report(
  'Key to paint, 95th percentile, all changed, over no Git',
  await typing('Editor to first status, all changed'),
  'ms',
  without,
);
await browser.close();
