/** The arguments of a `cl-format` call, and one directive's view of them. */
import { count, exception, first, rest, seq, textOf, toInt, type Value } from '../../values';
import type { Directive } from './format-parser';

/** This is a position in a list of arguments. The list may be endless, and directives can go back in it. */
export class FormatArguments {
  position = 0;
  private readonly seen: Value[] = [];
  private unseen: Value;

  constructor(items: Value) {
    this.unseen = items;
  }

  isExhausted(): boolean {
    return this.position >= this.seen.length && seq(this.unseen) === null;
  }

  remaining(): number {
    return this.seen.length - this.position + count(seq(this.unseen));
  }

  take(): Value {
    if (this.isExhausted()) throw exception('Exception', 'Not enough arguments for format definition');
    if (this.position === this.seen.length) {
      this.seen.push(first(this.unseen));
      this.unseen = rest(this.unseen);
    }
    return this.seen[this.position++];
  }

  moveTo(position: number): void {
    this.position = Math.max(0, Math.min(position, this.position));
    while (this.position < position && !this.isExhausted()) this.take();
  }
}

/** A call is a directive whose `v` and `#` parameters have been filled in. */
export class Call {
  readonly colon: boolean;
  readonly at: boolean;

  /** `outer` holds the sublists that an enclosing `~:{` has still to go through. */
  private constructor(
    readonly directive: Directive,
    readonly args: FormatArguments,
    readonly outer: FormatArguments,
    private readonly parameters: readonly Value[],
  ) {
    this.colon = directive.colon;
    this.at = directive.at;
  }

  /** The parameters are taken here, since that may realise a lazy seq and a task cannot pause in a constructor. */
  static of(directive: Directive, args: FormatArguments, outer: FormatArguments): Call {
    const parameters = directive.parameters.map((parameter) => {
      if (parameter === '#') return args.remaining();
      return parameter === 'v' ? args.take() : parameter;
    });
    return new Call(directive, args, outer, parameters);
  }

  number(index: number): number | null {
    const parameter = this.parameters[index] ?? null;
    return parameter === null ? null : toInt(parameter);
  }

  character(index: number): string | null {
    const parameter = this.parameters[index] ?? null;
    return parameter === null ? null : textOf(parameter);
  }
}
