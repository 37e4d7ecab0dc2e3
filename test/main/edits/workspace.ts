/** A folder with the services that apply an edit to it. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import type { FileOperation } from '../../../main/protocol/edits';
import { Journal } from '../../../main/edits/journal';
import type { Backup, FileChange } from '../../../main/protocol/services';
import { Backups } from '../../../main/workspace/backups';
import { Files } from '../../../main/workspace/files';
import { temporaryFolder } from '../../folders';

export function workspaceOn(folder: string, home = temporaryFolder()) {
  const warnings: string[] = [];
  const changes: FileChange[][] = [];
  const warn = (message: string) => void warnings.push(message);
  const listener = { warn, changed: (news: FileChange[]) => void changes.push(news) };
  const files = new Files({ folder, files: () => [], classpath: () => [] }, async () => {}, listener);
  const backups = new Backups(join(home, 'backups'), warn);
  const journal = new Journal(join(home, 'journals'), backups, warn);
  onTestFinished(() => void files.dispose());
  return {
    folder,
    home,
    files,
    backups,
    warnings,
    changes,
    at: (name: string) => join(folder, name),
    apply: (operations: FileOperation[], unsaved: Backup[] = []) =>
      files.applyEdit({ title: 'Test', operations }, unsaved, journal),
    recover: () => files.recover(journal),
    /** Each file's bytes, one to a character. */
    contents: () =>
      Object.fromEntries(
        readdirSync(folder, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => join(entry.parentPath, entry.name))
          .map((path) => [relative(folder, path), readFileSync(path, 'latin1')]),
      ),
  };
}
