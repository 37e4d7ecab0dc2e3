/**
 * A writer that chooses line breaks, after Waters's XP. Text waits in a queue from the first optional break onwards.
 * Whenever the queue outgrows the line, the breaks at its head are decided.
 */
import { implement, invokeMethod, type Value, Writer, writeTo } from '../../values';

export type BreakKind = 'linear' | 'fill' | 'miser' | 'mandatory';
export type IndentBase = 'block' | 'current';

export interface Delimiters {
  readonly prefix?: string;
  readonly perLinePrefix?: string;
  readonly suffix?: string;
}

class Block {
  startColumn = 0;
  indent = 0;
  /** This is true once a line has been broken anywhere inside the block. */
  isBroken = false;
  /** This is true if a line has been broken inside a child since the block's own last break. */
  hasBrokenChild = false;

  constructor(
    readonly parent: Block | null,
    readonly delimiters: Delimiters,
  ) {}

  isInside(other: Block): boolean {
    return this.parent !== null && (this.parent === other || this.parent.isInside(other));
  }
}

interface Break {
  readonly type: 'break';
  readonly kind: BreakKind;
  readonly block: Block;
}

type Token =
  | Break
  | { readonly type: 'text'; readonly text: string; readonly space: string }
  | { readonly type: 'open' | 'close'; readonly block: Block }
  | { readonly type: 'indent'; readonly block: Block; readonly base: IndentBase; readonly offset: number };

export class PrettyWriter extends Writer {
  static {
    implement(this, 'clojure.pprint.PrettyWriter', 'Writer');
  }

  /** The column counts only text that has left the queue. */
  column = 0;
  private block = new Block(null, {});
  private hasSeenBreak = false;
  private queue: Token[] = [];
  /** Each offset is the width of the tokens before one in the queue. The last is the width of them all. */
  private offsets = [0];
  /** This white space is dropped if a line break comes next. */
  private heldSpace = '';

  constructor(
    private readonly target: Value,
    readonly margin: number,
    private readonly miserWidth: number | null,
  ) {
    super();
  }

  writeText(text: string): void {
    const lastBreak = text.lastIndexOf('\n');
    if (lastBreak >= 0) this.writeWholeLines(text.slice(0, lastBreak).split('\n'));
    const line = text.slice(lastBreak + 1);
    const trimmed = line.trimEnd();
    if (lastBreak < 0 || line !== '')
      this.add({ type: 'text', text: trimmed, space: line.slice(trimmed.length) }, line.length);
  }

  openBlock(delimiters: Delimiters): void {
    this.block = new Block(this.block, delimiters);
    this.add({ type: 'open', block: this.block }, delimiters.prefix?.length ?? 0);
  }

  closeBlock(): void {
    const { block } = this;
    this.add({ type: 'close', block }, block.delimiters.suffix?.length ?? 0);
    this.block = block.parent ?? block;
  }

  lineBreak(kind: BreakKind): void {
    this.hasSeenBreak = true;
    this.add({ type: 'break', kind, block: this.block }, 0);
  }

  indent(base: IndentBase, offset: number): void {
    this.add({ type: 'indent', block: this.block, base, offset }, 0);
  }

  /** Writes the whole queue, which must fit on the line. */
  drain(): void {
    this.emitRange(0, this.queue.length);
    this.discard(this.queue.length);
    this.releaseSpace();
  }

  override flush(): void {
    this.drain();
    if (this.target instanceof Writer) this.target.flush();
    else invokeMethod(this.target, 'flush');
  }

  private writeWholeLines([firstLine, ...others]: string[]): void {
    this.add({ type: 'text', text: firstLine, space: '' }, firstLine.length);
    this.drain();
    this.send('\n');
    for (const line of others) this.send(`${line}\n`);
  }

  private add(token: Token, width: number): void {
    if (!this.hasSeenBreak) return this.emit(token);
    this.offsets.push(this.offsets[this.queue.length] + width);
    this.queue.push(token);
    let head = 0;
    while (!this.fits(head, this.queue.length)) {
      const decided = this.decide(head, this.queue.length);
      if (decided === head) break;
      head = decided;
    }
    if (head > 0) this.discard(head);
  }

  private discard(tokens: number): void {
    this.queue = this.queue.slice(tokens);
    this.offsets = this.offsets.slice(tokens);
  }

  private fits(from: number, to: number): boolean {
    return this.column + this.offsets[to] - this.offsets[from] < this.margin;
  }

  /** Finds the index of the first break in the range that passes the test, or else gives the end of the range. */
  private findBreak(from: number, to: number, test: (found: Break) => boolean): number {
    for (let at = from; at < to; at++) {
      const token = this.queue[at];
      if (token.type === 'break' && test(token)) return at;
    }
    return to;
  }

  /** Writes as much of the range as can be decided, and returns where that ends. */
  private decide(from: number, to: number): number {
    const at = this.findBreak(from, to, () => true);
    this.emitRange(from, at);
    const candidate = this.queue[at];
    if (at === to || candidate.type !== 'break') return to;
    const sectionEnd = this.findBreak(at + 1, to, ({ block }) => candidate.block.isInside(block));
    const isTaken = this.shouldBreak(candidate, at + 1, sectionEnd);
    if (isTaken) this.startLine(candidate.block);
    if (this.fits(at + 1, to)) return isTaken ? at + 1 : at;
    const decided = this.decide(at + 1, sectionEnd);
    if (decided > at + 1) return decided;
    this.emitRange(at + 1, sectionEnd);
    return sectionEnd;
  }

  /** The range is the break's section: what follows it, up to the next break of an enclosing block. */
  private shouldBreak({ kind, block }: Break, from: number, to: number): boolean {
    const isOverfull = block.isBroken || !this.fits(from, to);
    const isCramped = this.miserWidth !== null && block.startColumn >= this.margin - this.miserWidth;
    switch (kind) {
      case 'mandatory':
        return true;
      case 'linear':
        return isOverfull;
      case 'miser':
        return isOverfull && isCramped;
      case 'fill': {
        const itemEnd = this.findBreak(from, to, (other) => other.block === block);
        return block.hasBrokenChild || !this.fits(from, itemEnd) || (isOverfull && isCramped);
      }
    }
  }

  private emitRange(from: number, to: number): void {
    for (let at = from; at < to; at++) this.emit(this.queue[at]);
  }

  private emit(token: Token): void {
    if (token.type === 'break' && (token.kind === 'mandatory' || (token.kind !== 'fill' && token.block.isBroken))) {
      return this.startLine(token.block);
    }
    this.releaseSpace();
    if (token.type === 'text') {
      this.send(token.text);
      this.heldSpace = token.space;
    } else if (token.type === 'open') {
      this.send(token.block.delimiters.prefix ?? '');
      token.block.startColumn = token.block.indent = this.column;
    } else if (token.type === 'close') this.send(token.block.delimiters.suffix ?? '');
    else if (token.type === 'indent') {
      token.block.indent = token.offset + (token.base === 'block' ? token.block.startColumn : this.column);
    }
  }

  private startLine(block: Block): void {
    this.heldSpace = '';
    this.send(`\n${(block.delimiters.perLinePrefix ?? '').padEnd(block.indent)}`);
    block.isBroken = true;
    block.hasBrokenChild = false;
    for (let outer = block.parent; outer !== null; outer = outer.parent) outer.isBroken = outer.hasBrokenChild = true;
  }

  private releaseSpace(): void {
    this.send(this.heldSpace);
    this.heldSpace = '';
  }

  private send(text: string): void {
    if (text === '') return;
    const lastBreak = text.lastIndexOf('\n');
    this.column = lastBreak < 0 ? this.column + text.length : text.length - lastBreak - 1;
    writeTo(this.target, text);
  }
}
