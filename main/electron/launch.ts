/** Reads the paths to open from the app's command line. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Chromium's switches may come anywhere, and a Linux launcher passes URLs. Unpackaged, the app's folder comes first. */
export function pathsOnCommandLine(): string[] {
  return process.argv
    .slice(1)
    .filter((word) => !word.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0)
    .map((word) => (word.startsWith('file:///') ? fileURLToPath(word) : resolve(word)));
}
