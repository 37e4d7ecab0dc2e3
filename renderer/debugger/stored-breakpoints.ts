import * as v from 'valibot';
import type { Upgrade } from '../../main/protocol/stored';

/** The lines are counted in `text`, from which their forms are found again if the file has changed meanwhile. */
export const StoredBreakpoints = v.array(v.object({ file: v.string(), text: v.string(), lines: v.array(v.number()) }));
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
