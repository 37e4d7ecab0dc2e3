/** Loads the two sides of a diff. */
import { MAX_DIFF_BYTES, type ChangedFile, type CommittedFile, type Version } from '../../../main/protocol/git';
import type { Encoding } from '../../../main/protocol/services';
import { baseName } from '../../base/paths';
import type { TextDocument } from '../../editor/documents/document';
import type { Workbench } from '../../workbench/workbench';

/** `unstaged` compares the index with the editor's text, `staged` the head with the index, and `uncommitted` spans both. */
export type DiffSubject =
  | { readonly kind: 'unstaged' | 'staged' | 'uncommitted'; readonly file: Pick<ChangedFile, 'path' | 'from'> }
  | { readonly kind: 'commit'; readonly file: CommittedFile; readonly commit: string };

/** A side that lacks the file has no version, and an empty text. */
export interface Side {
  readonly version: Version | null;
  readonly text: string;
  readonly encoding: Encoding;
}

export interface Comparison {
  readonly subject: DiffSubject;
  readonly before: Side;
  readonly after: Side;
  /** Whether the working tree has the file, whose text then takes the place of `after`. */
  readonly isOnDisk: boolean;
  /** Whether single hunks can be staged or unstaged. */
  readonly isDivisible: boolean;
}

const ABSENT: Side = { version: null, text: '', encoding: 'utf-8' };
const NOT_FILES: Partial<Record<string, string>> = { '120000': 'a symbolic link', '160000': 'a submodule' };

type Services = Pick<Workbench, 'main' | 'documents'>;

function refusal({ file }: DiffSubject, reason: string): Error {
  return new Error(`Cannot compare ${baseName(file.path)}: ${reason}.`);
}

/** `known` is a side that was loaded before, and spares loading its version again. */
async function loadSide(
  services: Services,
  subject: DiffSubject,
  version: Version | null,
  known?: Side,
): Promise<Side> {
  if (!version) return ABSENT;
  if (known?.version?.id === version.id) return known;
  const encoding = services.documents.find(subject.file.path)?.encoding.peek() ?? null;
  const contents = await services.main.gitContents(version, encoding);
  if (contents.kind === 'opaque') throw refusal(subject, contents.reason);
  return { version, text: contents.text, encoding: contents.encoding };
}

/** Rejects with a sentence that says why there is nothing to show. `isDeleted` is what the status says of the file. */
export async function loadComparison(
  services: Services,
  subject: DiffSubject,
  { isDeleted = false, previous }: { isDeleted?: boolean; previous?: Comparison } = {},
): Promise<Comparison> {
  const sides = async (old: Version | null, next: Version | null): Promise<Pick<Comparison, 'before' | 'after'>> => ({
    before: await loadSide(services, subject, old, previous?.before),
    after: await loadSide(services, subject, next, previous?.after),
  });
  if (subject.kind === 'commit')
    return { subject, ...(await sides(subject.file.before, subject.file.after)), isOnDisk: false, isDivisible: false };

  const { path, from } = subject.file;
  const versions = await services.main.gitVersions(path);
  const { head, index } = from === undefined ? versions : await services.main.gitVersions(from);
  const notFile = NOT_FILES[versions.index?.mode ?? ''];
  if (subject.kind === 'staged') {
    const isDivisible = head !== null && versions.index !== null && !notFile;
    return { subject, ...(await sides(head, versions.index)), isOnDisk: false, isDivisible };
  }
  if (notFile) throw refusal(subject, `it is ${notFile}`);
  if (versions.filter !== null)
    throw refusal(subject, `Git stores it through the filter “${versions.filter}”, which is not run to show a diff`);
  const isDivisible =
    subject.kind === 'unstaged' && index !== null && from === undefined && !isDeleted && !versions.isRecoded;
  return {
    subject,
    ...(await sides(subject.kind === 'unstaged' ? index : head, null)),
    isOnDisk: !isDeleted,
    isDivisible,
  };
}

export function isTooLarge({ model }: TextDocument): boolean {
  return model.getValueLength() > MAX_DIFF_BYTES;
}

export function tooLarge(subject: DiffSubject): Error {
  return refusal(subject, `it is over ${MAX_DIFF_BYTES / 2 ** 20} MB`);
}
