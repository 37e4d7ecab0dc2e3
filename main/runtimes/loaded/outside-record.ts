/**
 * Keeps the record of what is loaded for a runtime that keeps none. It goes by the evaluations that it sees, and by the
 * files.
 */
import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { TaskQueue } from '../../../interpreter/base/task-queue';
import type { LoadedRequest, Reloaded, ReloadRequest } from '../../../interpreter/protocol/loaded';
import type { Evaluation, NamespaceSummary, Outcome } from '../../../interpreter/protocol/channel';
import { bufferNamespace } from '../../../interpreter/syntax/outline/buffer-namespace';
import { dialectOfFile } from '../../../interpreter/syntax/dialects';
import { type NamespaceOutline, outlineOf } from '../../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../../interpreter/syntax/tree';
import { dependenciesFirst, reachable, reversed } from '../../../interpreter/base/graph';
import { MovedFiles } from '../../../interpreter/tools/loaded/moved-files';
import { isSameSource, savedText, SourceTexts } from '../../../interpreter/tools/loaded/source-texts';
import { WrittenDefinitions } from '../../../interpreter/tools/loaded/written-definitions';
import type { Runtime } from '../runtime';
import { PolledListing } from './polled-listing';

interface KnownFile {
  /** This text was loaded. It is undefined if the runtime may hold anything other than one whole load of the file. */
  text?: string;
  namespace?: string;
  /** Only a run of tests has tried to load the file, and failed. That must not fail each Reload from then on. */
  isFailedSuite?: boolean;
}

const isClojure = (file: string): boolean => (dialectOfFile(file)?.id ?? 'clojure') === 'clojure';

const outlineIn = (file: string, text = ''): NamespaceOutline | undefined =>
  isClojure(file) ? outlineOf(parse(text)) : undefined;

export class OutsideRecord {
  private readonly files = new Map<string, KnownFile>();
  private readonly moved = new MovedFiles();
  private readonly written = new WrittenDefinitions(this.moved);
  private readonly listing: PolledListing;
  private readonly listings = new TaskQueue();
  /** Whatever the runtime is found to have loaded next, it loaded after this time. */
  private surveyedAt: number | undefined;
  private readonly createdAt = Date.now();
  private stops = 0;

  constructor(
    private readonly runtime: Runtime,
    onChange: () => void,
  ) {
    this.listing = new PolledListing(runtime, onChange);
  }

  async serve(request: LoadedRequest): Promise<unknown> {
    switch (request.kind) {
      case 'reload':
        return this.reload(request);
      case 'namespace-changes':
        return this.listings.run(async () => this.listing.changesSince(request.since, await this.survey()));
      case 'vanished-definitions':
        return this.written.vanished(request);
      case 'moved':
        return this.moved.note(request);
    }
  }

  /** `namespace` is the one that the REPL is in. */
  async evaluate(evaluation: Evaluation, namespace: string, onValue: (text: string) => void): Promise<Outcome> {
    const { mode, origin, code } = evaluation;
    if (mode === 'repl' || !origin || !isAbsolute(origin.file)) {
      this.outdate([evaluation.namespace ?? namespace]);
      return this.runtime.evaluate(evaluation, onValue);
    }
    const { file } = origin;
    if (isClojure(file)) this.written.note(file, code);
    const before = this.files.get(file);
    // The file may be one that the namespace takes in with `load`.
    if (!before && evaluation.namespace && mode === 'editor') this.outdate([evaluation.namespace]);
    const declared = mode === 'load' ? outlineIn(file, code)?.name : evaluation.namespaceForm && evaluation.namespace;
    const known: KnownFile = { namespace: before?.namespace ?? declared };
    if (before || declared || mode === 'load') this.files.set(file, known);
    const outcome = await this.runtime.evaluate(evaluation, onValue);
    if (!before && mode === 'load' && outcome.status === 'done') known.text = code;
    return outcome;
  }

  /** These namespaces may no longer be as their files left them. */
  outdate(namespaces: readonly string[]): void {
    const names = new Set<string | undefined>(namespaces);
    for (const known of this.files.values()) if (names.has(known.namespace)) known.text = undefined;
  }

  stop(): void {
    this.stops++;
  }

  /** Lists the namespaces, and takes note of the files that `require` has loaded since the last time. */
  private async survey(): Promise<NamespaceSummary[]> {
    const askedAt = Date.now();
    const summaries = await this.runtime.query({ kind: 'namespaces' });
    const since = this.surveyedAt ?? (await this.runtime.reloadSupport?.startedAt()) ?? this.createdAt;
    for (const { name, file, origin } of summaries) {
      if (origin !== 'project' || file === undefined || this.files.has(file)) continue;
      const text = savedText(file);
      if (text === undefined) continue;
      if (isClojure(file) && name === 'user' && outlineIn(file, text)?.name !== name) continue;
      if (isClojure(file)) this.written.note(file, text);
      this.files.set(file, { namespace: name, text: statSync(file).ctimeMs < since ? text : undefined });
    }
    this.surveyedAt = askedAt;
    return summaries;
  }

  private async reload({ unsaved, suites }: ReloadRequest): Promise<Reloaded> {
    const result: Reloaded = { loaded: [], removed: [], failures: [], isStopped: false, leftovers: [] };
    const texts = new SourceTexts(unsaved);
    const { stops } = this;
    await this.survey();
    for (const file of this.files.keys()) {
      const successor = this.moved.successorOf(file);
      const hasMoved = successor !== undefined && texts.of(file) === undefined && texts.of(successor) !== undefined;
      if (hasMoved && !this.files.has(successor)) this.files.set(successor, {});
    }
    await this.loadDue(texts, suites, result, stops);
    // `require` reads files as they are saved, so what it has just loaded may be behind its buffer.
    const known = new Set(this.files.keys());
    await this.survey();
    const isBehind = unsaved.some(({ file }) => this.files.has(file) && !known.has(file));
    if (isBehind && !result.isStopped) {
      result.failures = [];
      await this.loadDue(texts, suites, result, stops);
    }
    return result;
  }

  private async loadDue(
    texts: SourceTexts,
    suites: readonly string[] | undefined,
    result: Reloaded,
    stops: number,
  ): Promise<void> {
    const all = [...new Set([...this.files.keys(), ...(suites ?? [])])];
    const outlines = new Map(all.map((file) => [file, outlineIn(file, texts.of(file))]));
    const fileOf = new Map(all.map((file) => [outlines.get(file)?.name ?? this.files.get(file)?.namespace, file]));
    const requiresOf = (file: string): string[] =>
      outlines.get(file)?.requires.flatMap((name) => fileOf.get(name) ?? []) ?? [];
    const support = this.runtime.reloadSupport;
    const { changed: altered = [], mutations = [], includes = [] } = (await support?.effects()) ?? {};
    const edited = includes.filter(({ file, text }) => !isSameSource(text, texts.of(file)));
    this.outdate([...altered, ...edited.map(({ namespace }) => namespace)]);
    const unsavedIncludes = [...texts.unsaved]
      .map(([file, text]) => ({ file, text }))
      .filter(({ file }) => includes.some((included) => included.file === file));
    const changed = all.filter((file) => {
      const loaded = this.files.get(file)?.text;
      return loaded === undefined || !isSameSource(loaded, texts.of(file));
    });
    const dependentsOf = reversed(all, requiresOf);
    const mutationsBy = reversed(mutations, ({ author }) => [fileOf.get(author)]);
    const mutatedBy = (file: string): string[] => mutationsBy(file).flatMap(({ owner }) => fileOf.get(owner) ?? []);
    const due = reachable(changed, (file) => [...dependentsOf(file), ...mutatedBy(file)]);
    for (const file of due) delete this.files.get(file)?.text;
    const deleted = all.filter((file) => texts.of(file) === undefined);
    const wanted = suites ?? all.filter((file) => !this.files.get(file)?.isFailedSuite);
    const needed = dependenciesFirst(wanted, requiresOf).filter((file) => due.has(file));

    const namesOf = (files: readonly string[]): string[] =>
      files.flatMap((file) => this.files.get(file)?.namespace ?? []);
    const removed = namesOf([...deleted, ...needed.filter((file) => outlines.get(file))]).filter(
      (name) => name !== 'user' && !outlines.get(fileOf.get(name) ?? ''),
    );
    const retracted = namesOf([...deleted, ...needed]);
    if (support) {
      result.leftovers.push(...(await support.retract(retracted, removed)));
      result.removed.push(...removed);
    } else if (deleted.length + needed.length > 0) result.leftovers = ['any definition that has left its file'];
    for (const file of deleted) this.files.delete(file);

    const failed = new Map<string, Reloaded['failures'][number]>();
    for (const file of needed) {
      const text = texts.of(file);
      result.isStopped ||= stops !== this.stops;
      if (text === undefined || result.isStopped) continue;
      const cause = requiresOf(file).find((required) => failed.has(required));
      let value = '';
      const outcome =
        cause === undefined
          ? await this.load(file, text, outlines.get(file)?.name, unsavedIncludes, (last) => (value = last))
          : undefined;
      const failure = outcome?.status === 'failed' ? { file, failure: outcome.failure } : failed.get(cause ?? '');
      if (failure) failed.set(file, { ...failure, wanted: file });
      else if (outcome?.status === 'done') result.loaded.push({ file, namespaces: namesOf([file]), value });
      else result.isStopped = true;
    }
    result.failures.push(...failed.values());
  }

  private async load(
    file: string,
    text: string,
    declared: string | undefined,
    includes: { file: string; text: string }[],
    onValue: (text: string) => void,
  ): Promise<Outcome> {
    const known: KnownFile = { namespace: declared ?? this.files.get(file)?.namespace };
    const isNew = this.files.get(file)?.isFailedSuite ?? !this.files.has(file);
    if (isAbsolute(file)) this.files.set(file, known);
    const vanished = this.written.vanished({ kind: 'vanished-definitions', files: [{ file, text }] }).at(0)?.names;
    const { name: namespace } = bufferNamespace(parse('', dialectOfFile(file)), 0, file);
    const load = (): Promise<Outcome> =>
      this.runtime.evaluate({ code: text, mode: 'load', namespace, origin: { file, line: 1, column: 1 } }, onValue);
    const renewal = { namespace: declared ?? namespace, file, vanished: vanished ?? [], includes };
    const outcome = await (this.runtime.reloadSupport?.renew(renewal, load) ?? load());
    if (outcome.status === 'done') {
      known.text = text;
      this.written.forget(file);
    } else if (isNew) known.isFailedSuite = true;
    if (isClojure(file)) this.written.note(file, text);
    return outcome;
  }
}
