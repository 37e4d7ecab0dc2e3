/** The real page in Chromium, joined to the built preload and main scripts, which run against the stand-in. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MenuItemConstructorOptions } from 'electron';
import { chromium } from 'playwright-core';
import { expect, inject, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { launchBlank } from '../../main/electron/launch';
import { host } from '../harness';
import { expectNames, expectText } from '../workbench/driver';

test.runIf(host === 'web')("the desktop app's page draws itself, connects, and obeys the native menu", async () => {
  const report = join(temporaryFolder(), 'report');
  const { window, state } = await launchBlank({ env: { LAMBENT_START_REPORT: report } });
  const browser = await chromium.launch({ executablePath: inject('executable') });
  onTestFinished(() => browser.close());
  // Monaco behaves differently when it finds this name.
  const page = await browser.newPage({ userAgent: 'Mozilla/5.0 (X11; Linux x86_64) Chrome/150.0 Electron/45.8.2' });
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  // Chromium has no scheme of the app's, so the route answers every request, and none reaches a socket.
  await page.route('**', async (route) => {
    const served = await state.serve?.({ url: `app://lambent${new URL(route.request().url()).pathname}` });
    if (!served) throw new Error('The scheme has no handler.');
    const body = Buffer.from(await served.arrayBuffer());
    await route.fulfill({ status: served.status, headers: Object.fromEntries(served.headers), body });
  });
  const { lambent } = window.webContents.exposed;
  await page.exposeFunction('toMain', (message: string) => lambent.send(message));
  await page.addInitScript('window.lambent = { send: (m) => void toMain(m), onMessage: (f) => (window.fromMain = f) }');
  lambent.onMessage((message) => void page.evaluate(`fromMain(${JSON.stringify(message)})`).catch(() => undefined));
  await page.goto('http://localhost/index.html');
  await expect.poll(() => readFileSync(report, 'utf8')).toBe('connected');

  const choose = (label: string) => {
    const items = state.menu.flatMap(({ submenu }) => submenu as MenuItemConstructorOptions[]);
    Reflect.apply(items.find((item) => item.label === label)?.click as () => void, undefined, []);
  };
  choose('New Scratch Buffer');
  await page.locator('.monaco-editor.focused').waitFor();
  await page.keyboard.insertText('42/4');
  choose('Evaluate Top-Level Form');
  await expectText(page.locator('.view-lines')).toContain('21/2');

  choose('Go to File…');
  const field = page.getByRole('combobox');
  await field.press('a');
  choose('Close Tab');
  choose('Undo');
  await expect.poll(() => field.inputValue()).toBe('');
  await page.keyboard.press('Escape');
  await expectNames(page.getByRole('tab')).toEqual([expect.stringContaining('scratch-1')]);
  expect(errors).toEqual([]);
});
