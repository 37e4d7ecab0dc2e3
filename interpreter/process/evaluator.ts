/** The thread that runs user code for the IDE. While it is busy, it reads its messages at safepoints and waits. */
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { DebugRequest } from '../protocol/debugger';
import { type InsightRequest, runsCode } from '../protocol/insight';
import type { Evaluation, FromInterpreter, ToInterpreter } from '../protocol/channel';
import { Debugger } from '../tools/debugger/debugger';
import { type InsightReply, serveInsight } from '../tools/insight/serve';
import { runLive } from '../tools/live/live-run';
import { listing } from '../tools/loaded/observed';
import { answer } from '../tools/queries';
import { Repl } from '../tools/repl';
import {
  connectHost,
  exclusively,
  Exit,
  Interrupt,
  letTasksRun,
  nextWakeTime,
  onPoll,
  stopSuspendedTasks,
  unrecorded,
} from '../values';
import { EFFECTS } from './effects';
import { OutputBuffer } from './output-buffer';
import { MESSAGES } from './signals';

const signals: Int32Array = workerData;
const send = (message: FromInterpreter): void => parentPort?.postMessage(message);
const output = new OutputBuffer((chunk) => send({ type: 'output', output: chunk }));

const environment = { workingFolder: process.cwd(), classpath: [] as string[] };
const waiting: ({ id: number; evaluation: Evaluation } | { id: number; request: InsightRequest })[] = [];
const input: (string | null)[] = [];
let messagesSeen = 0;
let isEvaluating = false;
let isStopWanted = false;
let isAnswering = false;
let wakeTimer: NodeJS.Timeout | undefined;

function reply(id: number, result: InsightReply): void {
  send('problem' in result ? { type: 'problem', id, message: result.problem } : { type: 'answer', id, ...result });
}

/** Neither a message nor a future breaks in on an answer. */
function answering(body: () => void): void {
  isAnswering = true;
  try {
    unrecorded(() => exclusively(body));
  } finally {
    isAnswering = false;
  }
}

/** A run may pause with its stack almost full, and the overflow of an answer must not become the program's. */
function serveDebugger(request: DebugRequest): InsightReply {
  try {
    return { answer: debug.serve(request) };
  } catch (caught) {
    return { problem: `The debugger cannot do that here: ${String(caught)}` };
  }
}

function receive(message: ToInterpreter): void {
  switch (message.type) {
    case 'configure':
      Object.assign(environment, { workingFolder: message.folder ?? process.cwd(), classpath: message.classpath });
      return repl.classpathChanged();
    case 'evaluate':
      return void waiting.push(message);
    case 'interrupt':
      for (const { id, ...job } of waiting.splice(0)) {
        if ('request' in job) reply(id, { problem: 'Stopped.' });
        else send({ type: 'outcome', id, outcome: { status: 'interrupted', namespace: repl.namespace } });
      }
      isStopWanted = true;
      return;
    case 'input':
      return void input.push(message.text);
    case 'acknowledge':
      return output.acknowledge(message.characters);
    case 'query':
      return answering(() => reply(message.id, { answer: answer(message.query) }));
    case 'insight':
      if (runsCode(message.request)) return void waiting.push(message);
      return answering(() => reply(message.id, serveInsight(message.request)));
    case 'debug':
      return answering(() => reply(message.id, serveDebugger(message.request)));
    case 'live':
      return runLive(message.file, message.text, (report) => send({ type: 'live', report }));
  }
}

/** Deals with what has come in. Unwinds the running code if the user asked to stop it. */
function attend(): void {
  if (isAnswering) return;
  const arrived = Atomics.load(signals, MESSAGES);
  if (parentPort && arrived !== messagesSeen) {
    for (let next = receiveMessageOnPort(parentPort); next; next = receiveMessageOnPort(parentPort))
      receive(next.message);
    messagesSeen = arrived;
  }
  if (!isStopWanted) return;
  isStopWanted = false;
  if (!isEvaluating) stopSuspendedTasks();
  throw new Interrupt();
}

function pause(milliseconds: number): void {
  output.flush();
  Atomics.wait(signals, MESSAGES, messagesSeen, milliseconds);
  attend();
}

function perform({ id, ...job }: (typeof waiting)[number]): void {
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
}

function evaluateWaiting(): void {
  while (!isEvaluating && waiting.length > 0) {
    const [next] = waiting.splice(0, 1);
    isEvaluating = true;
    try {
      debug.withBreakpoints(() => perform(next));
    } finally {
      isEvaluating = false;
    }
  }
}

/** What is asked during the pause runs at once. What was asked before it still waits for the paused run to end. */
function pauseInDebugger(isPaused: () => boolean): void {
  attend();
  const earlier = new Set(waiting);
  output.flush();
  send({ type: 'paused', isPaused: true });
  try {
    while (isPaused()) {
      const at = waiting.findIndex((job) => !earlier.has(job));
      if (at < 0) pause(Infinity);
      else perform(waiting.splice(at, 1)[0]);
    }
  } finally {
    send({ type: 'paused', isPaused: false });
  }
}

/** A future that waits without giving way must not shut the REPL out, so evaluations run on top of it. */
function pauseAndServe(milliseconds: number): void {
  evaluateWaiting();
  pause(milliseconds);
  evaluateWaiting();
}

connectHost({
  ...EFFECTS,
  get workingFolder() {
    return environment.workingFolder;
  },
  get classpath() {
    return environment.classpath;
  },
  write(stream, text) {
    for (let rest = text; rest !== ''; rest = output.take(stream, rest)) while (output.isTooFarAhead) pause(Infinity);
  },
  flush: () => output.flushIfDue(),
  readInput() {
    output.flush();
    if (input.length === 0) send({ type: 'need-input' });
    while (input.length === 0) pause(Infinity);
    return input.shift() || null;
  },
  pause: pauseAndServe,
  awaitOutsideHelp() {
    if (isEvaluating) return false;
    if (waiting.length > 0) evaluateWaiting();
    else pauseAndServe(Infinity);
    return true;
  },
});
onPoll(() => {
  output.flushIfDue();
  attend();
});

const debug = new Debugger(pauseInDebugger);
const repl = new Repl(debug);
listing.onFirstChange = () => send({ type: 'namespaces-changed' });

/** Runs what is ready, and then returns to the event loop, which lets finished code be collected. */
function work(): void {
  clearTimeout(wakeTimer);
  try {
    attend();
    evaluateWaiting();
    letTasksRun();
  } catch (caught) {
    if (!(caught instanceof Interrupt)) throw caught;
    if (caught instanceof Exit) {
      output.flush();
      return send({
        type: 'exiting',
        code: caught.code,
        reason: `The program called System/exit with status ${caught.code}.`,
      });
    }
  }
  output.flush();
  const wakeTime = waiting.length > 0 ? 0 : nextWakeTime();
  if (wakeTime < Infinity) wakeTimer = setTimeout(work, Math.min(Math.max(0, wakeTime - performance.now()), 2 ** 30));
}

parentPort?.on('message', (message: ToInterpreter) => {
  receive(message);
  work();
});
send({ type: 'ready' });
