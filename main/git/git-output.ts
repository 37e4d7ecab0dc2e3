/** Reads what Git prints for people: its progress, and why it failed. */
import { stripVTControlCharacters } from 'node:util';

/** A hook may print a whole test run, and the end of it says what went wrong. */
const MAX_MESSAGE_LINES = 40;
const MAX_MESSAGE_LENGTH = 4000;

const PROGRESS_LINE = /^(?:remote: )?(?:[A-Z][a-z ]+: +\d+(?:%|, done|$)|Total \d+ \(delta|Delta compression using)/;

/** A remote's address may hold a password or a token. */
export function withoutUserInfo(text: string): string {
  return text.replace(/(https?:\/\/)[^\s/]+@/g, '$1');
}

function linesOf(output: string): string[] {
  return withoutUserInfo(stripVTControlCharacters(output))
    .split(/[\r\n]+/)
    .map((line) => line.trimEnd())
    .filter((line) => line !== '');
}

export interface Step {
  readonly text: string;
  readonly fraction: number | null;
}

export function latestStep(output: string): Step | undefined {
  const text = linesOf(output).at(-1)?.slice(0, MAX_MESSAGE_LENGTH);
  if (text === undefined) return undefined;
  const percentage = /: +(\d+)%/.exec(text);
  return { text, fraction: percentage && Number(percentage[1]) / 100 };
}

/** Leaves out progress, and the hints that name commands for a terminal. */
export function failureMessage(output: string): string {
  const message = linesOf(output)
    .filter((line) => !PROGRESS_LINE.test(line) && !line.startsWith('hint:'))
    .map((line) => line.replace(/^(?:fatal|error): (.)/, (_, first: string) => first.toUpperCase()))
    .slice(-MAX_MESSAGE_LINES)
    .join('\n')
    .slice(-MAX_MESSAGE_LENGTH);
  if (/\[rejected\].*\((?:fetch first|non-fast-forward)\)/.test(message))
    return 'The remote has commits that this branch lacks. Pull, and then push again.';
  return message;
}
