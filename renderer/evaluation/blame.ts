import type { Failure, Location } from '../../interpreter/protocol';
import { LineIndex } from '../../interpreter/syntax/lines';
import { descendants, type Span, type Tree } from '../../interpreter/syntax/tree';

/**
 * The part of a file to mark for a failure of the code in `sent`. A place outside it dates from an earlier
 * evaluation, and lines may have moved since; so it counts only if a form still lies exactly there.
 */
export function blamedSpan(failure: Failure, file: string, tree: Tree, sent: Span): Span | undefined {
  const lines = new LineIndex(tree.text);
  const spanOf = ({ line, column, endLine, endColumn }: Location): Span => ({
    start: lines.offsetAt({ line, column }),
    end: lines.offsetAt({ line: endLine, column: endColumn }),
  });
  const isForm = ({ start, end }: Span): boolean =>
    [...descendants(tree)].some((node) => node.start === start && node.end === end);
  const span = [failure.location, ...failure.frames.map((frame) => frame.location)]
    .flatMap((location) => (location?.file === file ? spanOf(location) : []))
    .find((place) => (place.start >= sent.start && place.end <= sent.end) || isForm(place));
  if (!span || span.end > span.start) return span;
  // The end of the text, or a place with no extent, still needs a character to underline.
  const start = Math.max(0, Math.min(span.start, tree.text.trimEnd().length - 1));
  return { start, end: start + 1 };
}
