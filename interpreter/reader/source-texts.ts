/** The texts that locations were counted in, so that the window can find their forms after the files have changed. */
import { textId } from '../syntax/places/hash';

export interface Source {
  readonly file: string;
  /** The position of the text's first character in the file. */
  readonly line: number;
  readonly column: number;
  readonly text: string;
  /** The whole file as it was, where `text` is only a part of it. */
  readonly fileText?: string;
}

interface NamedText {
  readonly id: string;
  readonly text: string;
}

/** Nothing else may hold the text of a form that failed, and the window asks for it a moment after the failure. */
const RECENT_TEXTS = 32;

/** A text is kept for as long as any code that was read from it. */
const bySource = new WeakMap<Source, NamedText>();
const byId = new Map<string, WeakRef<NamedText>>();
const reaper = new FinalizationRegistry<string>((id) => byId.get(id)?.deref() ?? byId.delete(id));
const recent: NamedText[] = [];

/** A text in which the source's code has its own lines and columns. */
export function wholeTextOf({ line, column, text, fileText }: Source): string {
  return fileText ?? '\n'.repeat(Math.max(0, line - 1)) + ' '.repeat(Math.max(0, column - 1)) + text;
}

function register(text: string): NamedText {
  const id = textId(text);
  const known = byId.get(id)?.deref();
  if (known) return known;
  const named = { id, text };
  byId.set(id, new WeakRef(named));
  reaper.register(named, id);
  return named;
}

/** What to put in a location's `source`. */
export function sourceId(source: Source): string {
  const named = bySource.get(source) ?? register(wholeTextOf(source));
  bySource.set(source, named);
  if (!recent.includes(named) && recent.push(named) > RECENT_TEXTS) recent.shift();
  return named.id;
}

/** Null when this process has never named the text, or has let go of it. */
export function textWithId(id: string): string | null {
  return byId.get(id)?.deref()?.text ?? null;
}
