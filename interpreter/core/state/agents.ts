import { TaskPool } from '../../java/concurrent/executors/task-pool';
import { outcomeOf } from '../../java/concurrent/futures/future';
import { Fifo } from '../../java/lang/threads/fifo';
import { synchronized } from '../../java/lang/threads/monitor';
import { noteFailureRead, noteUnreadFailure } from '../../java/lang/threads/unread-failures';
import { nameOf, throwIfInterrupted, waitOn } from '../../java/lang/threads/wait-queues';
import {
  applyTo,
  ARef,
  asFn,
  type BindingFrame,
  cast,
  cons,
  coreVar,
  currentFrame,
  exception,
  get,
  hashMapOf,
  illegalState,
  implement,
  type ISeq,
  isStoppingAll,
  isTruthy,
  keyword,
  lambda,
  list,
  provide,
  TaskLocal,
  type Throwable,
  toArray,
  toDouble,
  toThrowable,
  Interrupt,
  type Value,
  WaitList,
  withBindings,
} from '../../values';
import { defn } from '../declare';
import { agentPools, shutDownAgentPools, startJob } from './agent-pools';
import { configure } from './references';
import { runningTransaction } from './transaction';

interface Action {
  readonly f: Value;
  readonly args: ISeq | null;
  readonly executor: Value;
  readonly frame: BindingFrame;
}

const [FAIL, CONTINUE] = [keyword('fail'), keyword('continue')];

/** The sends made by the action that the task is running. They wait until it has finished. */
const heldSends = new TaskLocal<(() => void)[] | null>(() => null);

export class Agent extends ARef {
  static {
    implement(this, 'clojure.lang.Agent', 'ARef');
  }

  /** Unless the agent has failed, the first action is running or is with its executor. */
  readonly queue = new Fifo<Action>();
  error: Throwable | null = null;
  errorHandler: Value = null;
  errorMode: Value = FAIL;

  constructor(public state: Value) {
    super();
  }

  get hasFailed(): boolean {
    return this.error !== null;
  }

  deref(): Value {
    return this.state;
  }

  /** Gives the exception to the program, which has then seen it. */
  readError(): Throwable | null {
    noteFailureRead(this);
    return this.error;
  }

  send(executor: Value, f: Value, args: ISeq | null): this {
    if (this.error) throw exception('RuntimeException', 'Agent is failed, needs restart', this.readError());
    this.dispatch({ f, args, executor, frame: currentFrame().conveyed() });
    return this;
  }

  private dispatch(action: Action): void {
    const held = runningTransaction()?.afterwards ?? heldSends.value;
    if (held) return void held.push(() => this.dispatch(action));
    this.queue.push(action);
    if (this.queue.size === 1) this.startNext();
  }

  /** `finished` is the action that the running task has just performed, if any. */
  startNext(finished?: Action): void {
    const action = this.queue.head?.item;
    if (!action || this.error) return;
    const { executor, frame } = action;
    const job = { runnable: () => this.perform(action), frame, onStopped: () => this.forgetStopped(action) };
    const { failure } = outcomeOf(() => {
      if (executor instanceof TaskPool && executor === finished?.executor) executor.enqueue(job);
      else startJob(executor, job);
      return null;
    });
    if (failure) this.tellHandler(failure);
  }

  private perform(action: Action): null {
    const failure = withBindings([[coreVar('*agent*'), this]], () => this.change(action));
    if (failure) this.tellHandler(failure);
    if (failure && this.errorMode !== CONTINUE) this.error = failure;
    if (failure && this.errorHandler === null) noteUnreadFailure(this, 'agent', failure);
    this.queue.shift();
    this.startNext(action);
    return null;
  }

  /** Gives the exception, if the action, the validator or a watch throws one. */
  private change(action: Action): Throwable | null {
    heldSends.value = [];
    try {
      const before = this.state;
      const after = applyTo(action.f, cons(before, action.args));
      this.validate(after);
      this.state = after;
      this.notifyWatches(before, after);
      releaseHeldSends();
      return null;
    } catch (caught) {
      // An executor of the program's would not tell the agent of a Stop.
      if (caught instanceof Interrupt) this.forgetStopped(action);
      return toThrowable(caught);
    } finally {
      heldSends.value = null;
    }
  }

  /** Stop drops the waiting actions too. If this action alone was stopped, the next one runs. */
  private forgetStopped(action: Action): void {
    if (this.queue.head?.item !== action) return;
    if (isStoppingAll()) this.queue.drain();
    else this.queue.shift();
    this.startNext();
  }

  /** As on the JVM, a handler that fails is ignored. */
  private tellHandler(failure: Throwable): void {
    if (this.errorHandler !== null) outcomeOf(() => asFn(this.errorHandler)(this, failure));
  }
}

provide('Agent', () => ({
  constructors: { '(Object)': (state: Value) => new Agent(state) },
  staticFields: {
    get pooledExecutor() {
      return agentPools.send;
    },
    get soloExecutor() {
      return agentPools.sendOff;
    },
  },
  methods: {
    'dispatch(IFn, ISeq?, Executor)': (agent: Agent, f: Value, args: ISeq | null, executor: Value) =>
      agent.send(executor, f, args),
    'getQueueCount()': (agent: Agent) => agent.queue.size,
    'getError()': (agent: Agent) => agent.readError(),
  },
}));

export function releaseHeldSends(): number {
  const sends = heldSends.value;
  if (sends === null) return 0;
  heldSends.value = null;
  for (const send of sends) send();
  heldSends.value = [];
  return sends.length;
}

/** It sends each agent an action of its own, as on the JVM, so watches see one more change. */
function awaitAgents(name: string, agents: Value, milliseconds = Infinity): boolean {
  if (runningTransaction()) throw illegalState(`${name} in transaction`);
  if (coreVar('*agent*').deref() !== null) throw exception('Exception', "Can't await in agent action");
  const unfinished = new Set(toArray(agents).map((agent) => cast(agent, Agent)));
  const describe = (agent: Agent): string => `${nameOf(agent)}${agent.error ? ', which has failed' : ''}`;
  const waiters = new WaitList(() => `the actions of ${[...unfinished].map(describe).join(' and ')}`);
  for (const agent of Array.from(unfinished)) {
    const arrive = (state: Value): Value => {
      unfinished.delete(agent);
      if (unfinished.size === 0) waiters.wakeAll();
      return state;
    };
    agent.send(agentPools.send, lambda('clojure.core/await/count-down', arrive), null);
  }
  throwIfInterrupted();
  return waitOn(waiters, () => unfinished.size === 0, milliseconds);
}

function restart(value: Value, state: Value, options: ISeq | null): Value {
  const agent = cast(value, Agent);
  const clears = isTruthy(get(hashMapOf(toArray(options)), keyword('clear-actions')));
  return synchronized(agent, () => {
    if (!agent.readError()) throw exception('RuntimeException', 'Agent does not need a restart');
    agent.validate(state);
    Object.assign(agent, { state, error: null });
    if (clears) agent.queue.drain();
    agent.startNext();
    return state;
  });
}

const sendVia = (executor: Value, agent: Value, f: Value, args: ISeq | null): Value =>
  cast(agent, Agent).send(executor, f, args);

defn(
  'agent',
  '[state & options]',
  'A reference that holds state, and is changed a little later by the actions sent to it. Options: :meta, :validator, :error-handler and :error-mode.',
  (state: Value, options: ISeq | null): Value => {
    const agent = new Agent(state);
    const settings = configure(agent, options);
    agent.errorHandler = get(settings, keyword('error-handler'));
    agent.errorMode = get(settings, keyword('error-mode'), agent.errorHandler === null ? FAIL : CONTINUE);
    return agent;
  },
);
defn(
  'send',
  '[a f & args]',
  'Has the agent set to (apply f state args), after the actions sent before. Gives the agent at once.',
  (agent: Value, f: Value, args: ISeq | null): Value => sendVia(agentPools.send, agent, f, args),
);
defn(
  'send-off',
  '[a f & args]',
  'Like send, for an action that may wait. send has only a few threads, and this has as many as it needs.',
  (agent: Value, f: Value, args: ISeq | null): Value => sendVia(agentPools.sendOff, agent, f, args),
);
defn('send-via', '[executor a f & args]', 'Like send, with the action run by executor.', sendVia);
defn(
  'release-pending-sends',
  '[]',
  "Inside an agent's action, dispatches now the sends that would wait for its end. Gives their number.",
  releaseHeldSends,
);
defn(
  'await',
  '[& agents]',
  'Waits until the actions sent so far to the agents have run.',
  (agents: ISeq | null): Value => (awaitAgents('await', agents), null),
);
defn(
  'await1',
  '[a]',
  'Like await, for one agent, which it gives.',
  (agent: Value): Value => (cast(agent, Agent).queue.size > 0 && awaitAgents('await', list(agent)), agent),
);
defn(
  'await-for',
  '[timeout-ms & agents]',
  'Like await, for at most timeout-ms. Gives false if the time ran out.',
  (milliseconds: Value, agents: ISeq | null): Value => awaitAgents('await-for', agents, toDouble(milliseconds)),
);
defn('agent-error', '[a]', 'The exception that made the agent fail, or nil.', (agent: Value): Value =>
  cast(agent, Agent).readError(),
);
defn('agent-errors', '[a]', "A list of the agent's exception, or nil. Prefer agent-error.", (agent: Value): Value => {
  const error = cast(agent, Agent).readError();
  return error && list(error);
});
defn(
  'restart-agent',
  '[a new-state & options]',
  'Lets a failed agent go on from new-state. With :clear-actions true, drops the actions that wait.',
  restart,
);
defn(
  'clear-agent-errors',
  '[a]',
  'Restarts a failed agent with the state that it has. Prefer restart-agent.',
  (agent: Value): Value => restart(agent, cast(agent, Agent).state, null),
);
defn(
  'error-handler',
  '[a]',
  "The agent's error handler, or nil.",
  (agent: Value): Value => cast(agent, Agent).errorHandler,
);
defn(
  'set-error-handler!',
  '[a handler-fn]',
  'Has (handler-fn agent exception) called when an action fails.',
  (agent: Value, f: Value): Value => ((cast(agent, Agent).errorHandler = f), null),
);
defn(
  'error-mode',
  '[a]',
  'What the agent does when an action fails: :fail or :continue.',
  (agent: Value): Value => cast(agent, Agent).errorMode,
);
defn(
  'set-error-mode!',
  '[a mode-keyword]',
  'With :fail, a failed action stops the agent until it is restarted. With :continue, it goes on.',
  (agent: Value, mode: Value): Value => ((cast(agent, Agent).errorMode = mode), null),
);
defn(
  'shutdown-agents',
  '[]',
  'Lets the futures and actions that have begun finish, and refuses new ones. In the IDE, that lasts until the evaluation ends.',
  (): Value => (shutDownAgentPools(), null),
);
defn(
  'set-agent-send-executor!',
  '[executor]',
  'Has executor run the actions of send. Gives executor.',
  (executor: Value): Value => (agentPools.send = executor),
);
defn(
  'set-agent-send-off-executor!',
  '[executor]',
  'Has executor run futures and the actions of send-off. Gives executor.',
  (executor: Value): Value => (agentPools.sendOff = executor),
);
