/** A project's code as it stands, with unsaved buffers in place of their files. Files are read when first needed. */
import { analyse, dialectOf, isLinterHook, summarize } from './analyse';
import { BUILT_INS } from './built-ins';
import { DEFAULT_CONFIG, type LintConfig } from './config';
import type { NamespaceFacts, World } from './facts';
import { LibraryClasses } from './library-classes';
import type { Analysis, Definition } from './model';
import { analyseNearby, MAX_STRETCH_LENGTH } from './nearby';

export interface SourceFiles {
  /** Gives undefined for a file that cannot be read. */
  read(file: string): string | undefined;
  /** The files that may hold a namespace, best first. `near` is the file that asks. */
  locate(namespace: string, near: string): readonly string[];
  /** The files that the user can edit. */
  projectFiles(): readonly string[];
  /** The namespaces of the whole classpath, as the names of their files give them. */
  namespaceNames(): readonly string[];
  /** The classes in the classpath's jars, other than anonymous ones. */
  classNames?(): readonly string[];
  readClassFile?(className: string): Uint8Array | undefined;
}

export interface ProjectLayout {
  /** Whether every library that the file may require is at hand. */
  hasAllLibraries(file: string): boolean;
  /** Whether this is the very file that `from` would load, and not a namesake in another project of the folder. */
  loads(from: string, file: string): boolean;
  /** The file's path from the source folder that holds it, with forward slashes. */
  pathOnClasspath(file: string): string | undefined;
  isOutsideSources(file: string): boolean;
}

export interface Summary {
  readonly text: string;
  readonly namespaces: readonly NamespaceFacts[];
  readonly definitions: readonly Definition[];
}

/**
 * The namespaces and loaded files that an analysis looked up. The analysis is valid while each look-up gives the same.
 */
type Consulted = Map<
  string,
  { readonly found: NamespaceFacts | undefined; readonly look: () => NamespaceFacts | undefined }
>;

/** A quick fix offers only a few of the namespaces that have a name, and a large project may have thousands. */
const MAX_DEFINERS = 10;

export class Codebase {
  private readonly classes = new LibraryClasses((className) => this.files.readClassFile?.(className));
  private readonly buffers = new Map<string, string>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly summaries = new Map<string, Summary>();
  /** By name, the files whose summaries have had a definition of it. */
  private readonly definers = new Map<string, Set<string>>();
  /** Each namespace merged with the files that it loads. The key is the part that has its `ns` form. */
  private readonly joined = new WeakMap<NamespaceFacts, { parts: NamespaceFacts[]; whole: NamespaceFacts }>();
  private names: { onDisk: readonly string[]; all: readonly string[] } | undefined;
  /** Only open buffers keep their analyses, since those of a whole project would fill the memory. */
  private readonly analyses = new Map<string, { analysis: Analysis; consulted: Consulted }>();
  /** Gives the summary that another codebase has of the same text. */
  private summarized: ((file: string) => Summary | undefined) | undefined;

  constructor(
    private readonly files: SourceFiles,
    readonly config: LintConfig = DEFAULT_CONFIG,
    private readonly layout?: ProjectLayout,
  ) {}

  /** The code as it would be with these texts in their files, which need not exist. This codebase stays as it is. */
  withTexts(texts: ReadonlyMap<string, string>): Codebase {
    const { files } = this;
    const sources: SourceFiles = {
      read: (file) => texts.get(file) ?? this.textOf(file),
      locate: (namespace, near) => [
        ...files.locate(namespace, near),
        ...[...texts.keys()].filter((file) => rootOf(file, namespace) !== undefined),
      ],
      projectFiles: () => files.projectFiles(),
      namespaceNames: () => files.namespaceNames(),
      classNames: files.classNames?.bind(files),
      readClassFile: files.readClassFile?.bind(files),
    };
    const other = new Codebase(sources, this.config, this.layout);
    for (const [file, text] of this.buffers) other.setBuffer(file, texts.get(file) ?? text);
    other.summarized = (file) => (texts.has(file) ? undefined : this.summaryOf(file));
    return other;
  }

  get openFiles(): string[] {
    return [...this.buffers.keys()];
  }

  isOpen(file: string): boolean {
    return this.buffers.has(file);
  }

  setBuffer(file: string, text: string): void {
    this.buffers.set(file, text);
  }

  closeBuffer(file: string): void {
    this.buffers.delete(file);
    this.analyses.delete(file);
  }

  /** Drops what is known of a file that has changed on disk. */
  forget(file: string): void {
    this.texts.delete(file);
  }

  /** Drops what is known of every file whose path has this prefix, as when a folder is deleted. */
  forgetAll(prefix: string): void {
    for (const file of this.texts.keys()) if (file.startsWith(prefix)) this.forget(file);
  }

  /** Lists the open buffers first. Files in jars are left out, even while they are open. */
  editableFiles(): string[] {
    return [...new Set([...this.openFiles.filter((file) => !isInJar(file)), ...this.files.projectFiles()])];
  }

  /** The other source files in the jar or folder of a library's namespace. A namespace of the project gives none. */
  filesBeside({ name, site }: NamespaceFacts): string[] {
    const root = site && rootOf(site.file, name);
    if (!site || root === undefined || this.files.projectFiles().includes(site.file)) return [];
    return [...new Set(this.files.namespaceNames())].flatMap((other) =>
      this.files.locate(other, site.file).filter((file) => file.startsWith(root)),
    );
  }

  /** Searches only the files that have been read so far. */
  definitionsNamed(name: string): { file: string; definition: Definition }[] {
    return [...(this.definers.get(name) ?? [])].flatMap((file) =>
      this.summaryOf(file)
        .definitions.filter((each) => each.name === name)
        .map((definition) => ({ file, definition })),
    );
  }

  textOf(file: string): string | undefined {
    const buffer = this.buffers.get(file);
    if (buffer !== undefined) return buffer;
    if (!this.texts.has(file)) this.texts.set(file, this.files.read(file));
    return this.texts.get(file);
  }

  summaryOf(file: string): Summary {
    const text = this.textOf(file) ?? '';
    let summary = this.summaries.get(file);
    if (summary?.text === text) return summary;
    summary = this.summarized?.(file) ?? { text, ...summarize({ file, text }, BUILT_INS, this.config) };
    this.summaries.set(file, summary);
    for (const { name } of summary.definitions)
      this.definers.set(name, (this.definers.get(name) ?? new Set()).add(file));
    return summary;
  }

  analysisOf(file: string): Analysis {
    const text = this.textOf(file) ?? '';
    const known = this.analyses.get(file);
    if (known?.analysis.text === text && [...known.consulted.values()].every(({ found, look }) => look() === found)) {
      return known.analysis;
    }
    const consulted: Consulted = new Map();
    const analysis = analyse({ file, text }, this.worldOf(file, consulted), this.config);
    if (this.buffers.has(file)) this.analyses.set(file, { analysis, consulted });
    return analysis;
  }

  /**
   * An analysis that may cover only the forms around the offset. Completion needs one at each key, so it must be quick.
   */
  analysisNear(file: string, offset: number): Analysis {
    const [text = '', old] = [this.textOf(file), this.analyses.get(file)?.analysis];
    const isWorthIt = old && old.text !== text && text.length > MAX_STRETCH_LENGTH;
    return (isWorthIt && analyseNearby(old, text, offset, this.worldOf(file), this.config)) || this.analysisOf(file);
  }

  /** The rest of the code, as one file sees it. */
  worldOf(file: string, consulted: Consulted = new Map()): World {
    const consult = (key: string, look: () => NamespaceFacts | undefined): NamespaceFacts | undefined => {
      if (!consulted.has(key)) consulted.set(key, { found: look(), look });
      return consulted.get(key)?.found;
    };
    return {
      pathOnClasspath: this.layout?.pathOnClasspath(file),
      isOutsideSources: this.layout?.isOutsideSources(file),
      isMissing: (name) => this.layout?.hasAllLibraries(file) === true && this.files.locate(name, file).length === 0,
      namespace: (name) => consult(name, () => this.namespace(name, file)),
      loadedPart: (name, path) => consult(`${name} ${path}`, () => this.loadedPart(name, path, file)),
      namespaceNames: () => this.namespaceNames(),
      namespacesDefining: (name) => {
        const isPublic = ({ vars, site }: NamespaceFacts): boolean =>
          site !== undefined && vars.get(name)?.isPrivate === false;
        const own = new Set<string>();
        for (const other of this.definers.get(name) ?? []) {
          if (own.size >= MAX_DEFINERS) break;
          if (other !== file)
            for (const facts of this.summaryOf(other).namespaces.filter(isPublic)) own.add(facts.name);
        }
        return [...new Set([...own, ...BUILT_INS.namespacesDefining(name)])];
      },
      classNames: () => BUILT_INS.classNames(),
      importableClassNames: () => [...BUILT_INS.classNames(), ...(this.files.classNames?.() ?? [])],
      members: (className) => this.classes.members(className),
    };
  }

  private namespace(name: string, near: string): NamespaceFacts | undefined {
    const builtIn = BUILT_INS.namespace(name);
    if (builtIn) return builtIn;
    const isScript = (file: string): boolean => dialectOf(file) === 'cljs';
    const located = this.files.locate(name, near).filter((file) => !isLinterHook(file) || isLinterHook(near));
    const candidates = isScript(near)
      ? [...located.filter(isScript), ...located]
      : located.filter((file) => !isScript(file));
    const declaredIn = (files: readonly string[]): NamespaceFacts | undefined => {
      for (const file of files) {
        const facts = this.summaryOf(file).namespaces.find((each) => each.name === name && each.site);
        if (!facts) continue;
        const whole = this.withLoadedParts(facts, file);
        return this.layout?.loads(near, file) === false ? asAnotherVersion(whole) : whole;
      }
      return undefined;
    };
    // A namespace that is only in a buffer can be evaluated, and then required.
    return (
      declaredIn(candidates) ??
      declaredIn(this.openFiles.filter((file) => file !== near && this.textOf(file)?.includes(`(ns ${name}`)))
    );
  }

  private withLoadedParts(main: NamespaceFacts, file: string): NamespaceFacts {
    const parts = main.loadedPaths?.flatMap((path) => this.loadedPart(main.name, path, file) ?? []) ?? [];
    if (parts.length === 0) return main;
    const known = this.joined.get(main);
    if (known?.parts.length === parts.length && parts.every((part, at) => part === known.parts[at])) return known.whole;
    const vars = new Map([main, ...parts].flatMap((part) => [...part.vars.values()]).map((each) => [each.name, each]));
    const whole = { ...main, vars };
    this.joined.set(main, { parts, whole });
    return whole;
  }

  /** A path is relative to the namespace's folder or, with a slash before it, to the root of the classpath. */
  private loadedPart(namespace: string, path: string, from: string): NamespaceFacts | undefined {
    const folder = path.startsWith('/') ? rootOf(from, namespace) : from.replace(/[^/\\]*$/, '');
    const relative = path.replace(/^\//, '').replaceAll('/', folder?.endsWith('\\') ? '\\' : '/');
    const file = ['.clj', '.cljc'].map((ending) => `${folder}${relative}${ending}`).find((each) => this.textOf(each));
    if (folder === undefined || file === undefined || file === from) return undefined;
    return this.summaryOf(file).namespaces.find(({ name }) => name === namespace);
  }

  /** Returns the same array for as long as the files are the same, so that callers can cache an index of it. */
  private namespaceNames(): readonly string[] {
    const onDisk = this.files.namespaceNames();
    if (this.names?.onDisk !== onDisk)
      this.names = { onDisk, all: [...new Set([...BUILT_INS.namespaceNames(), ...onDisk])] };
    return this.names.all;
  }
}

const otherVersions = new WeakMap<NamespaceFacts, NamespaceFacts>();

/** A sample in a library's folder may use an old release of it. The source then serves to navigate, and proves nothing. */
function asAnotherVersion(facts: NamespaceFacts): NamespaceFacts {
  let other = otherVersions.get(facts);
  if (!other) {
    const vars = [...facts.vars.values()].map((each) => ({ ...each, arities: undefined, isDynamic: undefined }));
    otherVersions.set(
      facts,
      (other = { ...facts, vars: new Map(vars.map((each) => [each.name, each])), isOpen: true }),
    );
  }
  return other;
}

/** The part of a file's path before that which its namespace gives it, with the separator. */
export function rootOf(file: string, namespace: string): string | undefined {
  const stem = file.replace(/\.\w+$/, '').replaceAll('\\', '/');
  const path = namespace.replaceAll('-', '_').replaceAll('.', '/');
  return `/${stem}`.endsWith(`/${path}`) ? file.slice(0, stem.length - path.length) : undefined;
}

export function isInJar(file: string): boolean {
  return /\.(jar|zip)![/\\]/i.test(file);
}
