/** What live mode writes at the ends of lines. */
import type { LiveForm, LiveRun } from '../../interpreter/protocol/live';
import type { Location } from '../../interpreter/protocol/channel';
import { failureText } from '../../interpreter/display/failure-text';
import { failureSummary, fenced, oneLine } from '../evaluation/result-text';

export interface Note {
  /** A note stands after the last line of a form, or after a given line. */
  readonly at: { readonly form: Location } | { readonly line: number };
  readonly kind: 'locals' | 'output' | LiveForm['ending']['kind'];
  readonly text: string;
  /** The hover's text, in Markdown. */
  readonly hover: string;
}

function endingNote(file: string, { location, ending }: LiveForm): Note {
  const { kind } = ending;
  const at = { form: location };
  if (kind === 'value') return { at, kind, text: `=> ${oneLine(ending.text)}`, hover: fenced(ending.text, 'clojure') };
  if (kind === 'definition') {
    const text = ending.text === undefined ? `#'${ending.name}` : `${ending.name} = ${ending.text}`;
    return {
      at,
      kind: ending.text === undefined ? kind : 'value',
      text: oneLine(text),
      hover: fenced(text, 'clojure'),
    };
  }
  if (kind === 'stopped') return { at, kind, text: ending.reason, hover: ending.reason };
  const blamed = ending.failure.location;
  // In a long form, an error is best read beside its cause.
  const isInside = blamed?.file === file && blamed.line >= location.line && blamed.line <= location.endLine;
  return {
    at: isInside ? { line: blamed.line } : at,
    kind,
    text: oneLine(failureSummary(ending.failure)),
    hover: fenced(failureText(ending.failure, {}), 'text'),
  };
}

function outputNotes({ location, output }: LiveForm): Note[] {
  if (output.trim() === '') return [];
  return [{ at: { form: location }, kind: 'output', text: oneLine(output.trim()), hover: fenced(output, 'text') }];
}

/** Gives the notes in the order in which they stand on a line. */
export function notesOf(file: string, { forms, locals }: LiveRun): Note[] {
  const byLine = new Map<number, string[]>();
  for (const { line, name, text } of locals) byLine.set(line, [...(byLine.get(line) ?? []), `${name} = ${text}`]);
  const localNotes = [...byLine].map(([line, all]): Note => ({
    at: { line },
    kind: 'locals',
    text: oneLine(all.join(', ')),
    hover: fenced(all.join('\n'), 'clojure'),
  }));
  return [...localNotes, ...forms.flatMap((form) => [endingNote(file, form), ...outputNotes(form)])];
}
