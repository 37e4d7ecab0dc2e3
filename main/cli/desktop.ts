import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { messageOf } from '../errors';
import { downloadElectron, electronBinaryOf, electronPackageIn } from './electron-binary';
import { onStopSignal } from './signals';
import { EXIT } from './usage';

/** A failure this early is one of starting, such as a sandbox that the system forbids. */
const START_MS = 10_000;

export type DesktopResult = { readonly exitCode: number } | { readonly obstacle: string };

async function runElectron(binary: string, args: string[]): Promise<DesktopResult> {
  // Terminals inside other Electron apps set this, and it would turn Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const startedAt = performance.now();
  const electron = spawn(binary, args, { env, stdio: 'inherit' });
  const forget = onStopSignal(() => electron.kill());
  try {
    await once(electron, 'exit');
  } catch (error) {
    return { obstacle: `Electron could not start (${messageOf(error)})` };
  } finally {
    forget();
  }
  if (electron.exitCode === 0 || electron.killed) return { exitCode: EXIT.success };
  if (performance.now() - startedAt > START_MS) return { exitCode: EXIT.failure };
  return { obstacle: `Electron could not start (${electron.signalCode ?? `exit code ${electron.exitCode}`})` };
}

/** Runs the desktop app until it ends, or says what stands in its way. */
export async function runDesktop(root: string, path: string | undefined): Promise<DesktopResult> {
  const electronPackage = electronPackageIn(root);
  if (!electronPackage) return { obstacle: 'This installation has no Electron' };
  const { DISPLAY, WAYLAND_DISPLAY, ELECTRON_OVERRIDE_DIST_PATH } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return { obstacle: 'Electron has no display here' };
  if (!electronBinaryOf(electronPackage) && !ELECTRON_OVERRIDE_DIST_PATH) {
    await downloadElectron(electronPackage, () => console.error('Downloading Electron. This happens once.'));
  }
  const binary = electronBinaryOf(electronPackage);
  if (!binary) return { obstacle: "Electron's binary could not be downloaded" };
  return runElectron(binary, path === undefined ? [root] : [root, path]);
}
