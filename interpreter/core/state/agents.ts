import {
  ARef,
  asFn,
  type BindingFrame,
  cast,
  coreVar,
  currentFrame,
  currentTask,
  exception,
  get,
  hashMapOf,
  illegalState,
  implement,
  type ISeq,
  isTruthy,
  keyword,
  list,
  pushBindings,
  startTask,
  type Steps,
  stepsOf,
  type Task,
  type Throwable,
  toArray,
  toDouble,
  toThrowable,
  type Value,
  waitUntil,
  provide,
} from '../../values';
import { defn } from '../declare';
import { configure } from './atoms';
import { runningTransaction } from './refs';

interface Action {
  readonly f: Value;
  readonly args: Value[];
  readonly frame: BindingFrame;
}

const [FAIL, CONTINUE] = [keyword('fail'), keyword('continue')];

/** The sends made by the action that each task is running. They wait until it has finished. */
const heldSends = new Map<Task, (() => void)[]>();

class Agent extends ARef {
  static {
    implement(this, 'clojure.lang.Agent', 'ARef');
  }

  readonly queue: Action[] = [];
  finished = 0;
  error: Throwable | null = null;
  errorHandler: Value = null;
  errorMode: Value = FAIL;
  private isScheduled = false;

  constructor(public state: Value) {
    super();
  }

  get hasFailed(): boolean {
    return this.error !== null;
  }

  deref(): Value {
    return this.state;
  }

  checkHealthy(): void {
    if (this.error) throw exception('RuntimeException', 'Agent is failed, needs restart', this.error);
  }

  send(f: Value, args: ISeq | null): this {
    this.checkHealthy();
    const action = { f, args: toArray(args), frame: currentFrame() };
    const enqueue = (): void => {
      this.queue.push(action);
      this.schedule();
    };
    const held = runningTransaction()?.afterwards ?? heldSends.get(currentTask());
    if (held) held.push(enqueue);
    else enqueue();
    return this;
  }

  /** Each action is a task, so that it runs with its sender's bindings. */
  schedule(): void {
    if (this.isScheduled || this.error || this.queue.length === 0) return;
    this.isScheduled = true;
    startTask(this.perform(this.queue[0]), this.queue[0].frame);
  }

  private *perform({ f, args }: Action): Steps<void> {
    pushBindings([[coreVar('*agent*'), this]]);
    heldSends.set(currentTask(), []);
    try {
      const before = this.state;
      const after = yield* stepsOf(f, before, ...args);
      this.validate(after);
      this.state = after;
      this.notifyWatches(before, after);
      releaseSends();
    } catch (caught) {
      heldSends.delete(currentTask());
      this.fail(toThrowable(caught));
    } finally {
      heldSends.delete(currentTask());
      this.queue.shift();
      this.finished++;
      this.isScheduled = false;
      this.schedule();
    }
  }

  private fail(error: Throwable): void {
    try {
      if (this.errorHandler !== null) asFn(this.errorHandler)(this, error);
    } catch (caught) {
      // As on the JVM, a handler that fails is ignored.
      toThrowable(caught);
    }
    if (this.errorMode !== CONTINUE) this.error = error;
  }
}
provide('Agent', () => ({
  methods: { 'getQueueCount()': (agent: Agent) => agent.queue.length, 'getError()': (agent: Agent) => agent.error },
}));

function releaseSends(): number {
  const sends = heldSends.get(currentTask())?.splice(0) ?? [];
  for (const send of sends) send();
  return sends.length;
}

function awaitAgents(name: string, agents: Value, milliseconds = Infinity): boolean {
  if (runningTransaction()) throw illegalState(`${name} in transaction`);
  if (heldSends.has(currentTask())) throw exception('Exception', "Can't await in agent action");
  const goals = toArray(agents).map((value) => {
    const agent = cast(value, Agent);
    agent.checkHealthy();
    return { agent, goal: agent.finished + agent.queue.length };
  });
  return waitUntil(() => goals.every(({ agent, goal }) => agent.finished >= goal || agent.hasFailed), milliseconds);
}

function restart(value: Value, state: Value, options: ISeq | null): Value {
  const agent = cast(value, Agent);
  if (!agent.error) throw exception('RuntimeException', 'Agent does not need a restart');
  agent.validate(state);
  Object.assign(agent, { state, error: null });
  if (isTruthy(get(hashMapOf(toArray(options)), keyword('clear-actions')))) agent.queue.length = 0;
  agent.schedule();
  return state;
}

const send = (agent: Value, f: Value, args: ISeq | null): Value => cast(agent, Agent).send(f, args);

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
  send,
);
defn('send-off', '[a f & args]', 'Like send, for an action that may wait.', send);
defn(
  'send-via',
  '[executor a f & args]',
  'Like send. The executor is ignored, since all tasks share one thread.',
  (_: Value, agent: Value, f: Value, args: ISeq | null): Value => send(agent, f, args),
);
defn(
  'release-pending-sends',
  '[]',
  "Inside an agent's action, dispatches now the sends that would wait for its end. Gives their number.",
  releaseSends,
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
  (agent: Value): Value => (awaitAgents('await', list(agent)), agent),
);
defn(
  'await-for',
  '[timeout-ms & agents]',
  'Like await, for at most timeout-ms. Gives false if the time ran out.',
  (milliseconds: Value, agents: ISeq | null): Value => awaitAgents('await-for', agents, toDouble(milliseconds)),
);
defn(
  'agent-error',
  '[a]',
  'The exception that made the agent fail, or nil.',
  (agent: Value): Value => cast(agent, Agent).error,
);
defn('agent-errors', '[a]', "A list of the agent's exception, or nil. Prefer agent-error.", (agent: Value): Value => {
  const { error } = cast(agent, Agent);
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
defn('shutdown-agents', '[]', 'Does nothing: a program here ends once its tasks have.', (): Value => null);
for (const name of ['set-agent-send-executor!', 'set-agent-send-off-executor!']) {
  defn(
    name,
    '[executor]',
    'Gives executor and ignores it, since all tasks share one thread.',
    (executor: Value): Value => executor,
  );
}
