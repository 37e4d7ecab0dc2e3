/** The window's terminals. Main runs each shell and keeps its screen, so a page can come and go. */
import * as v from 'valibot';
import { call, type CallSchema } from './calls';

/** Main and the page each hold this many rows of a terminal, at 12 bytes a cell, and a reload sends them all. */
export const SCROLLBACK_ROWS = 5000;
/** The most characters that one paste may have. A shell takes minutes over more. */
export const MAX_INPUT_LENGTH = 4_000_000;
/** This is more than fits on a large screen in the smallest font. */
export const MAX_SIDE_CELLS = 2000;

const id = v.string();
const nothing = v.optional(v.null());
const side = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_SIDE_CELLS));

export const TerminalSize = v.object({ columns: side, rows: side });
export type TerminalSize = v.InferOutput<typeof TerminalSize>;

export const TerminalStatus = v.object({
  id,
  /** The name of the program in the foreground. */
  program: v.string(),
  /** This is present once the shell has ended. A signal counts as 128 more than its number, as in a shell. */
  exitCode: v.optional(v.number()),
});
export type TerminalStatus = v.InferOutput<typeof TerminalStatus>;

export const TerminalUpdate = v.object({
  status: TerminalStatus,
  /** What the programs have printed since the last update, with its escape sequences. */
  text: v.string(),
  /** With a size, the text instead draws the whole screen on a blank terminal of that size. */
  redrawAt: v.optional(TerminalSize),
});
export type TerminalUpdate = v.InferOutput<typeof TerminalUpdate>;

export const terminalCalls = {
  terminals: call([], v.array(TerminalStatus)),
  /** Starts the user's shell in the opened folder. */
  openTerminal: call([TerminalSize], TerminalStatus),
  /**
   * Waits for something new, or gives the whole screen at once. A page asks again when it has shown the answer, which is
   * what holds a fast printer back. The result is null once the terminal is closed.
   */
  readTerminal: call([id, v.picklist(['news', 'screen'])], v.nullable(TerminalUpdate)),
  /** Keys and pastes are sent as UTF-8. An old kind of mouse report has a byte for each character. */
  writeTerminal: call([id, v.pipe(v.string(), v.maxLength(MAX_INPUT_LENGTH)), v.picklist(['utf8', 'latin1'])], nothing),
  resizeTerminal: call([id, TerminalSize], nothing),
  /** Drops all but the cursor's row. */
  clearTerminal: call([id], nothing),
  /** Gives the name of the program that the shell is waiting for, or null at its prompt. */
  terminalJob: call([id], v.nullable(v.string())),
  /** Gives the path of the file that a name means in the shell's working folder, or null if there is none. */
  terminalFile: call([id, v.string()], v.nullable(v.string())),
  /** Ends the shell, and all that it has started. */
  closeTerminal: call([id], nothing),
} satisfies Record<string, CallSchema>;
