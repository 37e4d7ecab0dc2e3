// The time and memory of ten times the input. Memory is the page's heap plus the host's processes, and needs `ps`.
import { execFileSync } from 'node:child_process';
import { folderWith, functions, project, report, timeOf } from './measuring.mjs';
import { appears, browser, withWorkbench } from './pages.mjs';

async function megabytesOf(page, pid) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  const processes = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const kilobytes = processes.reduce((sum, [id, parent, rss]) => (id === pid || parent === pid ? sum + rss : sum), 0);
  return usedSize / 1e6 + kilobytes / 1e3;
}

const SCENARIOS = [
  {
    name: 'lines of a file, until its last problem shows',
    size: 5000,
    files: (size) => ({ 'a.clj': `${functions(size / 4)}(missing)` }),
    act: async (page) => {
      await page.keyboard.press('Control+End');
      await appears(page, '.squiggly-error');
    },
  },
  {
    name: 'files, until a symbol search answers',
    size: 2000,
    files: (size) => ({ ...project(size), 'a.clj': '1' }),
    act: async (page) => {
      await page.keyboard.press('F1');
      await page.keyboard.type('Symbol in Folder\n');
      await page.keyboard.type('only-1999');
      await appears(page, '[role=option]', 'p199.f1999');
    },
  },
  {
    name: 'vars, loaded and listed',
    size: 2000,
    files: (size) => ({ 'a.clj': `(ns a)\n(dotimes [n ${size}] (intern 'a (symbol (str "v" n)) n))` }),
    act: async (page) => {
      await page.keyboard.press('F5');
      await appears(page, '[role=treeitem]', 'v10');
    },
  },
  {
    name: 'lines of output',
    size: 20_000,
    files: (size) => ({ 'a.clj': `(dotimes [n ${size}] (println "line" n))\n(println (str "the " "end"))` }),
    act: async (page) => {
      await page.keyboard.press('F5');
      await appears(page, '.xterm-rows > div', 'the end');
    },
  },
];

for (const { name, size, files, act } of SCENARIOS) {
  const measure = (count) =>
    withWorkbench(folderWith(files(count)), 'a.clj', async ({ page, pid }) => ({
      time: await timeOf(() => act(page)),
      memory: await megabytesOf(page, pid),
    }));
  const [small, large] = [await measure(size), await measure(10 * size)];
  report(`${10 * size} ${name}, over ${size}`, large.time, 'ms', small.time);
  report('  memory', large.memory, 'MB', small.memory);
}
await browser.close();
