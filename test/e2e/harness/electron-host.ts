import { _electron } from 'playwright-core';
import { inject } from 'vitest';
import { ROOT, type Launch, type Running } from './host';

export async function launchElectron({ path, env, colorScheme, watch }: Launch): Promise<Running> {
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = env;
  const application = await _electron.launch({
    executablePath: inject('executable'),
    args: [ROOT, ...(path ? [path] : [])],
    env: inherited,
    colorScheme,
  });
  const page = await application.firstWindow();
  watch(page);
  return {
    page,
    process: application.process(),
    openWindow: async () => {
      const opened = application.waitForEvent('window');
      await application.evaluate(({ app }) => app.emit('second-instance', {}, [], '', { paths: [] }));
      watch(await opened);
      return opened;
    },
    stop: () => {
      const quitting = application.evaluate(({ app, BrowserWindow }) => {
        for (const window of BrowserWindow.getAllWindows()) window.destroy();
        app.quit();
      });
      quitting.catch(() => undefined);
    },
    release: () => application.close().catch(() => undefined),
  };
}
