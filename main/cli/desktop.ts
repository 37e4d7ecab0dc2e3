import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../interpreter/base/errors';
import { killProcessTree } from '../runtimes/process-tree';
import { CONNECTED, START_REPORT_VARIABLE } from '../protocol/start';
import { downloadElectron, electronBinaryOf, electronPackageIn } from './electron-binary';
import { onStopSignal } from './signals';
import { EXIT } from './usage';

/** How long one step of the start may take. Each step has this long, so that a slow computer still gets there. */
const STEP_TIMEOUT_MS = 6000;
const POLL_INTERVAL_MS = 100;

export type DesktopResult = { readonly exitCode: number } | { readonly unavailableReason: string };

/** Gives the app's last report, once it has connected, ended or stalled. The report is empty if it made none. */
async function followStart(reportFile: string, hasEnded: () => boolean): Promise<string> {
  let report = '';
  let deadline = performance.now() + STEP_TIMEOUT_MS;
  for (;;) {
    const isLastLook = hasEnded() || performance.now() > deadline;
    // The file is missing at first, and empty for a moment whenever it is written.
    const latest = (await readFile(reportFile, 'utf8').catch(() => '')) || report;
    if (latest === CONNECTED || (latest === report && isLastLook)) return latest;
    if (latest !== report) deadline = performance.now() + STEP_TIMEOUT_MS;
    report = latest;
    await sleep(POLL_INTERVAL_MS);
  }
}

async function runElectron(binary: string, args: string[]): Promise<DesktopResult> {
  const reportFolder = await mkdtemp(join(tmpdir(), 'lambent-start-'));
  const reportFile = join(reportFolder, 'report');
  const electron = spawn(binary, args, {
    env: { ...process.env, [START_REPORT_VARIABLE]: reportFile },
    stdio: 'inherit',
  });
  const forget = onStopSignal(() => electron.kill());
  let ending: string | undefined;
  const ended = once(electron, 'exit').then(
    ([code, signal]) => (ending = signal ?? `exit code ${code}`),
    (error: unknown) => (ending = messageOf(error)),
  );

  const report = await followStart(reportFile, () => ending !== undefined);
  const hasStalled = report !== CONNECTED && ending === undefined;
  if (hasStalled && electron.pid !== undefined) killProcessTree(electron.pid);
  await rm(reportFolder, { recursive: true, force: true });
  await ended;
  forget();

  // A second launch also ends with 0, once it has handed its paths to the first.
  if (electron.exitCode === 0 || electron.killed) return { exitCode: EXIT.success };
  if (report === CONNECTED) return { exitCode: EXIT.failure };
  if (hasStalled) return { unavailableReason: report || 'Electron did not run the app' };
  return {
    unavailableReason: report ? `${report}, and Electron ended (${ending})` : `Electron could not start (${ending})`,
  };
}

/** Runs the desktop app until it ends, or says what stands in its way. */
export async function runDesktop(root: string, path: string | undefined): Promise<DesktopResult> {
  const electronPackage = electronPackageIn(root);
  // An installed app's command is its own Electron, run as Node.
  const isInstalledApp = 'electron' in process.versions;
  if (!electronPackage && !isInstalledApp) return { unavailableReason: 'This installation has no Electron' };
  const { DISPLAY, WAYLAND_DISPLAY, ELECTRON_OVERRIDE_DIST_PATH } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)
    return { unavailableReason: 'Electron has no display here' };
  const paths = path === undefined ? [] : [path];
  if (!electronPackage) return runElectron(process.execPath, paths);
  if (!electronBinaryOf(electronPackage) && !ELECTRON_OVERRIDE_DIST_PATH) {
    await downloadElectron(electronPackage, () => console.error('Downloading Electron. This happens once.'));
  }
  const binary = electronBinaryOf(electronPackage);
  if (!binary) return { unavailableReason: "Electron's binary could not be downloaded" };
  return runElectron(binary, [root, ...paths]);
}
