/**
 * A JVM knows a line, and not the text that it was counted in. This keeps the texts that a file may have been loaded
 * from, and picks for each location the latest in which that line lies in the right definition.
 */
import { readFileSync, statSync } from 'node:fs';
import * as v from 'valibot';
import { Frame, Location, type Evaluation } from '../../../interpreter/protocol/channel';
import { decodeText } from '../../../interpreter/reader/decode';
import { sourceId, wholeTextOf, type Source } from '../../../interpreter/reader/source-texts';
import { definedName } from '../../../interpreter/syntax/places/likeness';
import { TextVersion } from '../../../interpreter/syntax/places/text-version';
import { indexAfter, isList, type Node, type Span } from '../../../interpreter/syntax/tree';

/** Each text holds the whole of its file, so a file keeps only this many evaluations, besides its last whole load. */
const MAX_TEXTS = 50;

/** Code that matches this may load files that were loaded before. */
const RELOADING = /:reload|\((load|load-file|(\S+\/)?(refresh|refresh-all|reset))[\s)]/;

class LoadedText {
  readonly version: TextVersion;
  /** This part of the text was evaluated. */
  private readonly span: Span;

  constructor(readonly source: Source) {
    this.version = new TextVersion(wholeTextOf(source));
    const start = this.version.lines.offsetAt(source);
    this.span = { start, end: start + source.text.length };
  }

  get isWhole(): boolean {
    return this.source.text.length === this.version.text.length;
  }

  /** Finds the top-level forms that have a part on the line. */
  formsOn(line: number): Node[] {
    const { version, span } = this;
    const [start, end] = [line, line + 1].map((each) => version.lines.offsetAt({ line: each, column: 1 }));
    if (start >= span.end || end <= span.start) return [];
    const { children } = version.tree;
    return children
      .slice(indexAfter(children, start), indexAfter(children, end) + 1)
      .filter((form) => form.start < end);
  }

  defines(form: Node, name: string | undefined): boolean {
    return name !== undefined && definedName(form, this.version) === name;
  }

  /** Finds the form that starts at the place, or else the first list of its line. */
  formAt(place: Location): Span {
    const { version } = this;
    const span = version.spanOf(place);
    const first = version.formFrom(span.start);
    if (first?.start === span.start && (place.column > 1 || isList(first))) return first;
    for (let form = first; form && version.lineAt(form.start) === place.line; form = version.formFrom(form.start + 1))
      if (isList(form)) return form;
    return version.spanOfLine(place.line);
  }

  locationOf(span: Span): Location {
    return { file: this.source.file, ...this.version.rangeOf(span), source: sourceId(this.source) };
  }
}

const Located = v.object({ location: Location, name: v.nullish(v.string()), frames: v.optional(v.array(Frame)) });

/** `shop.order/total` is a frame in `total`. */
const plainName = (name: string | null | undefined): string | undefined => name?.replace(/^[^/]+\/(?=.)/, '');

export class LoadedTexts {
  /** A file's latest text comes first. */
  private readonly byFile = new Map<string, LoadedText[]>();
  private readonly onDisk = new Map<string, { readonly changed: number; readonly text: LoadedText }>();

  /** This must be called before the code is sent. */
  note({ code, mode, origin }: Evaluation): void {
    if (mode !== 'load' && RELOADING.test(code)) this.noteReload();
    if (origin) this.add(new LoadedText({ ...origin, text: code }));
  }

  /** The files that have changed on disk are about to be loaded again. */
  noteReload(): void {
    for (const file of this.onDisk.keys()) {
      const now = this.read(file);
      if (now && !this.byFile.get(file)?.includes(now)) this.add(now);
    }
  }

  /** Gives each location in an answer its `source` and its whole form. It changes the answer in place. */
  name<Answer>(answer: Answer, outerName?: string): Answer {
    if (typeof answer !== 'object' || answer === null) return answer;
    let name = outerName;
    if ('location' in answer && v.is(Located, answer)) {
      const { location, frames = [] } = answer;
      const frame = frames.find((each) => each.location.file === location.file && each.location.line === location.line);
      const ownName = plainName(answer.name ?? frame?.name);
      name = ownName ?? outerName;
      answer.location = this.placed(location, name, ownName !== undefined);
    }
    for (const part of Object.values(answer)) this.name(part, name);
    return answer;
  }

  private placed(location: Location, name: string | undefined, isOwnName: boolean): Location {
    const { file, line } = location;
    if (location.source !== undefined || file === 'REPL' || file.includes('.jar!/')) return location;
    const texts = this.textsOf(file);
    const named = texts.find((text) => text.formsOn(line).some((form) => text.defines(form, name)));
    const hasExtent = location.endLine > line || location.endColumn > location.column;
    // An extent was found in the code that was just sent, which a frame of older code has nothing to do with.
    const spanIn = (text: LoadedText): Span =>
      hasExtent && text === texts[0]
        ? text.version.spanOf(location)
        : text.formAt(hasExtent ? { ...location, column: 1 } : location);
    if (named) return named.locationOf(spanIn(named));
    // The file changed before it was first read here, so the line is of no use.
    for (const text of isOwnName ? texts : []) {
      const definition = text.version.tree.children.findLast((form) => text.defines(form, name));
      if (definition) return text.locationOf(definition);
    }
    const likeliest = texts.find((text) => text.formsOn(line).length > 0) ?? texts.at(0);
    return likeliest ? likeliest.locationOf(spanIn(likeliest)) : location;
  }

  /** What `require` loaded is taken to be the file as it was when the runtime first spoke of it. */
  private textsOf(file: string): LoadedText[] {
    const isFirst = !this.onDisk.has(file);
    const now = this.read(file);
    const known = this.byFile.get(file) ?? [];
    if (isFirst && now) this.byFile.set(file, [...known, now]);
    return now ? [...known, now] : known;
  }

  private add(text: LoadedText): void {
    const all = [text, ...(this.byFile.get(text.source.file) ?? [])];
    const lastLoad = all.find(({ isWhole }) => isWhole);
    this.byFile.set(
      text.source.file,
      all.filter((each, at) => at < MAX_TEXTS || each === lastLoad),
    );
  }

  private read(file: string): LoadedText | undefined {
    try {
      const changed = statSync(file).mtimeMs;
      if (this.onDisk.get(file)?.changed !== changed) {
        const text = new LoadedText({ file, line: 1, column: 1, text: decodeText(readFileSync(file)).text });
        this.onDisk.set(file, { changed, text });
      }
      return this.onDisk.get(file)?.text;
    } catch {
      // The file is a scratch buffer, or one that only the server has.
      return undefined;
    }
  }
}
