/** Finds Electron without loading its package, which would start a download that nothing can stop. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The download is given up if nothing has come by then, since a network that drops packets never answers. */
const FIRST_BYTE_TIMEOUT_MS = 15_000;
const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
const POLL_MS = 250;

/** Only a checkout has Electron's package, since it is a development dependency. */
export function electronPackageIn(root: string): string | undefined {
  const folder = join(root, 'node_modules', 'electron');
  return existsSync(folder) ? folder : undefined;
}

export function electronBinaryOf(electronPackage: string): string | undefined {
  const pathFile = join(electronPackage, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(electronPackage, 'dist'), name);
  return existsSync(binary) ? binary : undefined;
}

function holdsBytes(folder: string): boolean {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => statSync(join(folder, name)))
      .some((stats) => stats.isFile() && stats.size > 0);
  } catch {
    // The installer moved a file away while it was being measured.
    return false;
  }
}

/** Runs the package's own installer, in a temporary folder that shows whether anything arrives. */
export async function downloadElectron(electronPackage: string, onArriving: () => void): Promise<void> {
  const temporary = mkdtempSync(join(tmpdir(), 'lambent-electron-'));
  const installer = spawn(process.execPath, [join(electronPackage, 'install.js')], {
    env: { ...process.env, TMPDIR: temporary, TEMP: temporary },
    stdio: 'ignore',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const giveUp = setTimeout(() => installer.kill(), FIRST_BYTE_TIMEOUT_MS);
  const poll = setInterval(() => {
    if (!holdsBytes(temporary)) return;
    clearInterval(poll);
    clearTimeout(giveUp);
    onArriving();
  }, POLL_MS);
  try {
    await once(installer, 'exit');
  } finally {
    clearInterval(poll);
    clearTimeout(giveUp);
    rmSync(temporary, { recursive: true, force: true });
  }
}
