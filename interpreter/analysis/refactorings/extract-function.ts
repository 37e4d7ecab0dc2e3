/** Makes a private function of some expressions. The locals that they use become its parameters. */
import { withoutMeta, type Node, type Span } from '../../syntax/tree';
import { simpleNameOf } from '../facts';
import type { Local } from '../model';
import { asDefinition } from './anonymous-functions';
import { isCallOf } from './code/callees';
import type { Code } from './code/code';
import { hiddenUseIn } from './code/hidden-uses';
import { MAX_PARAMETERS } from './code/macro-grammar';
import { checkSymbol, freshName, nameForShorthand, namesIn } from './code/new-names';
import {
  ancestry,
  branchesAround,
  holds,
  isShorthandParameter,
  shorthandAround,
  spanning,
  symbolsIn,
  topLevelOf,
  withMeta,
  wordOf,
  callItems,
} from './code/nodes';
import { binderOf, dependsOnType, hasStaticType, hintOf, hintOfBinder, isPrimitiveHint } from './code/static-types';
import { definitionsIn, withNotes } from './code/top-level';
import { slotsToExtract } from './extraction';
import type { Refactoring } from './refactoring';
import {
  BLANK_LINE,
  block,
  BREAK,
  copy,
  CURSOR,
  cut,
  insert,
  joined,
  swap,
  type Layout,
  type Swap,
} from './rewriting/layout';
import { outcomeInFile } from './rewriting/rewrite';

/** A function with more parameters than this cannot have a primitive one. */
const MAX_WITH_PRIMITIVES = 4;

interface Parameter {
  readonly declaration: Layout;
  readonly argument: Layout;
  readonly isPrimitive?: boolean;
}

/** The locals from outside that the forms use, in the order in which they are bound. */
function freeLocals(code: Code, forms: readonly Node[]): Local[] {
  const span = spanning(forms);
  const named = forms
    .flatMap(symbolsIn)
    .flatMap((symbol) => (isShorthandParameter(symbol) ? [] : (code.localOf(symbol) ?? [])));
  const hidden = [...code.localsAt(span).values()].filter(
    ({ name }) => !name.startsWith('%') && forms.some((form) => hiddenUseIn(code, form, name)),
  );
  const free = [...named, ...hidden].filter(({ form }) => !holds(span, form));
  return [...new Map(free.map((local) => [local.name, local])).values()].sort((a, b) => a.form.start - b.form.start);
}

/** A type that was known where the local is bound must be written on the parameter, or methods are found otherwise. */
function hintFor(code: Code, local: Local, span: Span): string | undefined {
  const binder = binderOf(code, local);
  const uses = code.usesOf(local).filter((use) => holds(span, use));
  const written = binder && hintOfBinder(code, binder);
  if (written && (!isPrimitiveHint(written) || /^(long|double)$/.test(wordOf(written) ?? '')))
    return code.textOf(written);
  const className = local.shape?.className;
  const isReceiver = uses.some(
    (use) => use.parent.kind !== 'root' && wordOf(callItems(use.parent)[0])?.startsWith('.'),
  );
  const decides = uses.find((use) => !hintOf(use) && dependsOnType(code, use));
  if (className && !written && (isReceiver || decides) && code.codebase.worldOf(code.file).members(className)) {
    const simple = simpleNameOf(className);
    return code.scopeAt(span).resolveClass(simple)?.name === className ? simple : className;
  }
  if (decides && hasStaticType(code, decides))
    throw new Error(
      `The type that the compiler knows for ${local.name} decides what ${code.show(decides.parent)} does, and a parameter would lose it.`,
    );
  return undefined;
}

function parameterFor(code: Code, local: Local, span: Span): Parameter {
  if (local.role === 'implicit') throw new Error(`It uses ${local.name}, which a macro supplies.`);
  const hint = hintFor(code, local, span);
  // The name is copied from its binder, so that the uses can be checked to have kept their meaning.
  const name = copy(code, { start: local.form.end - local.name.length, end: local.form.end });
  return {
    declaration: [hint ? `^${hint} ` : '', name],
    argument: local.name,
    isPrimitive: hint === 'long' || hint === 'double',
  };
}

/** The parameters of a `#(…)` around the forms, which get names. */
function shorthandParameters(
  forms: readonly Node[],
  taken: ReadonlySet<string>,
): { parameters: Parameter[]; swaps: Swap[] } {
  const uses = shorthandAround(forms[0]) ? forms.flatMap(symbolsIn).filter(isShorthandParameter) : [];
  const spellings = new Map(uses.map(({ text }) => [nameForShorthand(text, taken), text]));
  return {
    parameters: [...spellings].map(([declaration, argument]) => ({ declaration, argument })),
    swaps: uses.map((use) => swap(use, nameForShorthand(use.text, taken))),
  };
}

/** The new function goes before the top-level form, or before the form in a top-level `comment`. */
function anchorFor(code: Code, form: Node): Node {
  const [top, inner] = ancestry(form).reverse();
  return inner && isCallOf(code, top, 'comment') ? inner : top;
}

function forPlatform(form: Node, definition: Layout): Layout {
  const [feature, ...others] = new Set(branchesAround(form).map((branch) => branch.feature));
  if (others.length > 0 || feature === ':default')
    throw new Error('It is in a branch that no one platform stands for.');
  return feature ? block(3, `#?(${feature}`, BREAK, definition, ')') : definition;
}

/** A function that is called from its own extracted part must be declared above that. */
function declarationFor(code: Code, forms: readonly Node[]): Layout {
  const own = definitionsIn(code, topLevelOf(forms[0])).find(({ list }) => holds(list, forms[0]));
  const mentions = own ? code.mentionsOf(own) : [];
  if (!own || mentions[0] !== own.symbol || !mentions.some((each) => holds(spanning(forms), each))) return [];
  if (!/^defn-?$/.test(own.definer) || code.factsOf(own, own.symbol)?.isDynamic)
    throw new Error(`It uses ${own.name}, whose definition it is part of.`);
  return [forPlatform(own.list, `(${code.coreName('declare', own.top)} ${own.name})`), BLANK_LINE];
}

export const extractFunction: Refactoring = (code, selection) => {
  const forms = slotsToExtract(code, selection).map(({ node }) => node);
  const [span, last, anchor] = [spanning(forms), forms[forms.length - 1], anchorFor(code, forms[0])];
  const special = forms.flatMap(symbolsIn).find(({ text }) => ['&form', '&env', 'proxy-super'].includes(text));
  if (special) throw new Error(`It uses ${special.text}, which works only where it is.`);
  const hint = forms.length === 1 && !isPrimitiveHint(hintOf(last)) ? hintOf(last) : undefined;
  if (!hint && hasStaticType(code, last) && dependsOnType(code, last))
    throw new Error(
      `The type that the compiler knows for ${code.show(last)} decides what the code around it does, and a function's result would lose it.`,
    );
  const shorthand = shorthandParameters(forms, new Set([...namesIn(forms), ...code.localsAt(span).keys()]));
  const parameters = [
    ...freeLocals(code, forms).map((local) => parameterFor(code, local, span)),
    ...shorthand.parameters,
  ];
  if (parameters.length > (parameters.some(({ isPrimitive }) => isPrimitive) ? MAX_WITH_PRIMITIVES : MAX_PARAMETERS))
    throw new Error(`It uses ${parameters.length} locals, which is more than such a function can take.`);
  const declaration = declarationFor(code, forms);
  // A function's body that begins with a map would be taken for its conditions.
  const needsDo = forms.length > 1 && code.text[withoutMeta(forms[0]).start] === '{';
  const body = copy(code, span, shorthand.swaps);
  // An anonymous function that needs nothing from around it just gets a name.
  const promoted = forms.length === 1 && parameters.length === 0 ? asDefinition(code, last) : undefined;
  const taken = new Set(code.symbols.map(({ text }) => text));
  const isTaken = (name: string): boolean => taken.has(name) || code.scopeAt(span).resolve(name).kind !== 'unresolved';
  return {
    question: { title: 'Name for the new function', suggestion: freshName('new-function', isTaken) },
    plan(name) {
      checkSymbol(name);
      if (code.scopeAt(span).resolve(name).kind !== 'unresolved' || namesIn([anchor]).has(name))
        throw new Error(`${name} already has a meaning here.`);
      const declarations = joined(
        parameters.map((each) => each.declaration),
        ' ',
      );
      const definition = block(
        2,
        `(${code.coreName('defn-', anchor)} ${name}`,
        promoted ?? [' [', declarations, ']', BREAK, needsDo ? ['(do ', body, ')'] : body],
        ')',
      );
      const call = [
        hint ? `^${code.textOf(hint)} ` : '',
        '(',
        joined([name, ...parameters.map(({ argument }) => argument)], ' '),
        ')',
      ];
      return outcomeInFile(`Extract ${name}`, code, [
        insert(withNotes(code, withMeta(anchor)).start, declaration, forPlatform(forms[0], definition), BLANK_LINE),
        cut(span, CURSOR, promoted ? name : call),
      ]);
    },
  };
};
