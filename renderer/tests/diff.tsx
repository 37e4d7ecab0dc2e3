import type { JSX } from 'preact';
import type { DiffLine } from '../../interpreter/display/value-diff';

const LINE_LOOKS = { '-': 'missing', '+': 'surplus', '…': 'muted', ' ': '' };

/** `sides` names the text whose lines have a minus, and then the other. */
export function Diff({ lines, sides }: { lines: DiffLine[]; sides: [string, string] }): JSX.Element {
  return (
    <div class="diff" role="group" aria-label="Difference">
      <p>
        <span class="missing">− {sides[0]}</span> <span class="surplus">+ {sides[1]}</span>
      </p>
      {lines.map(({ sign, depth, text, changed = [text.length, text.length] }) => (
        <code class={LINE_LOOKS[sign]} style={{ paddingLeft: `${2 * depth + 3}ch`, textIndent: `${-2 * depth - 2}ch` }}>
          {`${sign === '…' ? ' ' : sign} ${'  '.repeat(depth)}${text.slice(0, changed[0])}`}
          <mark>{text.slice(...changed)}</mark>
          {text.slice(changed[1])}
        </code>
      ))}
    </div>
  );
}
