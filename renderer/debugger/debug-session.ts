import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Motion, StepView } from '../../interpreter/protocol/debugger';
import type { Evaluator, Source } from '../evaluation/evaluator';
import { failureSummary } from '../evaluation/result-text';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Workbench } from '../workbench/workbench';
import { Findings } from './findings';

export const PANE = 'debugger';

const NOWHERE: Partial<Record<Motion['to'], string>> = {
  next: 'There is no such step later in the recording.',
  previous: 'There is no such step earlier in the recording.',
  exception: 'No exception was recorded.',
  line: 'The recording never reaches this line.',
};

export interface StepEvaluation {
  readonly code: string;
  readonly kind: 'running' | 'value' | 'error';
  readonly text: string;
}

/** Knows which step of the runtime's recording the window shows. */
export class DebugSession {
  readonly view = signal<StepView | undefined>(undefined);
  readonly evaluation = signal<StepEvaluation | undefined>(undefined);
  readonly isPaused: ReadonlySignal<boolean>;
  /** This is true from a run's first pause until its end. */
  readonly isLive = signal(false);
  readonly findings: Findings;
  private readonly queue = new TaskQueue();
  private wantedStep: number | undefined;
  private pauses = 0;

  constructor(
    private readonly workbench: Workbench,
    private readonly evaluator: Evaluator,
  ) {
    const { runtime, notices } = workbench;
    const state = computed(() => runtime.status.value.state);
    this.findings = new Findings(workbench, this.view);
    this.isPaused = computed(() => state.value === 'paused');
    // A recording goes with its runtime, also when no other takes that one's place.
    computed(() => runtime.can('debug') && runtime.status.value.generation).subscribe(() => this.clear());
    state.subscribe((now) => notices.attempt(() => this.follow(now)));
  }

  async debug(source: Source): Promise<void> {
    const { notices } = this.workbench;
    if (this.isLive.value) return notices.mention('Another run is in the debugger. Continue it or stop it first.');
    const { pauses } = this;
    const status = (await this.evaluator.evaluate(source, 'record'))?.status;
    if (this.pauses > pauses) return;
    await this.move({ to: 'step' }, 0);
    const view = this.view.value;
    if (view) {
      if (status === 'failed' && view.exceptions) await this.move({ to: 'exception' });
      else if (status === 'interrupted') await this.move({ to: 'end' });
      this.workbench.layout.show(PANE);
    } else if (status === 'done') {
      notices.show('info', 'A definition has no steps. Debug a form that calls it, or set a breakpoint in it.');
    }
  }

  /** Moves are queued, so that each starts where the one before ended. */
  move(motion: Motion, from?: number): Promise<void> {
    return this.queue.run(() => this.moveNow(motion, from));
  }

  /** A drag of the slider asks faster than answers come, so only the latest step is fetched. */
  seek(step: number): Promise<void> {
    this.wantedStep = step;
    return this.queue.run(async () => {
      const { wantedStep } = this;
      this.wantedStep = undefined;
      if (wantedStep !== undefined) await this.moveNow({ to: 'step' }, wantedStep);
    });
  }

  async resume(): Promise<void> {
    await this.workbench.runtime.debug({ kind: 'continue' });
  }

  async evaluateAtStep(code: string): Promise<void> {
    const view = this.view.value;
    if (!view || code.trim() === '') return;
    const started: StepEvaluation = { code, kind: 'running', text: 'Running…' };
    this.evaluation.value = started;
    let text = '';
    const outcome = await this.workbench.runtime.evaluate(
      { code, mode: 'editor', namespace: view.namespace, debug: view.step },
      (value) => (text = value),
    );
    if (this.evaluation.value !== started) return;
    if (outcome.status === 'done') this.evaluation.value = { code, kind: 'value', text };
    else {
      const problem = outcome.status === 'failed' ? failureSummary(outcome.failure) : 'Stopped';
      this.evaluation.value = { code, kind: 'error', text: problem };
    }
  }

  async showThread(id: number): Promise<void> {
    await this.workbench.runtime.debug({ kind: 'show-thread', id });
    await this.move({ to: 'pause' });
    this.workbench.layout.show(PANE);
  }

  /** Shows the call that a mark has recorded, and tells whether it could. */
  async showRecorded(id: number): Promise<boolean> {
    const step = await this.workbench.runtime.debug({ kind: 'show-recorded', id });
    if (step === null) return false;
    await this.move({ to: 'step' }, step);
    const call = this.view.value?.calls.find(({ isCurrent }) => isCurrent);
    if (call?.ending?.kind === 'threw') await this.move({ to: 'exception' });
    this.workbench.layout.show(PANE);
    return true;
  }

  /** Each paused thread is stopped, since nothing would show that it waits. */
  async close(): Promise<void> {
    const { runtime } = this.workbench;
    this.clear();
    if (runtime.can('debug')) await runtime.debug({ kind: 'close' });
  }

  private clear(): void {
    batch(() => {
      this.isLive.value = false;
      this.view.value = this.evaluation.value = undefined;
    });
  }

  private async follow(state: string): Promise<void> {
    const hasEnded = state === 'idle' && this.isLive.peek();
    if (state !== 'paused' && !hasEnded) return;
    this.isLive.value = !hasEnded;
    this.pauses++;
    await this.move({ to: 'pause' });
    if (!hasEnded) this.workbench.layout.show(PANE);
  }

  private async moveNow(motion: Motion, from = this.view.peek()?.step ?? 0): Promise<void> {
    const { runtime, notices } = this.workbench;
    const answer = await runtime.debug({ kind: 'move', from, motion });
    if (answer === 'nowhere') return notices.mention(NOWHERE[motion.to] ?? '');
    if (answer === 'resumed') return;
    batch(() => {
      this.view.value = answer === 'no-recording' ? undefined : answer;
      this.evaluation.value = undefined;
    });
  }
}
