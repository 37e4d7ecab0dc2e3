/** A browser keeps Ctrl+W, Ctrl+N and Ctrl+T from a page, though a shell, Vim and Emacs all use them. */
import type { Workbench } from '../workbench/workbench';

declare global {
  interface Navigator {
    /** Only browsers that are built on Chromium have this. */
    readonly keyboard?: { lock(codes: string[]): Promise<void> };
  }
}

/** Escape is locked too, or it would leave the full screen. Holding it down still does. */
async function toggleFullScreen(): Promise<void> {
  if (document.fullscreenElement) return document.exitFullscreen();
  const { keyboard } = navigator;
  if (!keyboard) throw new Error('This browser cannot give its own keys to a page. Chromium, Chrome and Edge can.');
  await document.documentElement.requestFullscreen();
  return keyboard.lock(['KeyW', 'KeyN', 'KeyT', 'KeyQ', 'Escape']);
}

/** Where `usesControlKeys` holds, Ctrl+W was meant for the text, so the browser asks before it closes the tab. */
export function installBrowserKeys({ commands }: Workbench, usesControlKeys: () => boolean): void {
  const isBrowser = !commands.host.native;
  commands.register([
    {
      id: 'view.takeBrowserKeys',
      title: 'Toggle Full Screen, Capturing Ctrl+W',
      category: 'View',
      menu: isBrowser ? 'layout' : undefined,
      enabled: () => isBrowser,
      run: toggleFullScreen,
    },
  ]);
  if (!isBrowser) return;
  let isControlHeld = false;
  for (const type of ['keydown', 'keyup'] as const) {
    addEventListener(type, ({ ctrlKey }) => (isControlHeld = ctrlKey), { capture: true });
  }
  addEventListener('beforeunload', (event) => isControlHeld && usesControlKeys() && event.preventDefault());
}
