/** Lays out what a refactoring has written as the project's formatter would. */
import { clojure } from '../../../syntax/dialects/clojure';
import { applyEdits, composeEdits, editedSpans, mapOffset, type TextEdit } from '../../../syntax/editing/edits';
import { format } from '../../../syntax/indentation/format';
import type { FormatStyle } from '../../../syntax/indentation/format-style';
import { indexAfter, parse, type Span } from '../../../syntax/tree';
import type { FileChange, Outcome } from '../refactoring';

/** The spans are in the order of the text. */
function overlapsAny(spans: readonly Span[], { start, end }: Span): boolean {
  return (spans.at(indexAfter(spans, start))?.start ?? end) < end;
}

/** The formatter's edits within the top-level forms that the spans touch. */
function formattingAround(text: string, spans: readonly Span[], style: FormatStyle): TextEdit[] {
  const formatting = format(text, clojure, style);
  if (formatting.status !== 'formatted' || formatting.text === text) return [];
  const forms = parse(text).children.filter((form) => overlapsAny(spans, form));
  const edits = formatting.rounds.reduce((earlier, round) => composeEdits(text, earlier, round), []);
  return edits.filter((edit) => overlapsAny(forms, edit) && edit.text !== text.slice(edit.start, edit.end));
}

/** Forms that were laid out by hand before keep that layout, which the refactoring has followed. */
function formattingOf({ text, edits }: FileChange, style: FormatStyle): TextEdit[] {
  if (formattingAround(text, edits, style).length > 0) return [];
  return formattingAround(applyEdits(text, edits), editedSpans(edits), style);
}

/** `inHand` is the file that the outcome's cursor is in. */
export function inTeamStyle(outcome: Outcome, inHand: string, styleOf: (file: string) => FormatStyle): Outcome {
  let { cursor } = outcome;
  const changes = outcome.changes.map((change) => {
    const formatting = formattingOf(change, styleOf(change.file));
    if (change.file === inHand && cursor !== undefined) cursor = mapOffset(cursor, formatting, 'after');
    return { ...change, edits: composeEdits(change.text, change.edits, formatting) };
  });
  return { ...outcome, changes, cursor };
}
