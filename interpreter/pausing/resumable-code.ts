/**
 * The code of one copy, as it is being written. All its locals and temporaries are numbered registers, so that a frame is
 * one array. Each call in which the task may pause has a number too. `$$at` is 0 while the copy runs. While it resumes,
 * `$$at` is the number of the call to go back to, and guards skip the code before that call.
 */

/** Statements, with the number of the last pausing call in them, or 0 if there is none. */
export interface Block {
  readonly code: string;
  readonly lastCall: number;
}

/** These variables hold a value for a moment, and never across a pause. */
export const SCRATCH = '$$it';
export const CALLEE = '$$fn';

const registerAt = (index: number): string => `$$${index}`;

export const isRegister = (code: string): boolean => /^\$\$\d+$/.test(code);

/** The block, skipped by a copy that resumes at a later call. */
export function skippable({ code, lastCall }: Block): string {
  return code && `if(${lastCall === 0 ? '!$$at' : `$$at<=${lastCall}`}){${code}}`;
}

function sequence(blocks: readonly Block[]): Block {
  let [skipped, code, lastCall] = ['', '', 0];
  for (const block of blocks) {
    if (block.lastCall === 0) code += block.code;
    else {
      skipped += skippable({ code, lastCall });
      ({ code, lastCall } = block);
    }
  }
  return { code: skipped + code, lastCall };
}

export class ResumableCode {
  private blocks: Block[] = [];
  private registersInUse = 0;
  private registers = 0;
  /** The most that have been in use since the innermost `withTemporaries` began. */
  private recentRegisters = 0;
  private calls = 0;
  private labels = 0;

  register(): string {
    this.registersInUse++;
    this.registers = Math.max(this.registers, this.registersInUse);
    this.recentRegisters = Math.max(this.recentRegisters, this.registersInUse);
    return registerAt(this.registersInUse - 1);
  }

  label(): string {
    return `$$L${this.labels++}`;
  }

  /** The registers that `write` takes are free again afterwards. */
  scoped<Result>(write: () => Result): Result {
    const { registersInUse } = this;
    const result = write();
    this.registersInUse = registersInUse;
    return result;
  }

  /** Like `scoped`. It also gives a statement that empties the registers, so that they keep no seq's head alive. */
  withTemporaries<Result>(write: () => Result): [Result, string] {
    const from = (this.recentRegisters = this.registersInUse);
    const result = this.scoped(write);
    const used = Array.from({ length: this.recentRegisters - from }, (_, at) => `${registerAt(from + at)}=`);
    return [result, used.length > 0 ? `${used.join('')}void 0;` : ''];
  }

  add(code: string, lastCall = 0): void {
    this.blocks.push({ code, lastCall });
  }

  /** What `write` adds, as a block of its own. */
  block(write: () => void): Block {
    const outer = this.blocks;
    const inner = (this.blocks = []);
    this.scoped(write);
    this.blocks = outer;
    return sequence(inner);
  }

  labelled(label: string, write: () => void, head = ''): void {
    const { code, lastCall } = this.block(write);
    this.add(code.includes(`break ${label};`) || head ? `${label}:${head}{${code}}` : `{${code}}`, lastCall);
  }

  branch(test: string, writeYes: () => void, writeNo = (): void => undefined): void {
    const [yes, no] = [this.block(writeYes), this.block(writeNo)];
    let condition = test;
    if (yes.lastCall > 0) condition = no.lastCall > 0 ? `$$at?$$at<=${yes.lastCall}:${test}` : `$$at||${test}`;
    else if (no.lastCall > 0) condition = `!$$at&&${test}`;
    this.add(`if(${condition}){${yes.code}}${no.code && `else{${no.code}}`}`, no.lastCall || yes.lastCall);
  }

  /** `mark` is that of the call, so that a resumed call has the same place in a stack trace. */
  pausingCall(target: string, call: string, mark: string): void {
    const number = ++this.calls;
    const result = `${target}=$$at?${mark}$$resume($$at=0):${call}`;
    this.add(`if((${result})===$$PAUSED){$$at=${number};break $$running}`, number);
  }

  /** The declaration of the copy. Its parameters are the first registers, from the one for `this`. */
  declaration(name: string, parameters: readonly string[], { code }: Block): string {
    const registers = Array.from({ length: this.registers }, (_, at) => registerAt(at));
    const head = `function ${name}(${parameters.join(',')}){var ${[SCRATCH, CALLEE, ...registers.slice(parameters.length)].join(',')}`;
    if (this.calls === 0) return `${head};${code}}`;
    const saved = ['$$at', ...registers];
    const restoring = saved.map((variable, at) => `${variable}=${SCRATCH}[${at + 1}];`).join('');
    const resuming = `if(${registers[0]}===$$PAUSED){${SCRATCH}=$$restore();${restoring}${SCRATCH}=0}`;
    return `${head},$$at=0;${resuming}$$running:{${code}return}return $$save([${name},${saved.join(',')}])}`;
  }
}
