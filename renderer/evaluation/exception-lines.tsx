import type { JSX } from 'preact';
import type { Thrown } from '../../interpreter/protocol/channel';

/** Shows one exception of a chain of causes. */
export function ExceptionLines({ thrown, lead = '' }: { thrown: Thrown; lead?: string }): JSX.Element {
  const { className, message, hint, data } = thrown;
  return (
    <>
      <p class="missing">{lead + (message || className)}</p>
      {hint && <p>{hint}</p>}
      <code class="muted">{[className, data].join(' ')}</code>
    </>
  );
}
