import type { Pos } from '@replit/codemirror-vim-core';
import { monaco } from '../../editor/monaco/monaco';
import { showCommandLine } from '../command-line';
import { VimText } from './vim-text';

const { EditorOption, ScrollType } = monaco.editor;
/** More marked matches than this would slow each key of a search. */
const MAX_MARKED_MATCHES = 2000;

interface PromptOptions {
  readonly value?: string;
  /** Gives true if it has dealt with the key. `close` with a text sets the field's text instead. */
  onKeyDown?(event: KeyboardEvent, text: string, close: (text?: string) => void): boolean | undefined;
  onKeyUp?(event: Event, text: string, close: (text?: string) => void): void;
}

/** What the Vim engine knows of the screen: scrolling, the command line and marked matches. Columns stand for pixels. */
export class VimView extends VimText {
  private readonly matches = this.editor.createDecorationsCollection();

  defaultTextHeight(): number {
    return this.editor.getOption(EditorOption.lineHeight);
  }

  getScrollInfo(): { left: number; top: number; clientHeight: number } {
    const { editor } = this;
    return { left: editor.getScrollLeft(), top: editor.getScrollTop(), clientHeight: editor.getLayoutInfo().height };
  }

  scrollTo(left: number | null, top: number | null): void {
    this.editor.setScrollPosition({ scrollLeft: left ?? undefined, scrollTop: top ?? undefined }, ScrollType.Immediate);
  }

  scrollIntoView(pos?: Pos): void {
    if (pos && this.postponed.length === 0)
      this.editor.revealPositionInCenterIfOutsideViewport(this.positionOf(pos), ScrollType.Immediate);
  }

  charCoords(pos: Pos): { left: number; top: number; bottom: number } {
    const { lineNumber, column } = this.positionOf(pos);
    const top = this.editor.getTopForPosition(lineNumber, column);
    return { left: pos.ch, top, bottom: top + this.defaultTextHeight() };
  }

  coordsChar({ left, top }: { left: number; top: number }): Pos {
    let [low, high] = [0, this.lastLine()];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.editor.getTopForLineNumber(middle + 1) <= top) low = middle;
      else high = middle - 1;
    }
    return this.clipPos({ line: low, ch: left });
  }

  /** A fold counts as one line. Monaco gives the lines in it the height of its first. */
  findPosV(from: Pos, amount: number, unit: 'line' | 'page', column = from.ch): Pos & { hitSide: boolean } {
    const pageLines = Math.max(1, Math.floor(this.getScrollInfo().clientHeight / this.defaultTextHeight()) - 2);
    const isHidden = (line: number): boolean =>
      line > 0 && this.editor.getTopForLineNumber(line + 1) < this.editor.getBottomForLineNumber(line);
    let { line } = from;
    let left = Math.abs(amount) * (unit === 'page' ? pageLines : 1);
    for (
      let next = line + Math.sign(amount);
      left > 0 && next >= 0 && next <= this.lastLine();
      next += Math.sign(amount)
    ) {
      if (isHidden(next)) continue;
      line = next;
      left--;
    }
    return { ...this.clipPos({ line, ch: Math.max(0, column) }), hitSide: line === from.line };
  }

  addOverlay({ query }: { query: RegExp }): void {
    if (this.editor.getModel() !== this.model) return;
    const found = this.model.findMatches(query.source, false, true, !query.ignoreCase, null, false, MAX_MARKED_MATCHES);
    this.matches.set(found.map(({ range }) => ({ range, options: { className: 'keymap-match' } })));
  }

  removeOverlay(): void {
    this.matches.clear();
  }

  focus(): void {
    this.editor.focus();
  }

  /** `content` is the engine's own, and has a field unless it is only a message. */
  openDialog(content: HTMLElement, accept: ((text: string) => void) | undefined, options: PromptOptions): () => void {
    const field = content.querySelector('input');
    const remove = showCommandLine(this.editor, content);
    if (!field) return remove;
    const close = (text?: string): void => {
      if (text !== undefined) field.value = text;
      else {
        field.onblur = null;
        remove();
      }
    };
    field.ariaLabel = 'Vim command';
    field.value = options.value ?? '';
    field.onkeydown = (event) => {
      if (event.isComposing || options.onKeyDown?.(event, field.value, close) || event.key !== 'Enter') return;
      event.preventDefault();
      close();
      accept?.(field.value);
    };
    field.onkeyup = (event) => options.onKeyUp?.(event, field.value, close);
    field.onblur = () => {
      // Leaving the window for a moment should not lose what has been typed.
      if (!document.hasFocus()) return;
      field.onblur = null;
      queueMicrotask(() => options.onKeyDown?.(new KeyboardEvent('keydown', { key: 'Escape' }), field.value, close));
    };
    field.focus();
    return close;
  }
}
