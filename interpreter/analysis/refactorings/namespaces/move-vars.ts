/** Moves definitions to another namespace, which may be new, and rewrites every use of them. */
import { indexAfter, type Atom, type Span } from '../../../syntax/tree';
import { isInJar, rootOf } from '../../codebase';
import { splitName } from '../../forms';
import type { RenameSource } from '../../queries/rename';
import { baseNameOf, VAR_LISTER } from '../../queries/rename-sites';
import { isCallOf } from '../code/callees';
import { Code, type VarName } from '../code/code';
import { effectOf } from '../code/effects';
import { isInUnknownMacro } from '../code/expressions';
import { callItems, holds, isDiscarded, platformOf, quotingOf, symbolsIn, topLevelOf } from '../code/nodes';
import { hasUncheckedMath } from '../code/static-types';
import {
  declarationOf,
  definitionAt,
  definitionsIn,
  soleDefinition,
  withNotes,
  withSpace,
  type VarDefinition,
} from '../code/top-level';
import { publicSwaps, seesPrivate } from '../privacy';
import { NotApplicable, type Outcome, type Refactoring } from '../refactoring';
import {
  BLANK_LINE,
  block,
  copy,
  CURSOR,
  cut,
  insert,
  joined,
  swap,
  type Layout,
  type Swap,
} from '../rewriting/layout';
import { undeclaring, usersOf } from '../var-users';
import { loadedBy, missingFor } from './load-graph';
import { NamespaceEditor, outcomeAcross } from './namespace-editor';
import { checkNamespaceName, fileBeside } from './namespace-files';
import { respelling } from './respelling';

const MOVABLE = /^(def|defn-?|defonce|defmacro|defmulti|clojure\.test\/deftest)$/;

function checkMovable(code: Code, definition: VarDefinition): void {
  const { name, definer } = definition;
  if (/^def(protocol|record|type|interface)$/.test(definer))
    throw new Error(`${name} makes a class, whose name holds that of its namespace.`);
  if (!MOVABLE.test(definer)) throw new Error(`${name} is defined by ${definer}, which may do more than define it.`);
  if (definer === 'defmacro' && code.dialect !== 'clj')
    throw new Error(`ClojureScript finds the macro ${name} through :require-macros, which is not rewritten.`);
  if (soleDefinition(code, definition).top !== definition.top || definitionsIn(code, definition.top).length > 1)
    throw new Error(`${name} shares its reader conditional with another definition.`);
}

/** Adds the private vars that only the chosen definitions use, since those could not be reached from elsewhere. */
function withPrivateHelpers(code: Code, chosen: readonly VarDefinition[]): VarDefinition[] {
  const moved = [...chosen];
  const isMoved = (span: Span): boolean => moved.some(({ top }) => holds(top, span));
  const helpers = code.tree.children
    .flatMap((top) => definitionsIn(code, top))
    .filter((each) => MOVABLE.test(each.definer) && code.factsOf(each, each.symbol)?.isPrivate);
  const mentions = new Map(
    helpers.map((each) => [
      each,
      code.mentionsOf(each).filter((symbol) => !holds(each.top, symbol) && !declarationOf(code, symbol)),
    ]),
  );
  for (;;) {
    const helper = helpers.find(
      (each) => !isMoved(each.top) && mentions.get(each)?.some(isMoved) && mentions.get(each)?.every(isMoved),
    );
    if (!helper) return moved.sort((a, b) => a.top.start - b.top.start);
    moved.push(helper);
  }
}

function targetEditor(source: NamespaceEditor, namespace: string, files: readonly Code[]): NamespaceEditor {
  const { code, scope } = source;
  const { codebase } = code;
  checkNamespaceName(namespace);
  if (namespace === scope.name) throw new Error(`It is in ${namespace} already.`);
  const facts = scope.factsOf(namespace);
  if (facts) {
    const file = facts.site?.file;
    if (file === undefined || isInJar(file) || !codebase.editableFiles().includes(file))
      throw new Error(`${namespace} is not a namespace of this folder.`);
    const target = files.find((each) => each.file === file) ?? new Code(codebase, codebase.analysisOf(file));
    target.checkBalance();
    return new NamespaceEditor(target);
  }
  const file = fileBeside(code.file, scope.name, namespace);
  if (codebase.textOf(file) !== undefined)
    throw new Error(`${baseNameOf(file)} exists, and does not hold ${namespace}.`);
  const withFile = codebase.withTexts(new Map([[file, `(ns ${namespace})\n`]]));
  return new NamespaceEditor(new Code(withFile, withFile.analysisOf(file)), true);
}

/** What may keep the target from loading, for its old users or its new ones. */
function loadingCautions(source: NamespaceEditor, target: NamespaceEditor): string[] {
  const { name } = target.scope;
  const world = source.code.codebase.worldOf(source.code.file);
  const known = loadedBy(world, [source.scope.name]);
  const missing = missingFor(world, name, known);
  const brought = target.isNew ? undefined : missingFor(world, source.scope.name, loadedBy(world, [name]));
  const isApart = !known.has(name) && rootOf(source.code.file, source.scope.name) !== rootOf(target.code.file, name);
  return [
    ...(missing ? [`${name} needs ${missing}, which cannot be found.`] : []),
    ...(brought ? [`${name} may come to need ${brought}, which cannot be found.`] : []),
    ...(VAR_LISTER.test(target.code.text) ? [`${name} may read the names of its own vars.`] : []),
    ...(isApart
      ? [`${name} is in another source folder, which must be on the classpath wherever the moved code is used.`]
      : []),
  ];
}

class Move {
  private readonly cautions: string[] = [];

  constructor(
    private readonly source: NamespaceEditor,
    private readonly target: NamespaceEditor,
    private readonly moved: readonly VarDefinition[],
  ) {}

  readonly homeOf = ({ namespace, name }: VarName): string =>
    this.moved.some((each) => each.namespace === namespace && each.name === name) ? this.target.scope.name : namespace;

  outcome(title: string, files: readonly Code[]): Outcome {
    const { source, target } = this;
    this.checkTarget();
    const others = files
      .filter((code) => code !== source.code && code !== target.code)
      .map((code) => new NamespaceEditor(code));
    const isConcerned = ({ code, scope }: NamespaceEditor): boolean =>
      this.mentionsIn(code).length > 0 || scope.referredWhole.has(target.scope.name);
    const users = others.filter(isConcerned);
    const edited = [source, target, ...users].map((editor) => ({ editor, swaps: this.useSwaps(editor) }));
    edited[0].swaps.push(...this.removals());
    this.cautions.push(...loadingCautions(source, target));
    edited[1].swaps.push(this.arrival([source, ...users]));
    return { ...outcomeAcross(title, edited, this.homeOf), cautions: this.cautions };
  }

  private checkTarget(): void {
    const { source, target } = this;
    target.checkEditable();
    if (hasUncheckedMath(source.code) !== hasUncheckedMath(target.code))
      throw new Error('Only one of the two files sets *unchecked-math*, which changes what arithmetic does.');
    for (const definition of this.moved) {
      const { name, list, definer } = definition;
      if (target.scope.vars.has(name)) throw new Error(`${target.scope.name} already has a var named ${name}.`);
      target.excludeFromCore(name);
      const value = /^def(once)?$/.test(definer) ? callItems(list).slice(2).at(-1) : undefined;
      if (value && symbolsIn(value).some(({ text }) => text === '*ns*'))
        throw new Error(`The value of ${name} depends on *ns*.`);
      if (
        value &&
        effectOf(source.code, value) === 'acts' &&
        !isCallOf(source.code, value, 'atom', 'ref', 'agent', 'volatile!', 'delay', 'promise')
      )
        this.cautions.push(
          `The value of ${name} will be worked out when ${target.scope.name} loads, which is at another time than now.`,
        );
    }
  }

  /** The symbols that name the moved vars, outside their definitions. */
  private mentionsIn(code: Code): { symbol: Atom; named: VarDefinition }[] {
    const staysBehind = (symbol: Atom): boolean =>
      code !== this.source.code || !this.moved.some(({ top }) => holds(top, symbol));
    return this.moved.flatMap((named) =>
      code
        .mentionsOf(named)
        .filter((symbol) => staysBehind(symbol) && !isDiscarded(symbol))
        .map((symbol) => ({ symbol, named })),
    );
  }

  private useSwaps(editor: NamespaceEditor): Swap[] {
    const { code } = editor;
    const mentions = this.mentionsIn(code);
    for (const named of this.moved) editor.dropReferral(named);
    const uses = mentions.filter(({ symbol }) => !editor.holds(symbol) && !declarationOf(code, symbol));
    const swaps = uses.map(({ symbol, named }) => swap(symbol, this.spelling(editor, symbol, named.name)));
    return [
      ...swaps,
      ...undeclaring(
        code,
        mentions.map(({ symbol }) => symbol),
      ),
    ];
  }

  private spelling(editor: NamespaceEditor, symbol: Atom, name: string): string {
    const { code } = editor;
    const named = { namespace: this.target.scope.name, name };
    const [{ qualifier }, platform, full] = [splitName(symbol.text), platformOf(symbol), `${named.namespace}/${name}`];
    if (code.dialect === 'data' || quotingOf(symbol) === 'quote') return full;
    const isUnreachable =
      this.target.code.dialect === 'clj' && code.dialect !== 'clj' && code.dialect !== 'bb' && platform !== ':clj';
    if (isUnreachable)
      throw new Error(`${name} is used at ${code.placeOf(symbol)}, where a .clj file cannot be reached.`);
    if (editor === this.target) return !quotingOf(symbol) && code.localsAt(symbol).has(name) ? full : name;
    if (qualifier === this.source.scope.name) {
      // A full name needs no require, and may be written so as to avoid one.
      if (editor === this.source || editor.scope.requires(qualifier)) editor.require(named.namespace, platform);
      return full;
    }
    const mayBeBinder = !qualifier && isInUnknownMacro(code, symbol);
    if (!qualifier && (editor !== this.source || mayBeBinder) && editor.refer(named, platform)) return name;
    if (mayBeBinder) throw new Error(`${name} is given to a macro at ${code.placeOf(symbol)}, which may bind it.`);
    return editor.qualified(named, { platform });
  }

  private removals(): Swap[] {
    const { code } = this.source;
    const spans: Span[] = [];
    for (const { top } of this.moved) {
      const [span, last] = [withNotes(code, top), spans.at(-1)];
      const isNext = last !== undefined && code.text.slice(last.end, span.start).trim() === '';
      spans.splice(isNext ? -1 : spans.length, 1, isNext ? { start: last.start, end: span.end } : span);
    }
    return spans.map((span, at) => cut(withSpace(code, span), at === 0 ? CURSOR : ''));
  }

  /** The definitions go at the end of their new file, or before the first form there that uses one. */
  private arrival(outsiders: readonly NamespaceEditor[]): Swap {
    const { source, target, moved } = this;
    const { code } = source;
    const needed = outsiders.flatMap((editor) =>
      this.mentionsIn(editor.code).filter(
        ({ symbol }) => !seesPrivate(editor.code, symbol) && !declarationOf(editor.code, symbol),
      ),
    );
    const opened = moved.filter(
      (each) => code.factsOf(each, each.symbol)?.isPrivate && needed.some(({ named }) => named === each),
    );
    for (const { name } of opened)
      this.cautions.push(`${name} becomes public, since ${source.scope.name} still uses it.`);
    const opening = opened.flatMap(publicSwaps);
    const names = respelling(
      code,
      moved.map(({ top }) => top),
      target,
      { locals: new Set(), homeOf: this.homeOf },
    );
    const swaps = [...opening, ...names.filter((each) => !opening.some((other) => holds(other, each)))];
    const early = moved.filter((each) =>
      moved.some(
        ({ top }) =>
          top.start < each.top.start &&
          code.mentionsOf(each).some((symbol) => holds(top, symbol) && !quotingOf(symbol)),
      ),
    );
    const forms: Layout[] = moved.map(({ top }) => copy(code, withNotes(code, top), swaps));
    const text = joined(
      [...(early.length > 0 ? [`(declare ${early.map(({ name }) => name).join(' ')})`] : []), ...forms],
      BLANK_LINE,
    );
    const firstUse = this.mentionsIn(target.code)
      .map(({ symbol }) => symbol)
      .filter((symbol) => !target.holds(symbol))
      .sort((a, b) => a.start - b.start)
      .at(0);
    const { children } = target.code.tree;
    const closingComment = children
      .slice(
        indexAfter(
          children,
          children.findLast((each) => each.kind !== 'discard' && !isCallOf(target.code, each, 'comment'))?.end ?? 0,
        ),
      )
      .at(0);
    const next = [firstUse && topLevelOf(firstUse), closingComment]
      .filter((each) => each !== undefined)
      .sort((a, b) => a.start - b.start)
      .at(0);
    return next
      ? insert(withNotes(target.code, next).start, text, BLANK_LINE)
      : insert(target.code.text.trimEnd().length, '\n\n', block(0, text));
  }
}

function moveTo(
  source: NamespaceEditor,
  moved: readonly VarDefinition[],
  title: string,
  namespace: string,
  others: readonly RenameSource[],
): Outcome {
  const { files, cautions, leftOut } = usersOf(source.code, moved, others);
  const outcome = new Move(source, targetEditor(source, namespace, files), moved).outcome(
    `Move ${title} to ${namespace}`,
    files,
  );
  return { ...outcome, leftOut, cautions: [...(outcome.cautions ?? []), ...cautions] };
}

export const moveVars: Refactoring = (code, { start, end }) => {
  const selected = code.tree.children
    .filter((top) => top.start < end && start < top.end)
    .flatMap((top) => definitionsIn(code, top));
  const chosen = (selected.length > 1 ? selected : [definitionAt(code, start) ?? selected].flat()).filter(
    ({ definer }) => definer !== 'declare',
  );
  if (chosen.length === 0) throw new NotApplicable('The cursor is in no top-level definition.');
  const source = new NamespaceEditor(code);
  source.checkEditable();
  const moved = withPrivateHelpers(code, chosen);
  for (const definition of moved) checkMovable(code, definition);
  const { codebase } = code;
  const kindred = codebase
    .editableFiles()
    .filter((file) => file !== code.file && file.endsWith(code.file.slice(code.file.lastIndexOf('.'))));
  const title = chosen.map(({ name }) => name).join(', ');
  return {
    question: {
      title: `Move ${title} to`,
      suggestion: source.scope.name,
      get choices() {
        return kindred
          .flatMap((file) =>
            codebase
              .summaryOf(file)
              .namespaces.filter(({ site }) => site)
              .map(({ name }) => name),
          )
          .sort();
      },
    },
    concerns: moved.map(({ name }) => name),
    plan: (namespace, others) => moveTo(source, moved, title, namespace, others),
  };
};
