import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Relative paths to contents. */
export type FileTree = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: FileTree) {
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** A folder that is removed when the test ends. */
export function temporaryFolder(files: FileTree = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lambent-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return writeFiles(folder, files);
}
