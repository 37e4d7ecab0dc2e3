import { expect, vi } from 'vitest';
import type { RendererApi } from '../../../main/protocol/services';
import { temporaryFolder } from '../../folders';
import { startPage } from '../page';
import { LONG_TIMEOUT } from '../processes';
import { startElectron, type Start } from './stand-in';

/** Starts the app on a new folder, as far as a window whose page has not yet said anything. */
export async function launchBlank(start: Partial<Start> = {}) {
  const folder = temporaryFolder({ 'a.clj': '' });
  const electron = startElectron({ home: temporaryFolder(), args: [folder], ...start });
  const windowAt = (index: number) => vi.waitUntil(() => electron.state.windows[index], LONG_TIMEOUT);
  const exits = () => expect.poll(() => electron.state.exitCode, LONG_TIMEOUT).toBe(0);
  return { ...electron, folder, window: await windowAt(0), windowAt, exits };
}

/** Also plays the page, which sends its menus once it is drawn. */
export async function launch(start: Partial<Start> = {}, handlers: Partial<RendererApi> = {}) {
  const blank = await launchBlank(start);
  const page = await startPage(blank.window.webContents.exposed.lambent, handlers);
  await page.main.setMenus([]);
  await vi.waitUntil(() => page.told('runtimeChanged').length > 0, LONG_TIMEOUT);
  return { ...blank, ...page };
}
