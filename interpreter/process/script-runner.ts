/** The thread that `lambent run` starts. It has the terminal to itself, and so reads and writes it directly. */
import fs from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { workerData } from 'node:worker_threads';
import { blaming, evaluateInTurn, formsOf } from '../compiler/evaluate';
import { loadFile } from '../core/loading';
import { requireNamespace } from '../core/requiring';
import { runShutdownHooks } from '../java/lang/system';
import { failureText } from '../syntax/failure-text';
import { countSteps } from '../tools/debugger/recorder';
import { diagnose } from '../tools/failure';
import { loadDataReaders, startSession } from '../tools/session';
import {
  applyTo,
  arraySeq,
  connectHost,
  coreVar,
  Exit,
  findNamespace,
  illegalArgument,
  onPoll,
  suspendedTasks,
  toThrowable,
  waitUntil,
} from '../values';
import type { Script } from './script';

const { classpath, source, args, hasColour, isRecorded }: Script = workerData;

/** Output is written when so much has gathered, or at the next poll, wait or read. */
const BUFFER_LIMIT = 16_384;
const sleeper = new Int32Array(new SharedArrayBuffer(4));
let buffered = '';

/** A pipe may be set not to block, and then says to try again. */
function retrying(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = error instanceof Error && 'code' in error ? error.code : null;
      if (code === 'EOF' || code === 'EBADF') return 0;
      if (code === 'EPIPE') throw new Exit(0);
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(sleeper, 0, 0, 2);
    }
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) at += retrying(() => fs.writeSync(descriptor, bytes, at)) || bytes.length;
}

function flush(): void {
  const text = buffered;
  buffered = '';
  if (text !== '') writeAll(1, text);
}

const decoder = new StringDecoder('utf8');

connectHost({
  classpath,
  workingFolder: process.cwd(),
  flush,
  write(stream, text) {
    if (stream === 'out') buffered += text;
    if (stream === 'err' || buffered.length > BUFFER_LIMIT) flush();
    if (stream === 'err') writeAll(2, text);
  },
  readInput() {
    flush();
    const chunk = Buffer.allocUnsafe(65_536);
    for (;;) {
      const size = retrying(() => fs.readSync(0, chunk));
      const text = size === 0 ? decoder.end() : decoder.write(chunk.subarray(0, size));
      if (text !== '' || size === 0) return text || null;
    }
  },
  pause(milliseconds) {
    flush();
    Atomics.wait(sleeper, 0, 0, milliseconds);
  },
  awaitOutsideHelp: () => false,
});
onPoll(flush);

function runProgram(): void {
  loadDataReaders();
  if ('file' in source) loadFile(source.file);
  else if ('expression' in source) {
    for (const { form, span } of formsOf({ text: source.expression, file: '<expression>', line: 1, column: 1 })) {
      blaming(span, () => {
        const value = evaluateInTurn(form, span);
        if (value !== null) coreVar('prn').invoke(value);
      });
    }
  } else {
    requireNamespace(source.mainNamespace);
    const main = findNamespace(source.mainNamespace)?.findVar('-main');
    if (!main) throw illegalArgument(`The namespace ${source.mainNamespace} has no -main function.`);
    applyTo(main, arraySeq(args));
  }
  waitUntil(() => suspendedTasks().every(({ isDaemon }) => isDaemon));
}

function reportSteps(steps: number): void {
  flush();
  writeAll(2, `Recorded ${steps.toLocaleString('en')} steps.\n`);
}

function shortName(file: string): string {
  const near = isAbsolute(file) ? relative(process.cwd(), file) : file;
  return near.startsWith('..') ? file : near;
}

function exitCode(): number {
  try {
    startSession(args);
    try {
      if (isRecorded) countSteps(runProgram, reportSteps);
      else runProgram();
    } finally {
      runShutdownHooks();
      flush();
    }
    return 0;
  } catch (caught) {
    if (caught instanceof Exit) return caught.code;
    const { failure, span } = diagnose(toThrowable(caught));
    const text = failureText(failure, {
      source: span?.source.text,
      colour: hasColour,
      fileName: shortName,
    });
    writeAll(2, `${text}\n`);
    return 1;
  }
}

process.exit(exitCode());
