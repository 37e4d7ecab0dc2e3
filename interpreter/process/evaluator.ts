/**
 * The thread that runs user code for the IDE. Its main task does the jobs that come, one at a time, and waits for more
 * while other tasks run. Messages are read at safepoints and whenever no task can run, so queries are answered at once.
 */
import { setImmediate } from 'node:timers/promises';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { previewingFutures } from '../java/lang/threads/unread-failures';
import type { Evaluation, FromInterpreter, ToInterpreter } from '../protocol/channel';
import { type InsightRequest, runsCode } from '../protocol/insight';
import { Debugger } from '../tools/debugger/debugger';
import { type InsightReply, serveInsight } from '../tools/insight/serve';
import { runLive } from '../tools/live/live-run';
import { listing } from '../tools/loaded/observed';
import { answer } from '../tools/queries';
import { Repl } from '../tools/repl';
import {
  addEventSource,
  blockUntilSignalled,
  connectHost,
  currentTask,
  deliverEvents,
  Exit,
  forgetStop,
  hasOtherTasks,
  type Host,
  Interrupt,
  nextSignal,
  onPoll,
  pollWithin,
  spawnTask,
  stopOtherTasks,
  stopTask,
  type Task,
  unrecorded,
  WaitList,
  wakeSignal,
  whileIdle,
  withoutBlocking,
} from '../values';
import { EFFECTS } from './effects';
import { OutputBuffer } from './output-buffer';

/** What runs the program's code, and so must wait for the job before it. */
type Job =
  | { readonly id: number; readonly evaluation: Evaluation }
  | { readonly id: number; readonly request: InsightRequest }
  | { readonly file: string; readonly text: string };

/** While tasks run, the thread goes back to its event loop this often, which lets finished code be collected. */
const EVENT_LOOP_INTERVAL_MS = 1000;

const send = (message: FromInterpreter): void => parentPort?.postMessage(message);

function reply(id: number, result: InsightReply): void {
  send('problem' in result ? { type: 'problem', id, message: result.problem } : { type: 'answer', id, ...result });
}

class Evaluator {
  private readonly output = new OutputBuffer((chunk) => send({ type: 'output', output: chunk }));
  private readonly environment = { workingFolder: process.cwd(), classpath: [] as string[] };
  private readonly jobs: Job[] = [];
  private readonly input: (string | null)[] = [];
  /** Every message wakes these. */
  private readonly messageWaiters = new WaitList('the window');
  private waitsForWindow = 0;
  /** The task that is doing a job. */
  private worker: Task | null = null;
  /** Jobs that come during a pause in the debugger run at once in this task, while the earlier ones go on waiting. */
  private pauseWorker: Task | null = null;
  private readonly pauseJobs: Job[] = [];
  private readonly debug = new Debugger((state) => {
    this.output.flush();
    send({ type: 'paused', ...state });
  });
  private readonly repl: Repl;

  constructor() {
    connectHost(this.host());
    addEventSource({
      deliver: () => this.readMessages(),
      isPending: () => this.waitsForWindow > 0 || this.debug.isPaused,
    });
    onPoll(() => this.output.flushIfDue());
    this.repl = new Repl(this.debug);
    listing.onFirstChange = () => send({ type: 'namespaces-changed' });
  }

  /** It ends when the program exits. */
  async serve(): Promise<void> {
    try {
      for (;;) {
        deliverEvents();
        this.doJobs();
        if (hasOtherTasks()) {
          whileIdle(() => this.awaitWindow(() => this.hasJobToDo() || !hasOtherTasks(), EVENT_LOOP_INTERVAL_MS));
          await setImmediate();
        } else {
          this.output.flush();
          await nextSignal();
        }
      }
    } catch (caught) {
      if (!(caught instanceof Exit)) throw caught;
      this.output.flush();
      const { code } = caught;
      send({ type: 'exiting', code, reason: `The program called System/exit with status ${code}.` });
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
        if (this.hasJobToDo()) spawnTask({ name: 'main' }, () => this.doJobs());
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
        return this.accept(message);
      case 'interrupt':
        return this.stop();
      case 'input':
        return void this.input.push(message.text);
      case 'acknowledge':
        return this.output.acknowledge(message.characters);
      case 'query':
        return this.answerNow(message.id, () => ({ answer: answer(message.query) }));
      case 'insight':
        if (runsCode(message.request)) return this.accept(message);
        return this.answerNow(message.id, () => serveInsight(message.request));
      case 'debug':
        return this.answerNow(message.id, () => ({ answer: this.debug.serve(message.request) }));
    }
  }

  /** The program may be at any safepoint, with its stack almost full. An answer's failure must not become its own. */
  private answerNow(id: number, find: () => InsightReply): void {
    try {
      reply(
        id,
        withoutBlocking(() => this.debug.withoutBreakpoints(() => unrecorded(() => previewingFutures(find)))),
      );
    } catch (caught) {
      const reason = caught instanceof Interrupt ? 'it would have to wait for the program.' : String(caught);
      reply(id, { problem: `That cannot be answered now: ${reason}` });
    }
  }

  /** Stops the job that is under way, those behind it, and the paused tasks. With none of these, it stops all tasks. */
  private stop(): void {
    for (const job of [...this.jobs.splice(0), ...this.pauseJobs.splice(0)]) this.reportStopped(job);
    if (this.pauseWorker) return stopTask(this.pauseWorker);
    if (this.worker) stopTask(this.worker);
    else if (!this.debug.isPaused) stopOtherTasks();
    this.debug.stopPaused();
  }

  private accept(job: Job): void {
    if (!this.debug.isPaused) return void this.jobs.push(job);
    this.pauseJobs.push(job);
    const onEnd = (): void => {
      this.pauseWorker = null;
      this.messageWaiters.wakeAll();
    };
    this.pauseWorker ??= spawnTask({ name: 'evaluation', onEnd }, () => {
      while (this.pauseJobs.length > 0) {
        const [next] = this.pauseJobs.splice(0, 1);
        this.debug.withoutBreakpoints(() => this.perform(next));
        forgetStop();
      }
    });
  }

  private reportStopped(job: Job): void {
    if ('request' in job) reply(job.id, { problem: 'Stopped.' });
    else if ('evaluation' in job)
      send({ type: 'outcome', id: job.id, outcome: { status: 'interrupted', namespace: this.repl.namespace } });
  }

  private hasJobToDo(): boolean {
    return this.worker === null && this.pauseWorker === null && this.jobs.length > 0;
  }

  private doJobs(): void {
    while (this.hasJobToDo()) {
      const [job] = this.jobs.splice(0, 1);
      this.worker = currentTask();
      // The steps of this job may be much slower than those of the last.
      pollWithin(0);
      try {
        this.debug.withBreakpoints(() => this.perform(job));
      } finally {
        this.worker = null;
        forgetStop();
      }
    }
  }

  private perform(job: Job): void {
    const { output, repl } = this;
    if ('file' in job) return runLive(job.file, job.text, (report) => send({ type: 'live', report }));
    const { id } = job;
    try {
      if ('request' in job) {
        const result = repl.serve(job.request);
        output.flush();
        return reply(id, result);
      }
      const outcome = repl.evaluate(job.evaluation, (text) => {
        output.flush();
        send({ type: 'value', id, text });
      });
      output.flush();
      send({ type: 'outcome', id, outcome });
    } catch (caught) {
      // Stop may come while the result is being described.
      if (!(caught instanceof Interrupt) || caught instanceof Exit) throw caught;
      this.reportStopped(job);
    }
  }
}

parentPort?.postMessage(wakeSignal);
// The port is read by hand and has no listener, so it would not keep the thread alive.
parentPort?.ref();
const evaluator = new Evaluator();
send({ type: 'ready' });
void evaluator.serve();
