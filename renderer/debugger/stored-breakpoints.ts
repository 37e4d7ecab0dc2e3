import * as v from 'valibot';
import type { Upgrade } from '../../main/protocol/stored';

/** A breakpoint with an `expression` is a log point, which prints that and does not pause. */
const BreakpointOptions = v.object({ condition: v.optional(v.string()), expression: v.optional(v.string()) });
export type BreakpointOptions = v.InferOutput<typeof BreakpointOptions>;

/**
 * The lines are counted in `text`, from which their forms are found again if the file has changed meanwhile. `options`
 * has an entry for each line.
 */
export const StoredBreakpoints = v.array(
  v.object({
    file: v.string(),
    text: v.string(),
    lines: v.array(v.number()),
    options: v.optional(v.array(BreakpointOptions)),
  }),
);
export type StoredBreakpoints = v.InferOutput<typeof StoredBreakpoints>;

/** Version 1 kept only the top-level form. `line` was counted from 0 in that, and `lineNumber` from 1 in the file. */
function withTexts(old: unknown): StoredBreakpoints {
  const entry = v.object({ file: v.string(), form: v.string(), line: v.number(), lineNumber: v.number() });
  return v.parse(v.array(entry), old).map(({ file, form, line, lineNumber }) => ({
    file,
    text: '\n'.repeat(lineNumber - line - 1) + form,
    lines: [lineNumber],
  }));
}

export const BREAKPOINT_UPGRADES: readonly Upgrade[] = [withTexts];
