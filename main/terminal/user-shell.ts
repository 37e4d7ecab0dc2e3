/** Which shell a terminal runs, and with what environment. */
import { accessSync, constants } from 'node:fs';
import { isAbsolute } from 'node:path';
import { findProgram } from '../runtimes/programs';

export interface ShellCommand {
  readonly program: string;
  readonly args: string[];
  readonly env: Record<string, string | undefined>;
}

/** These describe the terminal that Lambent was started from. */
const OUTER_TERMINAL = /^(TMUX|TMUX_PANE|STY|WINDOW|WINDOWID|TERMCAP|COLUMNS|LINES|INSIDE_EMACS|TERM_PROGRAM_VERSION)$/;

function environment(): ShellCommand['env'] {
  const inherited = Object.entries(process.env).filter(([name]) => !OUTER_TERMINAL.test(name));
  return {
    // With no locale, programs would take the terminal for an ASCII one.
    LANG: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
    ...Object.fromEntries(inherited),
    TERM: 'xterm-256color',
    COLORTERM: 'truecolor',
    TERM_PROGRAM: 'Lambent',
  };
}

function checkedShell(name: string): string {
  const program = isAbsolute(name) ? name : (findProgram(name) ?? '');
  try {
    accessSync(program, constants.X_OK);
    return program;
  } catch {
    throw new Error(`The shell “${name}”, which the variable SHELL names, is not installed.`);
  }
}

export function userShell(): ShellCommand {
  const env = environment();
  if (process.platform === 'win32') {
    return { program: findProgram('pwsh') ?? findProgram('powershell') ?? 'cmd.exe', args: [], env };
  }
  const program = process.env.SHELL ? checkedShell(process.env.SHELL) : (findProgram('bash') ?? '/bin/sh');
  // A Mac's terminals start login shells, so its users keep their settings in the login profile.
  return { program, args: process.platform === 'darwin' ? ['-l'] : [], env };
}
