import { withVisibleControls } from '../../interpreter/display/text-width';
import { RESET } from './styles';

/** What follows an escape character: a control sequence, a string such as a title or a link, or a short code. */
const SEQUENCE = /^(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_]\P{Cc}*(?:[^\P{Cc}\t\r\n])?|[ -/]*[0-Z\\-~])/u;
const UNFINISHED = /^(?:\[[0-?]*[ -/]*|[\]PX^_]\P{Cc}*|[ -/]*)$/u;
const STYLE = /^\[([\d;:]*)m$/;
/** Progress bars erase within their line, and move along it. */
const WITHIN_LINE = /^\[\d*[CDGK]$/;

/** An escape sequence that has not ended within this length is taken for text, so that it cannot hold output back. */
const MAX_SEQUENCE_LENGTH = 2048;
/** A program that never resets its style would otherwise have all of them repeated with each write. */
const MAX_STYLES = 16;

function printable(text: string): string {
  return text.replace(/[^\r\b]+/g, withVisibleControls);
}

/** Lets one stream of a program set colours and redraw its line, and do nothing else to the terminal. Writes may be cut anywhere. */
export class OutputFilter {
  private held = '';
  private styles = new Set<string>();

  /** `base` is the style that the stream has until it sets one. */
  constructor(private readonly base: string) {}

  /** The result starts in the stream's style and ends in none, so other text may come between two writes. */
  pass(chunk: string): string {
    const [first, ...escaped] = (this.held + chunk).split('\x1b');
    this.held = '';
    let result = this.styled(first);
    for (const [index, piece] of escaped.entries()) {
      if (index === escaped.length - 1 && piece.length < MAX_SEQUENCE_LENGTH && UNFINISHED.test(piece)) {
        this.held = `\x1b${piece}`;
      } else {
        const sequence = SEQUENCE.exec(piece)?.[0] ?? '';
        this.adopt(STYLE.exec(sequence)?.[1]);
        if (WITHIN_LINE.test(sequence)) result += `\x1b${sequence}`;
        result += this.styled(piece.slice(sequence.length));
      }
    }
    return result;
  }

  reset(): void {
    this.held = '';
    this.styles.clear();
  }

  private adopt(style: string | undefined): void {
    if (style === undefined) return;
    if (/^0*(?:;|$)/.test(style)) this.styles.clear();
    this.styles.delete(style);
    if (!/^0*$/.test(style)) this.styles = new Set([...this.styles, style].slice(-MAX_STYLES));
  }

  private styled(text: string): string {
    if (text === '') return '';
    return [this.base, ...this.styles].map((style) => `\x1b[${style}m`).join('') + printable(text) + RESET;
  }
}
