import type { JSX } from 'preact';
import { colourRuns } from '../../../interpreter/syntax/colouring';

/** Clojure text in the editor's colours. It is only ever text, whatever it holds. */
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
