import { batch, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { isInFile } from '../../interpreter/protocol/location';
import type { Failure, Location } from '../../interpreter/protocol/channel';
import { relocate } from '../../interpreter/syntax/places/relocation';
import type { TextVersion } from '../../interpreter/syntax/places/text-version';
import type { Span } from '../../interpreter/syntax/tree';
import type { FileChange, MainApi } from '../../main/protocol/services';
import type { TextDocument } from '../editor/documents/document';
import { pathAfter, type Documents, type Move } from '../editor/documents/documents';
import type { Emitter } from '../base/emitter';
import { baseName } from '../base/paths';
import type { StoredState } from '../base/stored-state';
import { Anchor } from './anchor';
import type { AnchoredFile } from './anchored-file';
import { AnchoredFiles } from './anchored-files';

/** The runtime goes on naming a file by the path that it was loaded from, so the latest moves are remembered. */
const MAX_MOVES = 200;

/** The REPL's links are text and can hold no anchor, so the anchors of the latest ones are held for them. */
const MAX_LINKS = 1000;

const keyOf = ({ file, source, line, column, endLine, endColumn }: Location): string =>
  [file, source, line, column, endLine, endColumn].join(' ');

/** Makes anchors: of a stretch of a document, or of a location from the runtime or the analysis. */
export class Places {
  private readonly files: AnchoredFiles;
  private readonly moves: Signal<readonly Move[]>;
  private readonly byLocation = new WeakMap<Location, Anchor>();
  private readonly links = new Map<string, Anchor>();
  /** The old texts that are being fetched, by their ids. */
  private readonly oldTexts = new Map<string, Promise<TextVersion | undefined>>();

  constructor(
    private readonly main: Pick<MainApi, 'readFile' | 'sourceText'>,
    private readonly documents: Documents,
    filesChanged: Emitter<readonly FileChange[]>,
    state: Pick<StoredState, 'part'>,
  ) {
    this.files = new AnchoredFiles(main, documents, filesChanged);
    this.moves = state.part<readonly Move[]>(
      'moved-files',
      v.array(v.object({ from: v.string(), to: v.string() })),
      [],
    );
    documents.moved.on((move) => this.remember(move));
  }

  textOf(document: TextDocument): TextVersion {
    const file = this.files.ofDocument(document);
    return file.version ?? file.versionOf('');
  }

  get anchoredPaths(): Iterable<string> {
    return this.files.paths;
  }

  /** The text that a file with anchors was last seen to have. */
  knownTextOf(path: string): string | undefined {
    return this.files.knownTextOf(path);
  }

  /** The span is counted in the document's text as it is, or else in `text`, which it had earlier. */
  anchorIn(document: TextDocument, span: Span, text?: string): Anchor {
    const file = this.files.ofDocument(document);
    const version = text === undefined ? this.textOf(document) : file.versionOf(text);
    return new Anchor((anchor) => file.add(anchor, { version, span }));
  }

  /** Makes an anchor from what was stored, which is a span of a text that the file once had. */
  anchorFrom(path: string, text: string, span: Span): Anchor {
    return new Anchor((anchor) =>
      this.files.withFiles([path], ([file]) => file.add(anchor, { version: file.versionOf(text), span })),
    );
  }

  /**
   * One location always gives the same anchor. A location with no `source` is counted in `text`, or else in its
   * file's present text, so whoever keeps one without that text asks for its anchor at once.
   */
  anchor(location: Location, text?: string): Anchor {
    const known = this.byLocation.get(location) ?? this.links.get(keyOf(location));
    const anchor = known ?? new Anchor((made) => this.settle(made, location, text));
    this.byLocation.set(location, anchor);
    return anchor;
  }

  /** Where a location's form is now. Rejects if it is gone. */
  async locate(location: Location): Promise<Location> {
    if (location.source === undefined && !this.byLocation.has(location)) return location;
    let anchor = this.anchor(location);
    await anchor.settled;
    // A form that was deleted and then written anew is found by its name.
    if (anchor.isGone.value && location.source !== undefined) {
      anchor = new Anchor((made) => this.settle(made, location));
      await anchor.settled;
    }
    // Opening a file shows changes that no watcher has seen.
    if (anchor.place.value) await this.documents.open(anchor.place.value.file);
    const found = anchor.location;
    if (!found) throw new Error(`That form is no longer in ${baseName(this.pathsOf(location.file)[0])}.`);
    return found;
  }

  /** Gives the failure with the files and lines that its forms have now. A location whose form is gone says so. */
  async withCurrentLines(failure: Failure): Promise<Failure> {
    const renew = async <Located extends { location?: Location }>(each: Located): Promise<Located> =>
      each.location ? { ...each, location: await this.renewed(each.location) } : each;
    const [own, frames, causes] = await Promise.all([
      renew(failure),
      Promise.all(failure.frames.map(renew)),
      failure.causes && Promise.all(failure.causes.map(renew)),
    ]);
    return { ...own, frames, causes };
  }

  /** Moves the anchors of a buffer, and the code that was loaded from it, to the file that it was saved as. */
  transferAnchors(from: TextDocument, to: TextDocument): void {
    const move = { from: from.id, to: to.id };
    batch(() => {
      this.files.followMove(move);
      this.remember(move);
    });
  }

  /** The paths that a file has had before, under which the runtime may know it. */
  formerPathsOf(path: string): string[] {
    const paths = [path];
    for (const { from, to } of this.moves.value.toReversed())
      paths.push(pathAfter({ from: to, to: from }, paths[paths.length - 1]));
    return [...new Set(paths)].filter((each) => each !== path);
  }

  private remember(move: Move): void {
    this.moves.value = [...this.moves.peek(), move].slice(-MAX_MOVES);
  }

  private async renewed(location: Location): Promise<Location> {
    if (location.source === undefined || !isInFile(location) || location.file.includes('.jar!/')) return location;
    const anchor = new Anchor((made) => this.settle(made, location));
    await anchor.settled;
    const [place, now] = [anchor.place.value, anchor.location];
    const renewed = place && now ? { ...now, source: place.version.id } : { ...location, isGone: true };
    this.byLocation.set(renewed, anchor);
    this.links.delete(keyOf(renewed));
    this.links.set(keyOf(renewed), anchor);
    const [oldest] = this.links.keys();
    if (this.links.size > MAX_LINKS) this.links.delete(oldest);
    return renewed;
  }

  /** Lists where a file that once had this path may be now, the latest move first. Another file may have the old path. */
  private pathsOf(path: string): string[] {
    const paths = [path];
    for (const move of this.moves.peek()) paths.unshift(pathAfter(move, paths[0]));
    return [...new Set(paths)];
  }

  private settle(anchor: Anchor, location: Location, text?: string): Promise<void> {
    const { file: path, source } = location;
    const isPresent = source === undefined && text === undefined;
    return this.files.withFiles(isPresent ? [path] : this.pathsOf(path), async (files) => {
      const unchanged = files.findLast(
        ({ version }) => isPresent || (source === undefined ? version?.text === text : version?.id === source),
      );
      const given = text === undefined ? undefined : files[0].versionOf(text);
      const version = unchanged?.version ?? (source === undefined ? given : await this.oldText(source, files[0]));
      const origin = version && { version, span: version.spanOf(location) };
      const hasForm = (file: AnchoredFile): boolean =>
        !!origin && !!file.version && relocate(origin.span, origin.version, file.version) !== undefined;
      (unchanged ?? files.find(hasForm) ?? files[0]).add(anchor, origin);
    });
  }

  /** Many locations name one text, and arrive together. They share one request, and one parse. */
  private oldText(id: string, file: AnchoredFile): Promise<TextVersion | undefined> {
    const fetching =
      this.oldTexts.get(id) ??
      this.main
        .sourceText(id)
        .then(
          (text) => (text === null ? undefined : file.versionOf(text)),
          () => undefined,
        )
        .finally(() => this.oldTexts.delete(id));
    this.oldTexts.set(id, fetching);
    return fetching;
  }
}
