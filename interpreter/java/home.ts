import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder for settings and state: `LAMBENT_HOME`, else the platform's place for them. */
export function lambentHome(): string {
  const { LAMBENT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (LAMBENT_HOME) return resolve(LAMBENT_HOME);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Lambent');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Lambent');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'lambent');
}
