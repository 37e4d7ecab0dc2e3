/**
 * The thread that runs user code for the IDE. Its main task does the jobs that come, one at a time, and waits for more
 * while other tasks run. Messages are read at safepoints and whenever no task can run, so queries are answered at once.
 */
import { setImmediate } from 'node:timers/promises';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { previewingFutures } from '../java/lang/threads/unread-failures';
import type { FromInterpreter, ToInterpreter } from '../protocol/channel';
import { runsCode } from '../protocol/insight';
import { Debugger } from '../tools/debugger/debugger';
import { type InsightReply, serveInsight } from '../tools/insight/serve';
import { listing } from '../tools/loaded/observed';
import { answer } from '../tools/queries';
import { Repl } from '../tools/repl';
import {
  addEventSource,
  blockUntilSignalled,
  connectHost,
  deliverEvents,
  Exit,
  hasOtherTasks,
  type Host,
  Interrupt,
  nextSignal,
  onPoll,
  spawnTask,
  unrecorded,
  WaitList,
  wakeSignal,
  whileIdle,
  withoutBlocking,
} from '../values';
import { EFFECTS } from './effects';
import { JobRunner, messageFor } from './job-runner';
import { OutputBuffer } from './output-buffer';

/** While tasks run, the thread goes back to its event loop this often, which lets finished code be collected. */
const EVENT_LOOP_INTERVAL_MS = 1000;

const send = (message: FromInterpreter): void => parentPort?.postMessage(message);

class Evaluator {
  private readonly output = new OutputBuffer((chunk) => send({ type: 'output', output: chunk }));
  private readonly environment = { workingFolder: process.cwd(), classpath: [] as string[] };
  private readonly input: (string | null)[] = [];
  /** Every message wakes these. */
  private readonly messageWaiters = new WaitList('the window');
  private waitsForWindow = 0;
  private readonly debug = new Debugger((state) => this.report({ type: 'paused', ...state }));
  private readonly jobs: JobRunner;
  private readonly repl: Repl;

  constructor() {
    connectHost(this.host());
    addEventSource({
      deliver: () => this.readMessages(),
      isPending: () => this.waitsForWindow > 0 || this.debug.isPaused,
    });
    onPoll(() => this.output.flushIfDue());
    this.repl = new Repl(this.debug);
    this.jobs = new JobRunner(
      this.repl,
      this.debug,
      (message) => this.report(message),
      () => this.messageWaiters.wakeAll(),
    );
    listing.onFirstChange = () => send({ type: 'namespaces-changed' });
  }

  /** It ends when the program exits. */
  async serve(): Promise<void> {
    try {
      for (;;) {
        deliverEvents();
        this.jobs.doJobs();
        if (hasOtherTasks()) {
          whileIdle(() => this.awaitWindow(() => this.jobs.hasJobToDo || !hasOtherTasks(), EVENT_LOOP_INTERVAL_MS));
          await setImmediate();
        } else {
          this.output.flush();
          await nextSignal();
        }
      }
    } catch (caught) {
      if (!(caught instanceof Exit)) throw caught;
      const { code } = caught;
      this.report({ type: 'exiting', code, reason: `The program called System/exit with status ${code}.` });
    }
  }

  private host(): Host {
    const { environment, output, input } = this;
    return {
      ...EFFECTS,
      get workingFolder() {
        return environment.workingFolder;
      },
      get classpath() {
        return environment.classpath;
      },
      write: (stream, text) => {
        for (let rest = text; rest !== ''; rest = output.take(stream, rest))
          if (output.isTooFarAhead) this.awaitWindow(() => !output.isTooFarAhead);
      },
      flush: () => output.flushIfDue(),
      readInput: () => {
        output.flush();
        if (input.length === 0) send({ type: 'need-input' });
        this.awaitWindow(() => input.length > 0);
        return input.shift() || null;
      },
      pause: (milliseconds) => {
        output.flush();
        // The main task would have taken the job, unless a task that cannot pause is waiting on top of it.
        if (this.jobs.hasJobToDo) spawnTask({ name: 'main' }, () => this.jobs.doJobs());
        else blockUntilSignalled(milliseconds);
      },
    };
  }

  /** Waits for what only a message can bring about. */
  private awaitWindow(condition: () => boolean, milliseconds = Infinity): void {
    this.waitsForWindow++;
    try {
      this.messageWaiters.waitUninterruptibly(condition, milliseconds);
    } finally {
      this.waitsForWindow--;
    }
  }

  private readMessages(): void {
    if (!parentPort) return;
    for (let next = receiveMessageOnPort(parentPort); next; next = receiveMessageOnPort(parentPort)) {
      this.receive(next.message);
      this.messageWaiters.wakeAll();
    }
  }

  private receive(message: ToInterpreter): void {
    switch (message.type) {
      case 'configure':
        this.environment.workingFolder = message.folder ?? process.cwd();
        this.environment.classpath = message.classpath;
        return this.repl.classpathChanged();
      case 'evaluate':
      case 'live':
        return this.jobs.accept(message);
      case 'interrupt':
        return this.jobs.stop();
      case 'input':
        return void this.input.push(message.text);
      case 'acknowledge':
        return this.output.acknowledge(message.characters);
      case 'query':
        return this.answerNow(message.id, () => ({ answer: answer(message.query) }));
      case 'insight':
        if (runsCode(message.request)) return this.jobs.accept(message);
        return this.answerNow(message.id, () => serveInsight(message.request));
      case 'debug':
        return this.answerNow(message.id, () => ({ answer: this.debug.serve(message.request) }));
    }
  }

  /** The program may be at any safepoint, with its stack almost full. An answer's failure must not become its own. */
  private answerNow(id: number, find: () => InsightReply): void {
    try {
      const reply = withoutBlocking(() =>
        this.debug.withoutBreakpoints(() => unrecorded(() => previewingFutures(find))),
      );
      send(messageFor(id, reply));
    } catch (caught) {
      const reason = caught instanceof Interrupt ? 'it would have to wait for the program.' : String(caught);
      send(messageFor(id, { problem: `That cannot be answered now: ${reason}` }));
    }
  }

  private report(message: FromInterpreter): void {
    this.output.flush();
    send(message);
  }
}

parentPort?.postMessage(wakeSignal);
// The port is read by hand and has no listener, so it would not keep the thread alive.
parentPort?.ref();
const evaluator = new Evaluator();
send({ type: 'ready' });
void evaluator.serve();
