import type { Result } from 'fuzzysort';
import type { JSX } from 'preact';

/** A text with the letters that a fuzzy search matched in it marked. */
export function Highlighted({ text, match }: { text: string; match: Result | null | undefined }): JSX.Element {
  return <>{match?.target === text && match.score > 0 ? match.highlight((part) => <mark>{part}</mark>) : text}</>;
}
