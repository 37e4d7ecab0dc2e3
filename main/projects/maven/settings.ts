/** The user's `~/.m2/settings.xml`. */
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { decodeText } from '../../../interpreter/reader/decode';
import { Element } from './xml';

export const mavenHome = (): string => join(homedir(), '.m2');
export const settingsPath = (): string => join(mavenHome(), 'settings.xml');

/** An absent file is an empty one. */
export function readMavenFile(path: string): Element {
  return Element.parse(existsSync(path) ? decodeText(readFileSync(path)).text : '', path);
}

/** The text of a setting, with `${user.home}` and `${env.NAME}` filled in. As in Maven, an unknown one stays. */
export function settingIn(element: Element, path: string): string | undefined {
  return element.text(path)?.replace(/\$\{(?:user\.home|env\.([^}]+))\}/g, (whole, variable?: string) => {
    return variable === undefined ? homedir() : (process.env[variable] ?? whole);
  });
}
