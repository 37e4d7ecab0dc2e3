/** A failure in the forms that editors read. */
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Failure, Frame, Location, Thrown } from '../../../interpreter/protocol/channel';
import { isInFile } from '../../../interpreter/protocol/location';
import type { Dictionary } from '../../runtimes/nrepl/bencode';

export const urlOf = (file: string): string =>
  `${file.includes('!/') ? 'jar:' : ''}file:${pathToFileURL(file).pathname}`;

const ACTIVITIES = {
  'read-source': 'Syntax error reading source',
  'compile-syntax-check': 'Syntax error compiling',
  'macro-syntax-check': 'Syntax error macroexpanding',
  macroexpansion: 'Unexpected error macroexpanding',
};

const adviceOf = ({ message, original, hint }: Thrown): string => [original && message, hint].filter(Boolean).join(' ');

function headlineOf({ className, phase, location, frames }: Failure): string {
  const { file = 'REPL', line = 1, column = 1 }: Partial<Location> = location ?? {};
  if (phase) return `${ACTIVITIES[phase]} at (${file}:${line}:${column}).`;
  return `Execution error (${className.replace(/.*\./, '')}) at ${frames[0]?.name ?? 'user/eval'} (${basename(file)}:${line}).`;
}

/** Editors read the place from the first line, which is worded as Clojure words it. */
export function errorText(failure: Failure): string {
  const { message, original, causes = [] } = failure;
  const advice = adviceOf(failure);
  const causeLines = causes.map((cause) => `Caused by: ${cause.className}: ${cause.original || cause.message}`);
  return `${[headlineOf(failure), original || message, ...causeLines, ...(advice ? [`hint: ${advice}`] : [])].join('\n')}\n`;
}

function frameOf({ name, location }: Frame): Dictionary {
  const [, ns, fn] = /^(.*?)\/(.*)$/.exec(name) ?? [];
  const isJava = ns === undefined;
  return {
    name,
    type: isJava ? 'java' : 'clj',
    flags: [isJava ? 'java' : 'clj', ...(location.file.includes('!/') ? [] : ['project'])],
    class: ns ?? name.replace(/\.[^.]*$/, ''),
    method: isJava ? name.replace(/.*\./, '') : 'invoke',
    ns,
    fn,
    var: isJava ? undefined : `${ns}/${fn.replace(/\/.*/, '')}`,
    file: basename(location.file),
    'file-url': isInFile(location) ? urlOf(location.file) : undefined,
    line: location.line,
  };
}

/** Gives a reply for each exception of the chain, as CIDER's error buffer and Calva's stack trace show them. */
export function causesOf(failure: Failure): Dictionary[] {
  return [failure, ...(failure.causes ?? [])].map((thrown) => {
    const { className, message, original, data, location } = thrown;
    const own = thrown === failure ? failure.frames : [];
    const frames = own.length === 0 && location ? [{ name: 'user/eval', location }] : own;
    return {
      class: className,
      message: original || message,
      triage: adviceOf(thrown) || undefined,
      data,
      phase: thrown === failure ? failure.phase : undefined,
      stacktrace: frames.map(frameOf),
    };
  });
}
