/** How `lambent run` words an uncaught error. It brings the whole explainer, so it is loaded only then. */
import { isAbsolute, relative } from 'node:path';
import { isatty, WriteStream } from 'node:tty';
import { failureText } from '../display/failure-text';
import { diagnose } from '../tools/failure';
import { toThrowable } from '../values';

function shortName(file: string): string {
  const near = isAbsolute(file) ? relative(process.cwd(), file) : file;
  return near.startsWith('..') ? file : near;
}

export function uncaughtText(caught: unknown): string {
  const { failure, span } = diagnose(toThrowable(caught));
  return failureText(failure, {
    source: span?.source.text,
    columns: (isatty(2) && new WriteStream(2).columns) || undefined,
    colour: isatty(2) && !process.env.NO_COLOR,
    fileName: shortName,
  });
}
