/** Runs the chunks of a file that `build/pack-writer.ts` has packed, each from its cached bytecode. */
import { openSync, readSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import type { LazyModules, Subject } from '../values';

/** The file starts with the length of its table of sections, in this many digits. */
const DIGITS = 8;

type Table<Row> = Readonly<Record<string, Row | undefined>>;

const tableOf = <Row>(json: string): Table<Row> => Object.setPrototypeOf(JSON.parse(json), null);

export class Pack implements LazyModules {
  /** The build takes the bytecode of these, once they have run. */
  readonly scripts = new Map<string, Script>();
  private readonly exported = new Map<string, unknown>();
  private readonly catalogues = new Map<Subject, Table<string[]>>();
  /** It stays open, so that a running program is not upset by an upgrade. */
  private readonly descriptor: number;
  private readonly start: number;
  /** Where each starts and ends, counted from `start`. */
  private readonly sections: Table<[number, number]>;

  constructor(private readonly path: string) {
    this.descriptor = openSync(path, 'r');
    this.start = DIGITS + Number(this.read(0, DIGITS).toString('latin1'));
    this.sections = tableOf(this.read(DIGITS, this.start).toString('latin1'));
  }

  namesOf(subject: Subject): string[] {
    return Object.keys(this.catalogue(subject));
  }

  declaring(subject: Subject, name: string): string[] {
    return this.catalogue(subject)[name] ?? [];
  }

  hasStarted(chunk: string): boolean {
    return this.exported.has(chunk);
  }

  /** The chunk's exports. */
  load(chunk: string): unknown {
    if (!this.hasStarted(chunk)) {
      this.exported.set(chunk, undefined);
      this.exported.set(chunk, this.run(chunk));
    }
    return this.exported.get(chunk);
  }

  /** Code that runs from cached bytecode has no `import()` of its own. */
  importPackage(name: string): Promise<unknown> {
    return import(name);
  }

  protected run(chunk: string): unknown {
    const source = this.text(`${chunk}.js`);
    if (source === undefined) throw new Error(`${this.path} has no chunk ${chunk}.`);
    // V8 ignores bytecode that another version of it wrote.
    const script = new Script(source, { filename: `${this.path}/${chunk}.js`, cachedData: this.bytes(`${chunk}.bin`) });
    this.scripts.set(chunk, script);
    return script.runInThisContext()(this, require, dirname(this.path));
  }

  private catalogue(subject: Subject): Table<string[]> {
    let table = this.catalogues.get(subject);
    if (table === undefined) this.catalogues.set(subject, (table = tableOf(this.text(`${subject}.json`) ?? '{}')));
    return table;
  }

  private read(from: number, to: number): Buffer {
    const bytes = Buffer.allocUnsafeSlow(to - from);
    if (readSync(this.descriptor, bytes, 0, bytes.length, from) < bytes.length)
      throw new Error(`${this.path} is cut short. Install or build Lambent again.`);
    return bytes;
  }

  private bytes(section: string): Buffer | undefined {
    const place = this.sections[section];
    return place && this.read(this.start + place[0], this.start + place[1]);
  }

  /** The build makes all text ASCII, which needs no decoding. */
  private text(section: string): string | undefined {
    return this.bytes(section)?.toString('latin1');
  }
}
