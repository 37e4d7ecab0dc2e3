/** The macro stepper's forms are held as values, so that gensyms and metadata last from one step to the next. */
import { formsOf } from '../../compiler/evaluate';
import { macroexpandOnce } from '../../compiler/analyze/macroexpand';
import { classCalled, findMapping } from '../../compiler/analyze/resolve';
import type { Form, HeldForm } from '../../protocol/insight';
import { isSpecial } from '../../reader/special-forms';
import {
  currentNamespace,
  first,
  forEachEntry,
  illegalArgument,
  type IPersistentMap,
  isMap,
  isSeq,
  isSet,
  isSymbol,
  JavaClass,
  keyword,
  metaOf,
  preview,
  Sym,
  symbol,
  tick,
  type Value,
  Var,
} from '../../values';
import { hold } from '../handles';
import { childrenOf, isCompound, type Position, topPosition, withItems } from './code-walk';
import { ednOf } from './copying';

const MAX_NODES = 50_000;
/** A macro that expands to a call of itself would go on for ever. */
const MAX_EXPANSIONS = 100_000;

function macroOf({ form, role, locals }: Position): Var | undefined {
  const head = role === 'code' && isSeq(form) ? first(form) : null;
  const found = head instanceof Sym && !isSpecial(head) && !locals.containsKey(head) ? findMapping(head) : head;
  return found instanceof Var && found.isMacro ? found : undefined;
}

/** Gives the shortest spelling of the name that means the same in the current namespace. */
function shortName(name: Sym, locals: IPersistentMap): string {
  const here = currentNamespace();
  const meant = name.namespace === null ? classCalled(name.name) : (findMapping(name) ?? classCalled(name.namespace));
  if (meant instanceof JavaClass) {
    const type = here.lookup(meant.simpleName) === meant ? meant.simpleName : meant.name;
    return name.namespace === null ? type : /^\d$/.test(name.name) ? name.fullName : `${type}/${name.name}`;
  }
  if (!meant) return name.fullName;
  if (here.lookup(name.name) === meant && !locals.containsKey(symbol(name.name))) return name.name;
  const alias = [...here.aliases].find(([, namespace]) => namespace === meant.namespace)?.[0];
  return alias ? `${alias}/${name.name}` : name.fullName;
}

/** Only flags and type hints are shown, since positions and docstrings would bury the code. */
function marksOf(name: Sym): string {
  let marks = '';
  forEachEntry(metaOf(name), (key, value) => {
    if (value === true || (key === keyword('tag') && value !== null))
      marks += `^${preview(value === true ? key : value)} `;
  });
  return marks;
}

function treeOf(top: Position): Form {
  let nodes = 0;
  function visit(position: Position): Form {
    const { form, locals, role } = position;
    if (++nodes > MAX_NODES) throw illegalArgument('The form is too large to show.');
    if (form instanceof Sym) {
      const short = role === 'data' ? form.fullName : shortName(form, locals);
      return {
        text: marksOf(form) + short,
        qualified: short === form.fullName ? undefined : marksOf(form) + form.fullName,
      };
    }
    if (!isCompound(form)) return { text: ednOf(form).text };
    const children = childrenOf(position);
    const prefix = isSymbol(children[0]?.form, 'quote') ? "'" : isSymbol(children[0]?.form, 'var') ? "#'" : undefined;
    if (prefix && isSeq(form) && children.length === 2) return { open: prefix, close: '', items: [visit(children[1])] };
    const [open, close] = isSeq(form) ? '()' : isSet(form) ? ['#{', '}'] : isMap(form) ? '{}' : '[]';
    return { open, close, items: children.map(visit), macro: macroOf(position)?.fullName };
  }
  return visit(top);
}

function held(form: Value): HeldForm {
  const tree = treeOf(topPosition(form));
  return { handle: hold(form), form: tree };
}

export function readForm(code: string): HeldForm {
  const [read] = formsOf({ file: 'REPL', line: 1, column: 1, text: code });
  if (!read) throw illegalArgument('There is no form to expand.');
  return held(read.form);
}

function expandAll(top: Position): Value {
  let expansions = 0;
  function visit(start: Position): Value {
    let position = start;
    for (; macroOf(position); tick()) {
      if (++expansions > MAX_EXPANSIONS) throw illegalArgument('The expansion does not end.');
      position = { ...position, form: macroexpandOnce(position.form, position.locals) };
    }
    const { form, role } = position;
    return role !== 'data' && isCompound(form) ? withItems(form, childrenOf(position).map(visit)) : form;
  }
  return visit(top);
}

export function expand(whole: Value, path: readonly number[], isDeep: boolean): HeldForm {
  function descend(position: Position, depth: number): Value {
    if (depth === path.length) {
      if (isDeep) return expandAll(position);
      if (!macroOf(position)) throw illegalArgument('That form is not a call of a macro.');
      return macroexpandOnce(position.form, position.locals);
    }
    const children = childrenOf(position);
    if (path[depth] >= children.length) throw illegalArgument('There is no such form.');
    return withItems(
      position.form,
      children.map((child, at) => (at === path[depth] ? descend(child, depth + 1) : child.form)),
    );
  }
  return held(descend(topPosition(whole), 0));
}
