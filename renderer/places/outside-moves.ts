/** Notices a file that was renamed or moved outside the window, as by `git mv`. */
import type { FileChange, TextFile } from '../../main/protocol/services';
import type { Disk } from '../editor/documents/disk';
import { baseName, isInAny } from '../base/paths';
import type { Workbench } from '../workbench/workbench';

/** Each candidate has to be read. Where a change makes more files, only those that have kept their name are tried. */
const MAX_CANDIDATES = 50;

const extensionOf = (path: string): string => /\.[^.]*$/.exec(baseName(path))?.[0] ?? '';

/** An editor that saves by moving the old file aside gives that another ending, such as `.clj~`. */
function candidatesFor(path: string, created: readonly string[]): string[] {
  const sameKind = created.filter((each) => extensionOf(each) === extensionOf(path));
  if (sameKind.length <= MAX_CANDIDATES) return sameKind;
  return sameKind.filter((each) => baseName(each) === baseName(path)).slice(0, MAX_CANDIDATES);
}

/** A file that is open or has anchors has moved if it is deleted, and one new file has just what it held. */
export function followOutsideMoves({ documents, filesChanged, main, places }: Workbench, disk: Disk): void {
  /** Gives a test for the file's contents, if the window knows them. */
  function recogniserOf(path: string): ((file: TextFile) => boolean) | undefined {
    const version = documents.find(path)?.version;
    if (version) return (file) => file.version === version;
    const text = places.knownTextOf(path);
    return text === undefined ? undefined : (file) => file.text === text;
  }

  async function follow(changes: readonly FileChange[]): Promise<void> {
    const pathsOf = (kind: FileChange['kind']): string[] =>
      changes.flatMap((each) => (each.kind === kind ? each.path : []));
    const created = new Set(pathsOf('created'));
    const deleted = new Set(pathsOf('deleted'));
    const known = new Set([...documents.all.value.map(({ id }) => id), ...places.anchoredPaths]);
    const lost = [...known]
      .filter((path) => isInAny(deleted, path))
      .map((from) => ({ from, isSame: recogniserOf(from) }));
    const reads = new Map<string, Promise<TextFile | undefined>>();
    const read = (path: string): Promise<TextFile | undefined> => {
      const reading = reads.get(path) ?? main.readFile(path).catch(() => undefined);
      reads.set(path, reading);
      return reading;
    };
    for (const { from, isSame } of lost) {
      if (!isSame) continue;
      const candidates = candidatesFor(from, [...created]);
      const files = await Promise.all(candidates.map(read));
      const equal = candidates.filter((_, at) => files[at]?.text && isSame(files[at]));
      const [to, ...others] = equal.length > 1 ? equal.filter((each) => baseName(each) === baseName(from)) : equal;
      if (to === undefined || others.length > 0 || (await read(from)) || documents.find(to)) continue;
      created.delete(to);
      documents.follow({ from, to });
      disk.follow([{ path: to, kind: 'changed' }]);
    }
  }

  filesChanged.on((changes) => void follow(changes));
}
