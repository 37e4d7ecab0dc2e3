/** Runs some chunks of a pack. As the thread ends, it reports what they declared, and the bytecode that V8 made. */
import { parentPort, workerData } from 'node:worker_threads';
import { Pack } from '../interpreter/process/pack';
import type { Subject } from '../interpreter/values';

export interface WarmUp {
  readonly path: string;
  readonly chunks: readonly string[];
}

export interface Declaration {
  readonly subject: Subject;
  readonly name: string;
  readonly chunk: string;
}

export interface WarmUpReport {
  readonly declarations: Declaration[];
  /** Each key is the name of a section in the pack. */
  readonly bytecode: Record<string, Uint8Array>;
}

class RecordingPack extends Pack {
  readonly declarations: Declaration[] = [];
  private running: string | undefined;

  note(subject: Subject, name: string): void {
    if (this.running) this.declarations.push({ subject, name, chunk: this.running });
  }

  protected override run(chunk: string): unknown {
    const importer = this.running;
    this.running = chunk;
    const exported = super.run(chunk);
    this.running = importer;
    return exported;
  }
}

const { path, chunks }: WarmUp = workerData;
const pack = new RecordingPack(path);

process.on('exit', () => {
  const bytecode = [...pack.scripts].map(([chunk, script]) => [`${chunk}.bin`, script.createCachedData()]);
  const report: WarmUpReport = { declarations: pack.declarations, bytecode: Object.fromEntries(bytecode) };
  parentPort?.postMessage(report);
});
for (const chunk of chunks) pack.load(chunk);
setImmediate(() => process.exit(0));
