/** The analysis of one file. */
import { bracketsBalance } from '../syntax/tree';
import { DEFAULT_CONFIG, type LintConfig } from './config';
import type { NamespaceFacts, World } from './facts';
import type { Finding } from './findings';
import { FormReader, headName, type Feature, type Form } from './forms';
import { bracketFindings } from './lint/brackets';
import { applyIgnores } from './lint/ignores';
import { checkFileName } from './lint/namespace-names';
import { readerFindings } from './lint/reading';
import { reportUnresolved } from './lint/unresolved';
import { reportUnused } from './lint/unused';
import { byPlace, keyOf, type Analysis } from './model';
import { segmentsOf, type Segment } from './segments';
import { withoutAlteredVars } from './walk/altered-vars';
import { walkQuoted } from './walk/data';
import { HANDLERS } from './walk/handlers';
import { Ledger } from './state/ledger';
import type { WalkSettings } from './state/walk-state';
import { DispatchingWalker } from './walk/dispatch';
import type { Walker } from './walk/walker';

export interface Source {
  /** A path, `JAR!/ENTRY`, or the name of a scratch buffer. Its ending tells the dialect. */
  readonly file: string;
  readonly text: string;
}

type Dialect = 'clj' | 'cljc' | 'cljs' | 'bb' | 'data' | 'scratch';

/** clj-kondo runs its hooks in an interpreter of its own, and a hook often takes the name of a library's namespace. */
export function isLinterHook(file: string): boolean {
  return /[/\\](\.clj-kondo|clj-kondo\.exports)[/\\]/.test(file);
}

export function dialectOf(file: string): Dialect {
  if (file.endsWith('.edn')) return 'data';
  if (!/[./\\]/.test(file)) return 'scratch';
  return (['cljc', 'cljs', 'bb'] as const).find((ending) => file.endsWith(`.${ending}`)) ?? 'clj';
}

interface Reading {
  readonly reader: FormReader;
  readonly forms: readonly Form[];
  readonly walker: Walker;
}

interface ReadingOptions {
  readonly feature?: Feature;
  /** The offsets of the forms whose names are used, shared with another reading of the same file. */
  readonly used?: Set<number>;
  readonly resumed?: WalkSettings['resumed'];
}

export function read(
  source: Source,
  segments: readonly Segment[],
  world: World,
  config: LintConfig,
  { feature = featureOf(source.file), used = new Set(), resumed }: ReadingOptions = {},
): Reading {
  const dialect = dialectOf(source.file);
  const reader = new FormReader(feature);
  const forms = reader.read(segments);
  const isForeign =
    feature === ':cljs' || dialect === 'bb' || source.text.startsWith('#!/usr/bin/env bb') || isLinterHook(source.file);
  const walker = new DispatchingWalker(
    { ...source, world, config, isForeign, isScratch: dialect === 'scratch', resumed },
    new Ledger(used),
    HANDLERS,
  );
  // A file that is one map, or that has a `defproject`, is read by a tool whatever its name.
  const isLoneMap = dialect !== 'scratch' && forms.length === 1 && forms[0].kind === 'map' && !resumed;
  const isData = dialect === 'data' || isLoneMap || forms.some((form) => headName(form) === 'defproject');
  // A tool runs a hidden file, such as `.midje.clj`, in a namespace of its own.
  walker.scope.isOpen ||= /(^|[/\\])\.[^/\\]+$/.test(source.file);
  for (const form of forms) {
    if (isData) walkQuoted(walker, form, { isOpaque: true });
    else walker.walk(form, {}, 'top');
  }
  return { reader, forms, walker };
}

function featureOf(file: string): Feature {
  return dialectOf(file) === 'cljs' ? ':cljs' : ':clj';
}

/** What a file defines, with no findings. It needs to know only the built-in namespaces. */
export function summarize(
  source: Source,
  world: World,
  config = DEFAULT_CONFIG,
): Pick<Analysis, 'definitions'> & { namespaces: NamespaceFacts[] } {
  if (dialectOf(source.file) === 'data') return { definitions: [], namespaces: [] };
  const { definitions, scopes } = read(source, segmentsOf(source.text), world, config).walker.ledger;
  return { definitions, namespaces: [...new Set(scopes.map(({ scope }) => scope))].map((scope) => scope.summary()) };
}

function distinct<Item>(items: readonly Item[], keyFor: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyFor(item)).size);
}

/** What is found in a form whose brackets are wrong would only be an echo of that. */
function trustworthy(findings: readonly Finding[], segments: readonly Segment[]): readonly Finding[] {
  const broken = segments.filter(({ tree }) => !bracketsBalance(tree));
  if (broken.some(({ tree }) => tree.problems.some(({ kind }) => kind === 'unterminated-string'))) return [];
  return findings.filter((finding) => !broken.some(({ start, end }) => start <= finding.start && finding.start < end));
}

export function analyse(source: Source, world: World, config = DEFAULT_CONFIG): Analysis {
  const { file, text } = source;
  const dialect = dialectOf(file);
  const segments = segmentsOf(text);
  // The ClojureScript branches of a .cljc file are read for the names that they use, and are not judged.
  const other =
    dialect === 'cljc' && text.includes('#?')
      ? read(source, segments, world, config, { feature: ':cljs' }).walker.ledger
      : undefined;
  const { reader, forms, walker } = read(source, segments, world, config, { used: other?.used });
  const { ledger } = walker;
  reportUnresolved(walker, forms);
  reportUnused(walker);
  const nsForms = ledger.scopes.flatMap(({ scope }) => scope.form ?? []);
  checkFileName(
    walker,
    nsForms.map(({ items }) => items[1]),
  );

  const conditionals = dialect === 'clj' ? reader.conditionals : [];
  const found = [
    ...trustworthy(
      [...readerFindings(forms, segments, conditionals, walker.isForeign), ...withoutAlteredVars(walker)],
      segments,
    ),
    ...bracketFindings(text, segments),
  ];
  const { scopes, definitions } = ledger;
  const linted = { file, text, forms, scopes, definitions, occurrences: ledger.occurrences };
  const findings = applyIgnores(found, reader.annotations, linted, config);
  const occurrences = other
    ? distinct([...ledger.occurrences, ...other.occurrences], ({ start, target }) => `${start} ${keyOf(target)}`)
    : ledger.occurrences;
  return {
    file,
    text,
    forms,
    scopes,
    definitions,
    calls: ledger.calls,
    locals: [...(other?.locals ?? []), ...ledger.locals],
    occurrences: occurrences.sort(byPlace),
    findings: distinct(findings, ({ start, rule, message }) => `${start} ${rule} ${message}`).sort(byPlace),
  };
}
