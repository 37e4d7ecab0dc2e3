/** The methods of `CompletionStage`. Each has three forms: in the completing task, in the common pool, and in an executor. */
import { cast, forwarded, type Implementation, invokeMethod, provide, type Value } from '../../../values';
import { callerOf } from '../../util/function';
import { COMMON_POOL } from '../executors/fork-join';
import { CompletableFuture, type Reaction, stepAsync } from './completable-future';
import { type Outcome, outcomeOf } from './future';

/** When a stage with two sources reacts, and to which of their outcomes. */
type Trigger = (source: CompletableFuture, other: CompletableFuture, reaction: Reaction) => void;

const ALONE: Trigger = (source, _, reaction) => source.react(reaction);

const BOTH: Trigger = (source, other, reaction) => {
  let left = 2;
  const countDown: Reaction = (latest) => {
    const first = source.outcome ?? latest;
    return --left > 0 ? null : reaction(!first.failure && other.outcome?.failure ? other.outcome : first);
  };
  source.react(countDown);
  other.react(countDown);
};

const EITHER: Trigger = (source, other, reaction) => {
  let hasFired = false;
  const fireOnce: Reaction = (outcome) => (hasFired ? null : ((hasFired = true), reaction(outcome)));
  source.react(fireOnce);
  if (!hasFired) other.react(fireOnce);
};

interface Stage {
  /** The type of its function. */
  readonly takes: string;
  readonly trigger?: Trigger;
  /** The outcomes that its function sees, by default the successes. The others are passed on. */
  readonly sees?: 'failures' | 'all';
  /** Its function gives another stage, whose outcome is taken. */
  readonly composes?: boolean;
  readonly step: (f: Value, outcome: Outcome, second: Value) => Value;
}

const apply: Stage['step'] = (f, { value }) => callerOf(f, 'apply')(value);
const accept: Stage['step'] = (f, { value }) => (callerOf(f, 'accept')(value), null);
const run: Stage['step'] = (f) => (callerOf(f, 'run')(), null);
const recover: Stage['step'] = (f, { failure }) => callerOf(f, 'apply')(failure);

/** The source's failure wins over one of the function's own. */
const observe: Stage['step'] = (f, { value, failure }) => {
  const own = outcomeOf(() => callerOf(f, 'accept')(value, failure)).failure;
  if (own && failure && own !== failure) failure.suppressed.push(own);
  if (failure ?? own) throw failure ?? own;
  return value;
};

const STAGES: Readonly<Record<string, Stage>> = {
  thenApply: { takes: 'Function', step: apply },
  thenAccept: { takes: 'Consumer', step: accept },
  thenRun: { takes: 'Runnable', step: run },
  thenCompose: { takes: 'Function', composes: true, step: apply },
  thenCombine: {
    takes: 'BiFunction',
    trigger: BOTH,
    step: (f, { value }, second) => callerOf(f, 'apply')(value, second),
  },
  thenAcceptBoth: {
    takes: 'BiConsumer',
    trigger: BOTH,
    step: (f, { value }, second) => (callerOf(f, 'accept')(value, second), null),
  },
  runAfterBoth: { takes: 'Runnable', trigger: BOTH, step: run },
  applyToEither: { takes: 'Function', trigger: EITHER, step: apply },
  acceptEither: { takes: 'Consumer', trigger: EITHER, step: accept },
  runAfterEither: { takes: 'Runnable', trigger: EITHER, step: run },
  handle: { takes: 'BiFunction', sees: 'all', step: (f, { value, failure }) => callerOf(f, 'apply')(value, failure) },
  whenComplete: { takes: 'BiConsumer', sees: 'all', step: observe },
  exceptionally: { takes: 'Function', sees: 'failures', step: recover },
  exceptionallyCompose: { takes: 'Function', sees: 'failures', composes: true, step: recover },
};

const futureOf = (stage: Value): CompletableFuture =>
  cast(stage instanceof CompletableFuture ? stage : invokeMethod(stage, 'toCompletableFuture'), CompletableFuture);

/** Settles `target` as `source` is or will be. */
function relay(source: CompletableFuture, target: CompletableFuture): CompletableFuture | null {
  if (source.outcome) return target.resolveStep(source.outcome);
  source.react((outcome) => target.resolveStep(outcome));
  return null;
}

function addStage(stage: Stage, source: CompletableFuture, other: CompletableFuture, f: Value, executor: Value): Value {
  const next = cast(invokeMethod(source, 'newIncompleteFuture'), CompletableFuture);
  const step = (outcome: Outcome): CompletableFuture | null => {
    const result = outcomeOf(() => {
      const value = stage.step(f, outcome, other.outcome?.value ?? null);
      return stage.composes ? futureOf(value) : value;
    });
    return stage.composes && !result.failure ? relay(futureOf(result.value), next) : next.resolveStep(result);
  };
  (stage.trigger ?? ALONE)(source, other, (outcome) => {
    if (next.outcome) return null;
    if (outcome.failure ? !stage.sees : stage.sees === 'failures') return next.resolveStep(outcome);
    if (executor === null) return step(outcome);
    const handing = outcomeOf(() => (stepAsync(next, executor, () => step(outcome)), null));
    return handing.failure ? next.resolveStep(handing) : null;
  });
  return next;
}

function stageMethods(): Record<string, Implementation> {
  const methods: Record<string, Implementation> = {};
  for (const [name, stage] of Object.entries(STAGES)) {
    const parameters = stage.trigger ? `CompletionStage, ${stage.takes}` : stage.takes;
    const method =
      (defaultExecutor: Value) =>
      (source: CompletableFuture, ...args: Value[]): Value => {
        const [other, f, executor = defaultExecutor] = stage.trigger ? args : [source, ...args];
        return addStage(stage, source, futureOf(other), f, executor);
      };
    methods[`${name}(${parameters})`] = method(null);
    methods[`${name}Async(${parameters})`] = methods[`${name}Async(${parameters}, Executor)`] = method(COMMON_POOL);
  }
  return methods;
}

provide('CompletionStage', () => ({ methods: forwarded('toCompletableFuture()', ...Object.keys(stageMethods())) }));
provide('CompletableFuture', () => ({ methods: stageMethods() }));
