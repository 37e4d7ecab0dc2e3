/** The steps of one expansion. Each holds its form in the runtime, until it is undone. */
import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { messageOf } from '../../interpreter/base/errors';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Form, HeldForm } from '../../interpreter/protocol/insight';
import { keptWithRuntime } from '../connection/kept-with-runtime';
import type { RuntimeClient } from '../connection/runtime-client';

export interface Step extends HeldForm {
  readonly namespace: string;
  /** The sub-form that this step made, and a few words on how. */
  readonly path?: readonly number[];
  readonly title: string;
}

const Move = v.object({ path: v.optional(v.array(v.number())), isDeep: v.boolean() });
type Move = v.InferOutput<typeof Move>;

/** The moves that rebuild the steps after a reload of the page, which loses their handles. */
const Replay = v.object({ namespace: v.string(), code: v.string(), moves: v.array(Move) });
type Replay = v.InferOutput<typeof Replay>;

/** The call of a macro that the compiler would come to first. */
function firstMacro(form: Form): number[] | undefined {
  if ('text' in form) return undefined;
  if (form.macro) return [];
  for (const [at, item] of form.items.entries()) {
    const rest = firstMacro(item);
    if (rest) return [at, ...rest];
  }
  return undefined;
}

function macroAt(form: Form, [at, ...rest]: readonly number[]): string | undefined {
  if ('text' in form) return undefined;
  return at === undefined ? form.macro : macroAt(form.items[at], rest);
}

export class Stepper {
  readonly steps = signal<readonly Step[]>([]);
  readonly last = computed(() => this.steps.value.at(-1));
  readonly canStep = computed(() => this.last.value !== undefined && firstMacro(this.last.value.form) !== undefined);
  /** Why the last step could not be taken. */
  readonly problem = signal<string | undefined>(undefined);
  /** Keys may be pressed faster than the runtime answers. */
  private readonly queue = new TaskQueue();
  private replay: Replay | undefined;

  constructor(private readonly runtime: RuntimeClient) {
    computed(() => runtime.status.value.generation).subscribe(() => this.keep(0));
    const kept = keptWithRuntime('expansion', runtime, Replay, () => this.replay);
    if (kept) this.repeat(kept).catch((error: unknown) => (this.problem.value = messageOf(error)));
  }

  begin(namespace: string, code: string): Promise<void> {
    return this.queue.run(async () => {
      const held = await this.runtime.insight({ kind: 'read-form', namespace, code });
      this.keep(0);
      this.steps.value = [{ ...held, namespace, title: 'As written' }];
      this.replay = { namespace, code, moves: [] };
    });
  }

  /** Without a path, this expands the next macro or, if the move is deep, the whole form. */
  expand({ path: chosen, isDeep }: Move): Promise<void> {
    const clicked = this.last.value;
    return this.queue.run(async () => {
      const { value: last } = this.last;
      if (!last || !this.canStep.value || (chosen && last !== clicked)) return;
      const { namespace, handle, form } = last;
      const path = chosen ?? (isDeep ? [] : (firstMacro(form) ?? []));
      try {
        const held = await this.runtime.insight({ kind: 'expand', namespace, handle, path, isDeep });
        const title = isDeep && !chosen ? 'Expanded all' : `Expanded ${isDeep ? 'all of ' : ''}${macroAt(form, path)}`;
        this.keep(Infinity);
        this.steps.value = [...this.steps.value, { ...held, namespace, path, title }];
        this.replay?.moves.push({ path: chosen, isDeep });
      } catch (error) {
        this.problem.value = messageOf(error);
      }
    });
  }

  back(): Promise<void> {
    return this.queue.run(async () => this.keep(Math.max(1, this.steps.value.length - 1)));
  }

  /** Keeps the first `count` steps, and releases the rest. */
  keep(count: number): void {
    const handles = this.steps
      .peek()
      .slice(count)
      .map(({ handle }) => handle);
    this.steps.value = this.steps.peek().slice(0, count);
    this.problem.value = undefined;
    if (count === 0) this.replay = undefined;
    else this.replay?.moves.splice(count - 1);
    if (handles.length > 0) this.runtime.insight({ kind: 'release', handles }).catch(() => undefined);
  }

  private async repeat({ namespace, code, moves }: Replay): Promise<void> {
    await this.begin(namespace, code);
    for (const move of moves) await this.expand(move);
  }
}
