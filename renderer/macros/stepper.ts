/** The steps of one expansion. Each holds its form in the runtime, until it is undone. */
import { computed, signal } from '@preact/signals';
import type { Form, HeldForm } from '../../interpreter/insight-protocol';
import type { RuntimeClient } from '../connection/runtime-client';
import { messageOf } from '../workbench/errors';
import { inTurn } from '../workbench/pacing';

export interface Step extends HeldForm {
  readonly namespace: string;
  /** The sub-form that this step made, and a few words on how. */
  readonly path?: readonly number[];
  readonly title: string;
}

/** The call of a macro that the compiler would come to first. */
export function firstMacro(form: Form): number[] | undefined {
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
  private readonly inTurn = inTurn();

  constructor(private readonly runtime: RuntimeClient) {
    computed(() => runtime.status.value.generation).subscribe(() => this.keep(0));
  }

  begin(namespace: string, code: string): Promise<void> {
    return this.inTurn(async () => {
      const held = await this.runtime.insight({ kind: 'read-form', namespace, code });
      this.keep(0);
      this.steps.value = [{ ...held, namespace, title: 'As written' }];
    });
  }

  /** With no path, the next macro in turn or, if deep, the whole form. */
  expand({ path: chosen, isDeep }: { path?: number[]; isDeep: boolean }): Promise<void> {
    const clicked = this.last.value;
    return this.inTurn(async () => {
      const { value: last } = this.last;
      if (!last || !this.canStep.value || (chosen && last !== clicked)) return;
      const { namespace, handle, form } = last;
      const path = chosen ?? (isDeep ? [] : (firstMacro(form) ?? []));
      try {
        const held = await this.runtime.insight({ kind: 'expand', namespace, handle, path, isDeep });
        const title = isDeep && !chosen ? 'Expanded all' : `Expanded ${isDeep ? 'all of ' : ''}${macroAt(form, path)}`;
        this.keep(Infinity);
        this.steps.value = [...this.steps.value, { ...held, namespace, path, title }];
      } catch (error) {
        this.problem.value = messageOf(error);
      }
    });
  }

  back(): Promise<void> {
    return this.inTurn(async () => this.keep(Math.max(1, this.steps.value.length - 1)));
  }

  /** Drops and releases all but the first so many steps. */
  keep(count: number): void {
    const handles = this.steps
      .peek()
      .slice(count)
      .map(({ handle }) => handle);
    this.steps.value = this.steps.peek().slice(0, count);
    this.problem.value = undefined;
    if (handles.length > 0) this.runtime.insight({ kind: 'release', handles }).catch(() => undefined);
  }
}
