/** A change to several files, as one value. Rename and Replace All each give one, and so does applying one. */
import * as v from 'valibot';

const file = v.string();
const offset = v.pipe(v.number(), v.integer(), v.minValue(0));

/**
 * Edits count in the text with LF for every line end, so that they fit a file and its buffer alike.
 * They are in the order of the text, and `digest` is that of the text that they were made for.
 */
export const FileEdit = v.object({
  kind: v.literal('edit'),
  file,
  digest: v.string(),
  edits: v.array(v.object({ start: offset, end: offset, text: v.string() })),
});
export type FileEdit = v.InferOutput<typeof FileEdit>;

export const FileContents = v.object({ base64: v.string(), mode: v.optional(v.number()) });
export type FileContents = v.InferOutput<typeof FileContents>;

export const FileOperation = v.variant('kind', [
  FileEdit,
  v.object({ kind: v.literal('create'), file, contents: FileContents }),
  v.object({ kind: v.literal('move'), file, to: file }),
  /** With a `version`, a file that is no longer at that version stays. */
  v.object({ kind: v.literal('delete'), file, version: v.optional(v.string()) }),
]);
export type FileOperation = v.InferOutput<typeof FileOperation>;

/** Each operation sees the files as the earlier ones left them. The title is a command, such as "Rename a to b". */
export const WorkspaceEdit = v.object({ title: v.string(), operations: v.array(FileOperation) });
export type WorkspaceEdit = v.InferOutput<typeof WorkspaceEdit>;

/** A file or folder that a search or an edit passed over, in whole or in part. */
export const Omission = v.object({ file, reason: v.string() });
export type Omission = v.InferOutput<typeof Omission>;

/** `cautions` are sentences that the user must see before the edit is applied. */
export const ProposedEdit = v.object({
  edit: WorkspaceEdit,
  leftOut: v.array(Omission),
  cautions: v.array(v.string()),
});
export type ProposedEdit = v.InferOutput<typeof ProposedEdit>;

export const AppliedEdit = v.object({
  /** Applying the inverse undoes the edit. */
  inverse: WorkspaceEdit,
  /** The files whose text was edited on disk, under their last names, with their versions. */
  saved: v.array(v.object({ file, before: v.string(), after: v.string() })),
});
export type AppliedEdit = v.InferOutput<typeof AppliedEdit>;
