/**
 * Locals clearing for the code of one JavaScript function. Until V8 optimises a function, its frame keeps every value
 * that a variable or a temporary register last held, and with the head of a lazy seq goes every item. So before a seq
 * may be walked, the variables that no later code reads are emptied, and the registers are overwritten.
 */
import { holds } from '../node-contents';
import type { Local, Node } from '../nodes';
import type { Script } from '../emit/script';
import { isClearingPoint, Liveness } from './liveness';

/** A call takes a register for each argument, and about this many for its function and the helpers around it. */
const REGISTERS_PER_CALL = 4;

/** Code grows with each register that it overwrites, and few expressions nest deeply enough to use more than this. */
const MAX_REGISTERS = 64;

/** Passing arguments to this writes them over the caller's registers. Optimised code drops the call. */
function overwriteRegisters(): void {}

export class LocalsClearing {
  private readonly liveness: Liveness | null;
  /** These variables may hold a value on the path being emitted. A plain name is a temporary that has been used up. */
  private filled = new Set<Local | string>();
  private registersInUse = 0;
  private dirtyRegisters = 0;

  /** `rebound` has the parameters, if `recur` comes back to them. */
  constructor(body: Node, rebound: readonly Local[] | null, needsLastReads: boolean) {
    this.liveness = needsLastReads || holds(body, isClearingPoint) ? new Liveness(body, rebound) : null;
  }

  /** While this is true, variables are declared with `var`, so that they can be emptied from outside their block. */
  get isActive(): boolean {
    return this.liveness !== null && this.liveness.liveAt.size > 0;
  }

  canClear(local: Local): boolean {
    return this.isActive && local.isClearable && !this.liveness?.closedOver.has(local);
  }

  isLastRead(read: Node): boolean {
    return this.liveness !== null && !this.liveness.earlierReads.has(read);
  }

  noteFilled(variable: Local | string): void {
    if (typeof variable === 'string' ? this.isActive : this.canClear(variable)) this.filled.add(variable);
  }

  /** Keeps a temporary from being emptied, since it has been given a value that later code reads. */
  noteNeeded(name: string): void {
    this.filled.delete(name);
  }

  /** Emits the operands of one call or operation, and counts the registers that they take. */
  inOperands<Result>(count: number, emit: () => Result): Result {
    this.registersInUse += count + REGISTERS_PER_CALL;
    this.dirtyRegisters = Math.max(this.dirtyRegisters, this.registersInUse);
    const result = emit();
    this.registersInUse -= count + REGISTERS_PER_CALL;
    return result;
  }

  /** Emits paths that all start here and then meet again. */
  inBranches(branches: readonly (() => void)[]): void {
    const { filled, dirtyRegisters } = this;
    const merged = new Set<Local | string>();
    let mostDirty = 0;
    for (const emit of branches) {
      this.filled = new Set(filled);
      this.dirtyRegisters = dirtyRegisters;
      emit();
      for (const variable of this.filled) merged.add(variable);
      mostDirty = Math.max(mostDirty, this.dirtyRegisters);
    }
    this.filled = merged;
    this.dirtyRegisters = mostDirty;
  }

  /** Gives the statements that clear the frame at the node, or none if it is no point at which to clear. */
  statementsAt(node: Node, script: Script): string {
    const live = this.liveness?.liveAt.get(node);
    if (!live) return '';
    const dead = [...this.filled].filter((variable) => typeof variable === 'string' || !live.has(variable));
    for (const variable of dead) this.filled.delete(variable);
    const targets = dead.map((variable) => `${typeof variable === 'string' ? variable : variable.code}=`).join('');
    const zeros = '0,'.repeat(Math.min(this.dirtyRegisters, MAX_REGISTERS));
    this.dirtyRegisters = 0;
    return `${targets && `${targets}undefined;`}${zeros && `${script.refer(overwriteRegisters)}(${zeros});`}`;
  }
}
