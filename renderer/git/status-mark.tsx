import type { JSX } from 'preact';
import type { ChangedFile } from '../../main/protocol/git';
import { baseName, parentOf, relativePath } from '../base/paths';
import { FileIcon } from '../files/file-icon';
import type { RepositoryState } from './repository-state';

const MARKS: Record<ChangedFile['kind'] | 'within', readonly [letter: string, meaning: string]> = {
  added: ['A', 'Added'],
  modified: ['M', 'Modified'],
  unchecked: ['?', 'Perhaps modified. Staging it runs its filter, which will tell.'],
  deleted: ['D', 'Deleted'],
  renamed: ['R', 'Renamed'],
  untracked: ['U', 'Untracked'],
  conflicted: ['!', 'In conflict'],
  within: ['•', 'Holds changes'],
};

export function StatusMark({ kind }: { kind: keyof typeof MARKS }): JSX.Element {
  const [letter, meaning] = MARKS[kind];
  return (
    <span class={`git-mark ${kind}`} title={meaning}>
      {letter}
    </span>
  );
}

/** The mark of an entry in Files. */
export function EntryMark({ state, path }: { state: RepositoryState; path: string }): JSX.Element | null {
  const kind = state.marks.value.get(path);
  return kind ? <StatusMark kind={kind} /> : null;
}

/** A changed file's icon, name and folder. */
export function FileLabel({ folder, file }: { folder: string | undefined; file: ChangedFile }): JSX.Element {
  const { path, from } = file;
  const title = [from, path].flatMap((each) => (each === undefined ? [] : relativePath(folder, each))).join(' → ');
  return (
    <>
      <FileIcon name={baseName(path)} />
      <span class="truncated" title={title}>
        {baseName(path)}{' '}
        <span class="muted">{parentOf(path) === folder ? '' : relativePath(folder, parentOf(path))}</span>
      </span>
    </>
  );
}
