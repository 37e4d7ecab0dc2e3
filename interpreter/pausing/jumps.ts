/**
 * `break`, `continue` and `return` in a copy. A pause leaves a `try` without running its `finally`, and may come in the
 * `finally` itself. So a copy has no `finally`: a jump notes where it was going, and goes on there after the cleanup.
 */
import type { ResumableCode } from './resumable-code';

export interface JumpTarget {
  /** The labels that the source gives it. */
  readonly names: readonly string[];
  readonly kind: 'loop' | 'switch' | 'block';
  readonly breakLabel: string;
  readonly continueLabel?: string;
}

interface Cleanup {
  readonly kind: 'cleanup';
  readonly breakLabel: string;
  /** The register that says how the body ended: 0 by itself, or else the number of one of the `exits`, from 1. */
  readonly ending: string;
  /** The register for what it returned or threw. */
  readonly outcome: string;
  readonly exits: (() => void)[];
}

export class Jumps {
  /** The statements around the one that is being written, outermost first. */
  private readonly enclosing: (JumpTarget | Cleanup)[] = [];

  constructor(private readonly code: ResumableCode) {}

  within(target: JumpTarget | Cleanup, write: () => void): void {
    this.enclosing.push(target);
    write();
    this.enclosing.pop();
  }

  jump(keyword: 'break' | 'continue', name: string | undefined): void {
    const target = this.enclosing.findLast((each): each is JumpTarget => {
      if (each.kind === 'cleanup') return false;
      if (name !== undefined) return each.names.includes(name);
      return each.kind === 'loop' || (each.kind === 'switch' && keyword === 'break');
    });
    if (!target) throw new Error(`A ${keyword} has no target.`);
    const cleanup = this.innermostCleanup(this.enclosing.indexOf(target));
    if (cleanup) this.leaveThrough(cleanup, () => this.jump(keyword, name));
    else this.code.add(`break ${keyword === 'break' ? target.breakLabel : target.continueLabel};`);
  }

  return(value: string): void {
    const cleanup = this.innermostCleanup(0);
    if (!cleanup) return this.code.add(`return ${value};`);
    this.code.add(`${cleanup.outcome}=${value};`);
    this.leaveThrough(cleanup, () => this.return(cleanup.outcome));
  }

  withCleanup(writeBody: () => void, writeCleanup: () => void): void {
    const { code } = this;
    const [breakLabel, ending, outcome] = [code.label(), code.register(), code.register()];
    const exits = [(): void => code.add(`throw ${outcome};`)];
    code.add(`${ending}=0;`);
    const body = code.block(() => this.within({ kind: 'cleanup', breakLabel, ending, outcome, exits }, writeBody));
    code.add(`${breakLabel}:try{${body.code}}catch($$caught){${ending}=1;${outcome}=$$caught}`, body.lastCall);
    writeCleanup();
    exits.forEach((exit, at) => code.branch(`${ending}===${at + 1}`, exit));
  }

  private innermostCleanup(from: number): Cleanup | undefined {
    return this.enclosing.slice(from).findLast((each) => each.kind === 'cleanup');
  }

  private leaveThrough({ ending, exits, breakLabel }: Cleanup, goOn: () => void): void {
    this.code.add(`${ending}=${exits.push(goOn)};break ${breakLabel};`);
  }
}
