/**
 * The JVM's operand stack at translation time. It holds JavaScript expressions, which are folded into each other for
 * as long as that keeps their order of evaluation. Locals are `l0`…, what is on the stack between blocks is in `s0`…,
 * and the rest is in temporaries `t0`….
 */

export const enum Purity {
  /** A variable or a constant, which may be written any number of times. */
  Atom,
  /** It depends on nothing but variables, and cannot throw. */
  Pure,
  /** It reads the heap, or may throw. */
  Reads,
  /** It may run any code. */
  Writes,
}

export type Comparison = '===' | '!==' | '<' | '>=' | '>' | '<=';

/** What a block knows of an operand that it starts with. */
export interface Slot {
  /** Whether it is a long or a double. */
  readonly isWide: boolean;
  /** For an object whose constructor is yet to be called, the offset of its `new`. It is allocated at that call. */
  readonly madeAt?: number;
}

export interface Operand extends Slot {
  /** It binds as tightly as a call does, so it needs no brackets. */
  readonly code: string;
  readonly purity: Purity;
  /** A shorter way to compare it with zero, for the result of a comparison or a test. */
  readonly compared?: (comparison: Comparison) => string | undefined;
}

/** A longer expression goes into a temporary, which bounds the recursion of V8's parser. */
const MAX_EXPRESSION_LENGTH = 2000;

/** This leaves room for nested calls with 255 arguments, and bounds the work for a damaged method. */
const MAX_DEPTH = 600;

export class OperandStack {
  readonly variables = new Set<string>();
  private operands: Operand[] = [];
  private statements = '';
  private temporaries = 0;

  constructor(private readonly invalid: (problem: string) => unknown) {}

  variable(name: string): string {
    this.variables.add(name);
    return name;
  }

  startBlock(shape: readonly Slot[]): void {
    this.operands = shape.map(({ isWide, madeAt }, at) => ({
      code: this.variable(`s${at}`),
      purity: Purity.Atom,
      isWide,
      madeAt,
    }));
    this.temporaries = 0;
  }

  /** Reusing temporaries keeps frames small. */
  startInstruction(): void {
    if (this.operands.length > MAX_DEPTH) throw this.invalid(`the operand stack grows beyond ${MAX_DEPTH}`);
    if (this.operands.length === 0) this.temporaries = 0;
  }

  push(code: string, purity: Purity, isWide = false, compared?: Operand['compared']): void {
    this.operands.push({ code, purity, isWide, compared, madeAt: undefined });
    if (code.length > MAX_EXPRESSION_LENGTH && purity !== Purity.Atom) this.makeAtoms(1);
  }

  pushUnconstructed(madeAt: number): void {
    this.operands.push({ code: 'null', purity: Purity.Atom, isWide: false, madeAt });
  }

  /** Puts the constructor's result in place of the object. It gives an atom for the result if `needsAtom`. */
  construct(madeAt: number, call: string, needsAtom: boolean): string {
    const aliases = this.operands.flatMap((operand, at) => (operand.madeAt === madeAt ? [at] : []));
    const isOnTop = aliases.length === 1 && aliases[0] === this.operands.length - 1;
    if (isOnTop && !needsAtom) this.operands.pop();
    this.push(call, Purity.Writes);
    if (isOnTop && !needsAtom) return call;
    this.makeAtoms(1);
    const [made] = this.pop(1);
    for (const at of aliases) this.operands[at] = made;
    return made.code;
  }

  /** The operand that has `above` others on top of it. */
  peek(above: number): Operand {
    this.checkDepth(above + 1);
    return this.operands[this.operands.length - above - 1];
  }

  private checkDepth(count: number): void {
    if (this.operands.length < count) throw this.invalid('the operand stack runs empty');
  }

  /** The deepest comes first. */
  pop(count: number): Operand[] {
    this.checkDepth(count);
    return this.operands.splice(this.operands.length - count);
  }

  popCode(count: number): string[] {
    return this.pop(count).map(({ code }) => code);
  }

  /** Replaces operands with an expression that evaluates each of them once, in order. */
  combine(count: number, purity: Purity, isWide: boolean, write: (...codes: string[]) => string): void {
    const operands = this.pop(count);
    const combined = Math.max(purity, ...operands.map((operand) => operand.purity));
    this.push(write(...operands.map(({ code }) => code)), combined, isWide);
  }

  private save(at: number): void {
    const { code, isWide, madeAt } = this.operands[at];
    const name = this.variable(`t${this.temporaries++}`);
    this.statements += `${name}=${code};`;
    this.operands[at] = { code: name, purity: Purity.Atom, isWide, madeAt };
  }

  /** Evaluates, deepest first, the operands that the test picks. */
  private saveWhere(isPicked: (operand: Operand, at: number) => boolean): void {
    for (let at = 0; at < this.operands.length; at++) if (isPicked(this.operands[at], at)) this.save(at);
  }

  /** Turns the top operands into atoms, but for the last `spared` of them. */
  makeAtoms(count: number, spared = 0): void {
    this.checkDepth(count);
    const [from, to] = [this.operands.length - count, this.operands.length - spared];
    if (this.operands.slice(from, to).every(({ purity }) => purity === Purity.Atom)) return;
    this.saveWhere(({ purity }, at) => at < to && purity >= (at < from ? Purity.Reads : Purity.Pure));
  }

  /** Whether one of the top operands may throw, or run code. */
  mayThrow(count: number): boolean {
    return count > 0 && this.operands.slice(-count).some(({ purity }) => purity >= Purity.Reads);
  }

  /** Adds a statement, after evaluating what it could disturb. `assigned` is the local that it changes. */
  emit(statement: string, assigned?: string): void {
    this.saveWhere(({ code, purity }) => purity >= Purity.Reads || (assigned !== undefined && code.includes(assigned)));
    this.statements += `${statement};`;
  }

  /** How many operands fill so many of the JVM's slots, below the `skipped` top operands. */
  private countFor(slots: number, skipped = 0): number {
    let count = 0;
    for (let filled = 0; filled < slots; count++) {
      this.checkDepth(skipped + count + 1);
      filled += this.operands[this.operands.length - skipped - count - 1].isWide ? 2 : 1;
    }
    return count;
  }

  discard(slots: number): void {
    const evaluated = this.pop(this.countFor(slots)).filter(({ purity }) => purity >= Purity.Reads);
    for (const { code } of evaluated) this.emit(code);
  }

  /** Copies the top `slots` slots to below the `beneath` slots that are under them. */
  duplicate(slots: number, beneath: number): void {
    const count = this.countFor(slots);
    const depth = count + this.countFor(beneath, count);
    this.makeAtoms(depth);
    this.operands.splice(this.operands.length - depth, 0, ...this.operands.slice(-count));
  }

  swap(): void {
    this.makeAtoms(2);
    this.operands.push(...this.pop(2).reverse());
  }

  /**
   * Ends a block whose last instruction takes `count` operands, and puts those beneath where the next block expects
   * them. With `mustEvaluate`, the operands that are returned can no longer throw.
   */
  endBlock(count: number, mustEvaluate: boolean): { statements: string; taken: Operand[]; shape: Slot[] } {
    this.checkDepth(count);
    const kept = this.operands.length - count;
    const isInPlace = ({ code }: Operand, at: number): boolean => at < kept && code === `s${at}`;
    // The assignments below are made one by one, so nothing may still read a slot that one of them changes.
    const isDisturbed = this.operands.some((operand, at) => !isInPlace(operand, at) && /\bs\d/.test(operand.code));
    if (kept > 0 && isDisturbed) this.saveWhere((operand, at) => !isInPlace(operand, at));
    else if (mustEvaluate && this.operands.some(({ purity }, at) => at >= kept && purity >= Purity.Reads))
      this.saveWhere(({ purity }) => purity >= Purity.Reads);
    const taken = this.pop(count);
    let { statements } = this;
    this.operands.forEach((operand, at) => {
      if (!isInPlace(operand, at)) statements += `${this.variable(`s${at}`)}=${operand.code};`;
    });
    this.statements = '';
    return { statements, taken, shape: this.operands };
  }
}
