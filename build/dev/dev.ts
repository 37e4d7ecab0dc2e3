/** `npm run dev [-- --desktop] [--inspect] [PATH]` opens Lambent, and brings it up to date whenever a source is saved. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { subscribe } from '@parcel/watcher';
import { messageOf } from '../../interpreter/base/errors';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { ROOT } from '../options';
import { openInBrowser, openOnDesktop } from './windows';

const SOURCE_FOLDERS = ['build', 'interpreter', 'main', 'renderer'];

/** The build runs in a process of its own, so that a change to the build itself takes effect too. */
async function rebuild(bundles: readonly string[]): Promise<boolean> {
  const args = [...process.execArgv, join(ROOT, 'build/build.ts'), '--dev', ...bundles];
  const [code] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  return code === 0;
}

const { values: flags, positionals: paths } = parseArgs({
  options: { desktop: { type: 'boolean' }, inspect: { type: 'boolean' } },
  allowPositionals: true,
});

if (!(await rebuild([]))) process.exit(1);
const window = await (flags.desktop ? openOnDesktop : openInBrowser)({
  paths: paths.map((path) => resolve(path)),
  nodeFlags: flags.inspect ? ['--inspect'] : [],
  // Work in progress must not touch the settings and unsaved text of an installed Lambent.
  env: { LAMBENT_HOME: join(ROOT, 'node_modules/.cache/lambent-dev'), ...process.env },
  closed: () => process.exit(0),
});

/** The source folders that have changed since the last build that succeeded. */
const changed = new Set<string>();
let hasNewChanges = false;

async function update(): Promise<void> {
  if (!hasNewChanges) return;
  hasNewChanges = false;
  const folders = [...changed];
  changed.clear();
  const isPageOnly = folders.every((folder) => folder === 'renderer');
  if (!(await rebuild(isPageOnly ? ['renderer'] : []))) {
    for (const folder of folders) changed.add(folder);
    return console.error('The build failed. Waiting for the next save.');
  }
  await (isPageOnly ? window.reload() : window.restart());
  console.log(isPageOnly ? 'Reloaded the page.' : 'Restarted Lambent.');
}

const updates = new TaskQueue();
for (const folder of SOURCE_FOLDERS) {
  await subscribe(
    join(ROOT, folder),
    (error) => {
      if (error) console.error(`Watching ${folder} failed: ${error.message}`);
      changed.add(folder);
      hasNewChanges = true;
      updates.run(update).catch((failure: unknown) => console.error(messageOf(failure)));
    },
    { ignore: ['tsconfig.tsbuildinfo'] },
  );
}
console.log('Watching the source. Ctrl+C ends.');
