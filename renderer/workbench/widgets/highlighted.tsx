import type { Result } from 'fuzzysort';
import type { JSX } from 'preact';

/** Shows a text, and marks the letters that a fuzzy search matched in it. */
export function Highlighted({ text, match }: { text: string; match: Result | null | undefined }): JSX.Element {
  return <>{match?.target === text && match.score > 0 ? match.highlight((part) => <mark>{part}</mark>) : text}</>;
}
