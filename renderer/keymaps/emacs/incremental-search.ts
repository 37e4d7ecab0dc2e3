import { monaco } from '../../editor/monaco/monaco';
import { showCommandLine } from '../command-line';
import type { EmacsEditor } from './emacs-editor';

/** More marked matches than this would slow each key of a search. */
const MAX_MARKED_MATCHES = 2000;

type Direction = 'forward' | 'backward';

/** The text of the last search, which `C-s C-s` looks for again. */
let lastText = '';

/** Emacs's `C-s` and `C-r`: the point goes to a match as its text is typed. Case counts if there is a capital. */
export class IncrementalSearch {
  private readonly field = Object.assign(document.createElement('input'), { ariaLabel: 'Search', spellcheck: false });
  private readonly label = document.createElement('span');
  private readonly marks: monaco.editor.IEditorDecorationsCollection;
  private readonly origin: number;
  /** A longer text is looked for from here, so that the match grows in place. */
  private from: number;
  private match: { start: number; end: number } | undefined;
  private isFailing = false;
  private close = (): void => undefined;

  /** `pass` gets the key that ends the search by being some other command's. */
  constructor(
    private readonly target: EmacsEditor,
    private direction: Direction,
    private readonly pass: (press: KeyboardEvent) => void,
  ) {
    this.marks = target.editor.createDecorationsCollection();
    this.origin = this.from = target.point;
  }

  start(): void {
    const { field } = this;
    this.close = showCommandLine(this.target.editor, this.label, field);
    field.oninput = () => this.search();
    field.onkeydown = (press) => this.keyDown(press);
    field.onblur = () => queueMicrotask(() => this.end());
    field.focus();
    this.search();
  }

  private keyDown(press: KeyboardEvent): void {
    const { key, ctrlKey, altKey, metaKey } = press;
    const isCommand = (ctrlKey || altKey) && !press.getModifierState('AltGraph') && !/^(Control|Alt|Shift)$/.test(key);
    if (press.isComposing || metaKey || (ctrlKey && key === 'v')) return;
    if (ctrlKey && (key === 's' || key === 'r')) this.repeat(key === 's' ? 'forward' : 'backward');
    else if (ctrlKey && key === 'w') this.addWord();
    else if (ctrlKey && key === 'g') this.end(this.origin);
    else if (isCommand || /^(Enter|Escape|Arrow.*)$/.test(key)) {
      this.end();
      if (isCommand) this.pass(press);
    } else return;
    press.preventDefault();
  }

  /** After a search has failed, repeating it goes round to the text's other end. */
  private repeat(direction: Direction): void {
    const { field, match, isFailing } = this;
    const isForward = direction === 'forward';
    if (field.value === '') field.value = lastText;
    else if (direction !== this.direction) this.from = match?.start ?? this.from;
    else if (isFailing) this.from = isForward ? 0 : Infinity;
    else if (match) this.from = isForward ? match.end : match.start - 1;
    this.direction = direction;
    this.search();
  }

  private addWord(): void {
    const { field, target } = this;
    const word =
      /^[^\p{L}\p{N}\r\n]*[\p{L}\p{N}]*/u.exec(target.text.slice(this.match?.end ?? target.point))?.[0] ?? '';
    field.value += word;
    this.search();
  }

  private search(): void {
    const { target, from } = this;
    const text = this.field.value;
    const isForward = this.direction === 'forward';
    const pattern = new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), text === text.toLowerCase() ? 'gi' : 'g');
    const starts = text === '' ? [] : Array.from(target.text.matchAll(pattern), ({ index }) => index);
    const limit = from === this.origin ? from - 1 : from;
    const at = isForward ? starts.findIndex((start) => start >= from) : starts.findLastIndex((start) => start <= limit);
    this.isFailing = text !== '' && at < 0;
    if (!this.isFailing) this.match = at < 0 ? undefined : { start: starts[at], end: starts[at] + text.length };
    this.label.textContent = `${this.isFailing ? 'Failing ' : ''}I-search${isForward ? '' : ' backward'}: `;
    const first = Math.max(0, at - MAX_MARKED_MATCHES / 2);
    const marked = starts.slice(first, first + MAX_MARKED_MATCHES).map((start) => ({
      range: target.rangeOf(start, start + text.length),
      options: { className: start === starts[at] ? 'keymap-match current' : 'keymap-match' },
    }));
    this.marks.set(marked);
    const point = (isForward ? this.match?.end : this.match?.start) ?? this.origin;
    target.editor.revealRangeInCenterIfOutsideViewport(
      target.rangeOf(point, point),
      monaco.editor.ScrollType.Immediate,
    );
    target.goTo(point);
  }

  private end(point?: number): void {
    this.field.onblur = null;
    lastText = this.field.value || lastText;
    this.marks.clear();
    this.close();
    if (point !== undefined) this.target.goTo(point);
  }
}
