/** A project's code as it stands, with unsaved buffers in place of their files. Files are read when first needed. */
import { analyse, dialectOf, summarize } from './analyse';
import { BUILT_INS } from './built-ins';
import { DEFAULT_CONFIG, type LintConfig } from './config';
import type { NamespaceFacts, World } from './facts';
import type { Analysis, Definition } from './model';
import { analyseNearby, LONGEST_STRETCH } from './nearby';

export interface SourceFiles {
  /** Nothing for a file that cannot be read. */
  read(file: string): string | undefined;
  /** The files that may hold a namespace, best first. `near` is the file that asks. */
  locate(namespace: string, near: string): readonly string[];
  /** The files that the user can edit. */
  projectFiles(): readonly string[];
  /** Going by the names of the files, on the whole classpath. */
  namespaceNames(): readonly string[];
}

export interface Summary {
  readonly text: string;
  readonly namespaces: readonly NamespaceFacts[];
  readonly definitions: readonly Definition[];
}

/** The namespaces that an analysis looked at. It holds for as long as they are the same. */
type Consulted = Map<string, NamespaceFacts | undefined>;

export class Codebase {
  private readonly buffers = new Map<string, string>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly summaries = new Map<string, Summary>();
  /** Of buffers only: a whole project's would fill the memory. */
  private readonly analyses = new Map<string, { analysis: Analysis; consulted: Consulted }>();

  constructor(
    private readonly files: SourceFiles,
    readonly config: LintConfig = DEFAULT_CONFIG,
  ) {}

  get openFiles(): string[] {
    return [...this.buffers.keys()];
  }

  setBuffer(file: string, text: string): void {
    this.buffers.set(file, text);
  }

  closeBuffer(file: string): void {
    this.buffers.delete(file);
    this.analyses.delete(file);
  }

  /** For a file that has changed on disk. */
  forget(file: string): void {
    this.texts.delete(file);
  }

  /** The buffers first. Files in jars and the like are left out, even while they are open. */
  editableFiles(): string[] {
    return [...new Set([...this.openFiles.filter((file) => !isInJar(file)), ...this.files.projectFiles()])];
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
    if (summary?.text !== text)
      this.summaries.set(file, (summary = { text, ...summarize({ file, text }, BUILT_INS, this.config) }));
    return summary;
  }

  analysisOf(file: string): Analysis {
    const text = this.textOf(file) ?? '';
    const known = this.analyses.get(file);
    if (
      known?.analysis.text === text &&
      [...known.consulted].every(([name, facts]) => this.namespace(name, file) === facts)
    ) {
      return known.analysis;
    }
    const consulted: Consulted = new Map();
    const analysis = analyse({ file, text }, this.worldOf(file, consulted), this.config);
    if (this.buffers.has(file)) this.analyses.set(file, { analysis, consulted });
    return analysis;
  }

  /** For completion and parameters, which are asked at each key. It may cover only the forms around the offset. */
  analysisNear(file: string, offset: number): Analysis {
    const [text = '', old] = [this.textOf(file), this.analyses.get(file)?.analysis];
    const isWorthIt = old && old.text !== text && text.length > LONGEST_STRETCH;
    return (isWorthIt && analyseNearby(old, text, offset, this.worldOf(file), this.config)) || this.analysisOf(file);
  }

  /** The rest of the code, as one file sees it. */
  worldOf(file: string, consulted: Consulted = new Map()): World {
    return {
      namespace: (name) => {
        if (!consulted.has(name)) consulted.set(name, this.namespace(name, file));
        return consulted.get(name);
      },
      namespaceNames: () => [...new Set([...BUILT_INS.namespaceNames(), ...this.files.namespaceNames()])],
      namespacesDefining: (name) => {
        const read = [...this.summaries]
          .filter(([other]) => other !== file)
          .flatMap(([, { namespaces }]) => namespaces);
        const own = read
          .filter(({ vars, site }) => site && vars.get(name)?.isPrivate === false)
          .map((facts) => facts.name);
        return [...new Set([...own, ...BUILT_INS.namespacesDefining(name)])];
      },
      classNames: () => BUILT_INS.classNames(),
      members: (className) => BUILT_INS.members(className),
    };
  }

  private namespace(name: string, near: string): NamespaceFacts | undefined {
    const builtIn = BUILT_INS.namespace(name);
    if (builtIn) return builtIn;
    const isScript = (file: string): boolean => dialectOf(file) === 'cljs';
    const located = this.files.locate(name, near);
    const candidates = isScript(near)
      ? [...located.filter(isScript), ...located]
      : located.filter((file) => !isScript(file));
    // A namespace that is only in a buffer can be evaluated, and then required.
    const unsaved = [...this.buffers]
      .filter(([file, text]) => file !== near && text.includes(`(ns ${name}`))
      .map(([file]) => file);
    for (const file of [...candidates, ...unsaved]) {
      const facts = this.summaryOf(file).namespaces.find((each) => each.name === name && each.site);
      if (facts) return facts;
    }
    return undefined;
  }
}

export function isInJar(file: string): boolean {
  return /\.(jar|zip)![/\\]/i.test(file);
}
