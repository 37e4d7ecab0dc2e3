/** The workbench and a bare Monaco, each served by a new process to a new page of one Chromium. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { tsImport } from 'tsx/esm/api';
import { DIST, folderWith } from './measuring.mjs';
import { watchTraffic } from './traffic.mjs';

const { findBrowser } = await tsImport('../../build/browser-path.ts', import.meta.url);

export const browser = await chromium.launch({ executablePath: findBrowser() });

/** `use` gets the page once its editor has the focus, the server's process id, the time of the launch, and its traffic. */
async function withPage(args, env, use) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  page.setDefaultTimeout(120_000);
  const traffic = watchTraffic(page);
  const launched = performance.now();
  const server = spawn(process.execPath, args, { env: { ...process.env, ...env } });
  try {
    const [url] = await once(createInterface(server.stdout), 'line');
    await page.goto(url, { waitUntil: 'commit' });
    await appears(page, '.monaco-editor.focused .view-line');
    return await use({ page, pid: server.pid, launched, traffic });
  } finally {
    await page.close();
    server.kill();
    await once(server, 'exit');
  }
}

/** Looks on each frame. Playwright's own waits back off, which would blur the times. */
export function appears(page, selector, text = '') {
  return page.waitForFunction(
    ([wanted, part]) => [...document.querySelectorAll(wanted)].some(({ textContent }) => textContent.includes(part)),
    [selector, text],
  );
}

export function withWorkbench(folder, file, use, settings = {}) {
  const home = folderWith({ 'settings.json': JSON.stringify(settings) });
  const args = [join(DIST, 'cli.cjs'), 'open', '--web', '--no-browser', join(folder, file)];
  return withPage(args, { LAMBENT_HOME: home }, use);
}

const BARE_PAGE = `import 'monaco-editor/features/register.all';
import 'monaco-editor/editor/browser/coreCommands';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/languages/definitions/clojure/register';
import * as monaco from 'monaco-editor/editor';
globalThis.MonacoEnvironment = { getWorker: () => new Worker('editor.worker.js', { type: 'module' }) };
const value = await (await fetch('a.clj')).text();
monaco.editor.create(document.body, { value, language: 'clojure', minimap: { enabled: false } }).focus();`;

const BARE_SERVER = `const types = { js: 'text/javascript', css: 'text/css', html: 'text/html' };
const server = require('http').createServer(({ url }, response) =>
  require('fs').readFile(__dirname + '/' + require('path').basename(url), (error, body) =>
    response.writeHead(error ? 404 : 200, { 'Content-Type': types[url.split('.').pop()] ?? 'text/plain' }).end(body)));
server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port + '/index.html'));`;

/** Monaco with its own features and its own Clojure colouring, bundled as the workbench is. */
export async function bareMonaco(text) {
  const folder = folderWith({
    'a.clj': text,
    'server.cjs': BARE_SERVER,
    'index.html':
      '<!doctype html><link rel="stylesheet" href="stdin.css"><body style="margin:0;height:100vh"><script type="module" src="stdin.js"></script>',
  });
  const options = { bundle: true, minify: true, format: 'esm', outdir: folder, loader: { '.ttf': 'file' } };
  await build({ ...options, stdin: { contents: BARE_PAGE, resolveDir: import.meta.dirname } });
  await build({
    ...options,
    absWorkingDir: import.meta.dirname,
    entryPoints: ['monaco-editor/editor/editor.worker.js'],
  });
  return (use) => withPage([join(folder, 'server.cjs')], {}, use);
}
