/** Inlines the name at the cursor: a local, one call of a function, or a function at all its calls. */
import { type Atom, type Node } from '../../syntax/tree';
import { isInJar } from '../codebase';
import type { RenameSource } from '../queries/rename';
import { Code, type VarName } from './code/code';
import { slotOf } from './code/expressions';
import {
  callItems,
  holds,
  isDiscarded,
  platformOf,
  quotingOf,
  withMeta,
  metaOf,
  hasMarker,
  ancestry,
  itemsOf,
} from './code/nodes';
import { isCallOf } from './code/callees';
import { declarationOf, soleDefinition, symbolAt, withSpace, type VarDefinition } from './code/top-level';
import { inlinedCall, type Inlining } from './inline-call';
import { inlineLocal } from './inline-local';
import { NamespaceEditor, outcomeAcross } from './namespaces/namespace-editor';
import { NotApplicable, type Outcome, type Refactoring } from './refactoring';
import { CURSOR, swap, type Swap } from './rewriting/layout';
import { undeclaring, usersOf } from './var-users';

function callOf(symbol: Atom): Node | undefined {
  const { parent } = symbol;
  return parent.kind === 'collection' && callItems(parent)[0] === symbol ? parent : undefined;
}

/** Throws the reason if a call may reach another function than the one that is written in the definition. */
function checkNeverReplaced(home: Code, definition: VarDefinition, files: readonly Code[]): void {
  const { name, symbol, definer } = definition;
  if (!/^defn-?$/.test(definer)) throw new Error(`${name} is defined by ${definer}, and only a defn can be inlined.`);
  const flags = [
    ...metaOf(withMeta(symbol)),
    ...callItems(definition.list)
      .slice(2)
      .flatMap((each) => itemsOf(each, '{')),
  ];
  const flag = /:(dynamic|redef|inline|macro)\b/.exec(flags.map((each) => home.textOf(each)).join(' '))?.[0];
  if (flag) throw new Error(`${name} is marked ${flag}, so a call may run other code.`);
  for (const code of files) {
    const isReplacing = (mention: Atom): boolean =>
      ancestry(mention)
        .slice(1, 3)
        .some(
          (outer) =>
            isCallOf(code, outer, 'with-redefs', 'alter-var-root', 'with-redefs-fn', 'clojure.spec.alpha/fdef') &&
            !callOf(mention),
        ) ||
      (hasMarker(mention.parent, "#'") &&
        ancestry(mention)
          .slice(2, 4)
          .some((outer) => isCallOf(code, outer, 'with-redefs-fn')));
    const replacing = code.mentionsOf(definition).find(isReplacing);
    if (replacing)
      throw new Error(`${name} may be replaced at ${code.placeOf(replacing)}, which an inlined copy would miss.`);
  }
}

/** The swaps for calls in the order of the text. A call within another's arguments becomes part of that one's swap. */
function callSwaps(inlining: Inlining, calls: readonly Node[]): Swap[] {
  const own = platformOf(inlining.definition.list);
  const { code } = inlining.caller;
  const foreign = calls.find((call) => own !== undefined && code.dialect === 'cljc' && platformOf(call) !== own);
  if (foreign)
    throw new Error(
      `${inlining.definition.name} is defined only for ${own}, unlike its call at ${code.placeOf(foreign)}.`,
    );
  return calls.reduceRight<Swap[]>(
    (later, call) => [inlinedCall(inlining, call, later), ...later.filter((each) => !holds(call, each))],
    [],
  );
}

function inlineEverywhere(home: Code, definition: VarDefinition, files: readonly Code[]): Outcome {
  const { name, top } = definition;
  const edited = files.flatMap((code) => {
    const caller = new NamespaceEditor(code);
    const mentions = code.mentionsOf(definition).filter((each) => each !== definition.symbol && !isDiscarded(each));
    if (code !== home && mentions.length === 0) return [];
    const uses = mentions.filter((each) => !caller.holds(each) && !declarationOf(code, each));
    const calls = uses.map((use) => {
      if (code === home && holds(top, use)) throw new Error(`${name} calls itself.`);
      if (slotOf(code, use)?.role === 'step')
        throw new Error(`${name} is a step of a thread at ${code.placeOf(use)}. Unwind it first.`);
      const call = quotingOf(use) ? undefined : callOf(use);
      if (!call) throw new Error(`${name} is used at ${code.placeOf(use)}, and not called there.`);
      return call;
    });
    caller.dropReferral(definition);
    const swaps = [...callSwaps({ home, definition, caller }, calls), ...undeclaring(code, mentions)];
    if (code === home) swaps.push({ ...swap(withSpace(code, top), CURSOR), moved: [definition.list] });
    return { editor: caller, swaps, calls };
  });
  if (edited.every(({ calls }) => calls.length === 0)) throw new Error(`Nothing calls ${name}.`);
  return outcomeAcross(`Inline ${name}`, edited);
}

function inlineFunction(code: Code, named: VarName, symbol: Atom, others: readonly RenameSource[]): Outcome {
  const { files, leftOut, cautions } = usersOf(code, [named], others);
  const home = files.find(({ file }) => file === code.factsOf(named, symbol)?.site?.file);
  if (!home) throw new Error(`${named.name} is not defined in this folder.`);
  const definition = soleDefinition(home, named);
  checkNeverReplaced(home, definition, files);
  const call = callOf(symbol);
  if (!call) return { ...inlineEverywhere(home, definition, files), leftOut, cautions };
  const caller = new NamespaceEditor(code);
  const swaps = callSwaps({ home, definition, caller }, [call]).map((each) => ({
    ...each,
    layout: [CURSOR, each.layout],
  }));
  return outcomeAcross(`Inline this call of ${named.name}`, [{ editor: caller, swaps }]);
}

export const inline: Refactoring = (code, { start }) => {
  const symbol = symbolAt(code, start);
  const local = symbol && code.localOf(symbol);
  if (local) return inlineLocal(code, local);
  const named = code.varOf(symbol);
  const facts = symbol && named && code.factsOf(named, symbol);
  if (!symbol || !facts?.site || !/^\((clojure\.core\/)?defn-?\s/.test(facts.source ?? '') || isInJar(facts.site.file))
    throw new NotApplicable('The cursor is on no let binding, and on no defn of this folder.');
  const isDefinition = facts.site.file === code.file && facts.site.start === symbol.start;
  if (!isDefinition && !callOf(symbol))
    throw new NotApplicable(`${facts.name} is not called here. To inline it everywhere, go to its definition.`);
  return { concerns: [facts.name], plan: (_, others) => inlineFunction(code, facts, symbol, others) };
};
