/** Main's side of the recorder in helper/debugger.clj. It places marks in the texts that the JVM has, and listens for news. */
import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { TaskQueue } from '../../../interpreter/base/task-queue';
import { type Evaluation, Output } from '../../../interpreter/protocol/channel';
import type { MarkedFile, RecorderRequest } from '../../../interpreter/protocol/recorder';
import { type Source, sourceId, wholeTextOf } from '../../../interpreter/reader/source-texts';
import { loadedLine, scopeOfLine } from '../../../interpreter/syntax/places/breakpoint-lines';
import { TextVersion } from '../../../interpreter/syntax/places/text-version';
import { headOf } from '../../../interpreter/syntax/tree';

type Marks = Extract<RecorderRequest, { kind: 'breakpoints' }>;

/** Each text may hold the whole of its file. One that has been let go is fetched from the JVM again. */
const MAX_SOURCES = 200;

const Status = v.object({
  version: v.number(),
  isPaused: v.boolean(),
  /** This counts the pauses that have been put on show. */
  shows: v.number(),
  isStepping: v.boolean(),
  /** Whether the JVM holds marks or a recording, which it gives up unless it goes on hearing from us. */
  isActive: v.boolean(),
  hasMarks: v.boolean(),
  log: v.array(Output),
});
type Status = v.InferOutput<typeof Status>;

const Reply = v.object({ answer: v.unknown(), status: Status });

/** A source comes with its text unless we said that we know it. */
const Sources = v.array(
  v.object({
    key: v.string(),
    file: v.string(),
    code: v.optional(v.string()),
    line: v.optional(v.number(), 1),
    column: v.optional(v.number(), 1),
  }),
);

/** The helper puts the key of a text where the protocol has its id. */
const Keyed = v.looseObject({ source: v.string() });

const PackedPage = v.looseObject({ steps: v.string(), calls: v.string() });

export interface RecorderLink {
  /** Loads the helper's part if need be, and sends it the request. */
  call(request: object): Promise<unknown>;
  output(output: Output): void;
  paused(state: { isPaused: boolean; isStepping: boolean }): void;
}

const withLf = (text: string): string => text.replace(/\r\n?/g, '\n');
const baseName = (file: string): string => file.split(/[/\\]/).at(-1) ?? file;

/** This is `source-key` of helper/positions.clj, which uses Java's hash of a string. */
function keyOf({ file, line, text }: Source): string {
  const normal = withLf(text);
  let hash = 0;
  for (let at = 0; at < normal.length; at++) hash = (Math.imul(hash, 31) + normal.charCodeAt(at)) | 0;
  return `${hash}:${line}:${baseName(file)}`;
}

function savedSource(file: string): Source[] {
  try {
    return [{ file, line: 1, column: 1, text: readFileSync(file, 'utf8') }];
  } catch {
    // The file is a scratch buffer, or has been moved.
    return [];
  }
}

/** Gives each mark its line in the source, and offsets in its code for a line that has no expression. */
function placedIn(source: Source, { text, marks }: MarkedFile): object[] {
  const [edited, loaded] = [new TextVersion(text), new TextVersion(wholeTextOf(source))];
  const code = new TextVersion(withLf(source.text));
  return marks.flatMap((mark) => {
    const at = loadedLine(mark.line, edited, loaded);
    if (at === undefined || at < source.line || at >= source.line + code.lines.lineCount) return [];
    return [{ ...mark, at, scope: scopeOfLine(code, at - source.line + 1) }];
  });
}

/** Any other form acts on its marks when it is evaluated, and has no functions that wait to be called. */
function marksInDefinitions({ text, marks }: MarkedFile): number[] {
  const version = new TextVersion(text);
  return marks.flatMap(({ id, line }) => {
    const { start } = version.spanOfLine(line);
    const form = version.tree.children.find(({ end }) => end > start);
    return form && /^(.+\/)?(def|extend)/.test(headOf(form)?.text ?? '') ? id : [];
  });
}

export class JvmRecorder {
  private marks: Marks = { kind: 'breakpoints', files: [], exceptions: 'off' };
  private status: Status | undefined;
  private readonly sources = new Map<string, Source>();
  private readonly placing = new TaskQueue();
  /** These evaluations are on their way, so the JVM may not have their texts yet. */
  private readonly sent = new Set<Source>();
  private recordedRuns = 0;
  private isListening = false;

  constructor(private readonly link: RecorderLink) {}

  get isPaused(): boolean {
    return this.status?.isPaused ?? false;
  }

  get hasMarks(): boolean {
    return this.marks.files.length > 0 || this.marks.exceptions !== 'off';
  }

  async serve(request: RecorderRequest): Promise<unknown> {
    if (request.kind === 'breakpoints') {
      this.marks = request;
      return this.placeMarks();
    }
    // The helper's part takes a second or two to compile, so a window that only asks must not load it.
    if (!this.status && (request.kind === 'close' || request.kind === 'recording')) return null;
    if (!this.status && request.kind === 'take-coverage') return [];
    const answer = await this.ask(request);
    await this.nameTexts(answer);
    if (!v.is(PackedPage, answer)) return answer;
    return { ...answer, steps: JSON.parse(answer.steps), calls: JSON.parse(answer.calls) };
  }

  /** Runs an evaluation once the marks are in place, and gives its result once all that it logged has come. */
  async around<Result>({ code, origin, debug }: Evaluation, evaluate: () => Promise<Result>): Promise<Result> {
    const source = this.note({ file: 'REPL', line: 1, column: 1, ...origin, text: code });
    if (!this.hasMarks && debug === undefined) return this.placing.run(async () => undefined).then(evaluate);
    this.sent.add(source);
    this.recordedRuns++;
    try {
      await (this.hasMarks ? this.placeMarks() : this.ask({ kind: 'recording' }));
      const result = await evaluate();
      await this.ask({ kind: 'recording' }).catch(() => undefined);
      return result;
    } finally {
      this.sent.delete(source);
      this.recordedRuns--;
    }
  }

  /** Ends every thread that is paused, and lets those that are being stepped run on. */
  stopPaused(): void {
    if (this.status?.isPaused || this.status?.isStepping) this.ask({ kind: 'stop' }).catch(() => undefined);
  }

  private note(source: Source): Source {
    const key = keyOf(source);
    this.sources.delete(key);
    this.sources.set(key, source);
    if (this.sources.size > MAX_SOURCES) this.sources.delete(this.sources.keys().next().value ?? '');
    return source;
  }

  private async loadedSources(files: readonly string[]): Promise<Source[]> {
    const known = new Map(this.sources);
    const request = { kind: 'sources', files: files.map(baseName), known: [...known.keys()] };
    return v
      .parse(Sources, await this.ask(request))
      .flatMap(({ key, code, ...place }) =>
        code === undefined ? (known.get(key) ?? []) : this.note({ ...place, text: code }),
      );
  }

  private placeMarks(): Promise<number[]> {
    return this.placing.run(async () => {
      if (!this.hasMarks && !this.status?.hasMarks) return [];
      const { files, exceptions } = this.marks;
      const namesOf = ({ file, formerFiles = [] }: MarkedFile): string[] => [file, ...formerFiles];
      const names = files.flatMap(namesOf);
      const all = [...names.flatMap(savedSource), ...(await this.loadedSources(names)), ...this.sent];
      const sources = [...new Map(all.map((source) => [keyOf(source), source]))].flatMap(([key, source]) => {
        const marks = files
          .filter((each) => namesOf(each).includes(source.file))
          .flatMap((each) => placedIn(source, each));
        return marks.length > 0 ? [{ key, marks }] : [];
      });
      const marks = files.flatMap((each) => each.marks);
      const request = { kind: 'breakpoints', sources, marks, files: names.map(baseName), exceptions };
      const active = v.parse(v.array(v.number()), await this.ask(request));
      return files.flatMap(marksInDefinitions).filter((id) => !active.includes(id));
    });
  }

  private async nameTexts(answer: unknown): Promise<void> {
    const keyed: { source?: string }[] = [];
    const collect = (part: unknown): void => {
      if (v.is(Keyed, part)) keyed.push(part);
      else if (typeof part === 'object' && part !== null) Object.values(part).forEach(collect);
    };
    collect(answer);
    const missing = keyed.flatMap(({ source: key = '' }) =>
      this.sources.has(key) ? [] : key.replace(/^.*?:.*?:/, ''),
    );
    if (missing.length > 0) await this.loadedSources([...new Set(missing)]);
    for (const each of keyed) {
      const source = this.sources.get(each.source ?? '');
      each.source = source && sourceId(source);
    }
  }

  private async ask(request: object): Promise<unknown> {
    const { answer, status } = v.parse(Reply, await this.link.call({ kind: 'debug', request }));
    for (const output of status.log) this.link.output(output);
    const before = this.status;
    // Requests run side by side, so an answer may be older than the last.
    if (before && status.version < before.version) return answer;
    this.status = status;
    // The window takes a new pause from a change of state, so it must also hear that the one before has ended.
    if (before?.isPaused && status.isPaused && status.shows !== before.shows)
      this.link.paused({ isPaused: false, isStepping: true });
    this.link.paused({ isPaused: status.isPaused, isStepping: status.isStepping });
    if (!this.isListening) void this.listen();
    return answer;
  }

  private async listen(): Promise<void> {
    this.isListening = true;
    try {
      while (this.status?.isActive || this.hasMarks || this.recordedRuns > 0) {
        await this.ask({ kind: 'news', version: this.status?.version });
        // The JVM has taken a silence for a lost connection, as when this machine has been asleep.
        if (this.hasMarks && !this.status?.hasMarks) await this.placeMarks();
      }
    } catch {
      // The connection has ended, and the runtime says so.
    } finally {
      this.isListening = false;
    }
  }
}
