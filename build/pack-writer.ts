/** A pack is one file with chunks of code and their bytecode, which `interpreter/process/pack.ts` loads on demand. */
import { once } from 'node:events';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { FOR_NODE } from './options';
import type { Declaration, WarmUp, WarmUpReport } from './warm-up-thread';

export class PackWriter {
  private readonly sections: Record<string, string | Uint8Array> = {};
  private readonly warmUpThread = build({ ...FOR_NODE, entryPoints: ['build/warm-up-thread.ts'], write: false });

  constructor(private readonly path: string) {}

  /** A running program keeps reading the file that it opened, so this writes a new one. */
  async add(sections: Record<string, string | Uint8Array>): Promise<void> {
    const entries = Object.entries(Object.assign(this.sections, sections));
    const contents = entries.map(([, section]) => Buffer.from(section));
    let end = 0;
    const ranges = entries.map(([name], at) => [name, [end, (end += contents[at].length)]]);
    const table = JSON.stringify(Object.fromEntries(ranges));
    await mkdir(dirname(this.path), { recursive: true });
    await writeFile(`${this.path}.new`, [String(table.length).padStart(8), table, ...contents]);
    await rename(`${this.path}.new`, this.path);
  }

  /** Runs chunks in a thread that is sent `message`, and adds their bytecode. Resolves to what they declared. */
  async warmUp(chunks: readonly string[], message?: unknown): Promise<Declaration[]> {
    const [{ text }] = (await this.warmUpThread).outputFiles;
    const workerData: WarmUp = { path: this.path, chunks };
    // The thread is plain JavaScript, and must not inherit the loader that runs this file.
    const worker = new Worker(text, { eval: true, execArgv: [], workerData });
    if (message) worker.postMessage(message);
    // The chunks may send messages of their own. The report is the last.
    let report: WarmUpReport | undefined;
    worker.on('message', (received: WarmUpReport) => (report = received));
    const [code] = await once(worker, 'exit');
    if (code !== 0 || !report) throw new Error(`The chunk ${chunks[0]} does not start.`);
    await this.add(report.bytecode);
    return report.declarations;
  }
}
