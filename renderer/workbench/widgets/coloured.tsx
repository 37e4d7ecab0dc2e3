import type { JSX } from 'preact';
import { colourRuns } from '../../../interpreter/syntax/colouring';

/** Shows Clojure text in the editor's colours. The text is never read as HTML. */
export function Coloured({ text }: { text: string }): JSX.Element {
  const { runs } = colourRuns(text);
  return (
    <>
      {runs.map(({ start, colour }, at) => (
        <span style={{ color: `var(--${colour === 'plain' ? 'text' : colour})` }}>
          {text.slice(start, runs[at + 1]?.start)}
        </span>
      ))}
    </>
  );
}
