/** Runs once before the scenarios: finds a Chromium, or installs one. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { findBrowser } from '../../../build/browser-path';

function installBrowser() {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.log("The end-to-end tests found no browser. Installing Debian's chromium package.");
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', 'chromium'], options);
  } else {
    console.log("The end-to-end tests found no browser. Installing Playwright's Chromium.");
    const script = join(import.meta.dirname, '../../../node_modules/playwright-core/cli.js');
    execFileSync(process.execPath, [script, 'install', 'chromium'], options);
  }
}

export default function setup(project: TestProject) {
  if (!findBrowser('headless')) installBrowser();
  const browser = findBrowser('headless');
  if (!browser) throw new Error('No browser could be installed. Set CHROME_PATH to a Chromium or Chrome.');
  project.provide('executable', browser);
}
