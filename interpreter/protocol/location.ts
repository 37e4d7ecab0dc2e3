/** Lines and columns count from 1, in UTF-16 units. */
import * as v from 'valibot';

/** A stretch of source. The end is exclusive. */
export const Location = v.object({
  /** A path, `JAR!/ENTRY` for a file inside a jar, or the name that the evaluation gave an unsaved buffer. */
  file: v.string(),
  line: v.number(),
  column: v.number(),
  endLine: v.number(),
  endColumn: v.number(),
  /** The id of the file's text that the lines were counted in. Without one, they are counted in its present text. */
  source: v.optional(v.string()),
  /** The window found the form gone from its file, so the lines are only where it once was. */
  isGone: v.optional(v.boolean()),
});
export type Location = v.InferOutput<typeof Location>;

/** Code typed at the prompt is in no file. */
export function isInFile({ file }: Location): boolean {
  return file !== 'REPL';
}
