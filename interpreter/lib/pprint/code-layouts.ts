/** How `code-dispatch` lays out the forms that have a customary shape. */
import {
  arraySeq,
  first,
  type ISeq,
  isMap,
  isSequential,
  isVector,
  Keyword,
  listOf,
  next,
  second,
  Sym,
  TaskLocal,
  textOf,
  toArray,
  type Value,
} from '../../values';
import {
  BRACKETS,
  DATA_LAYOUTS,
  type Layout,
  PARENTHESES,
  plainLayout,
  writeAbbreviated,
  writeItems,
} from './data-layouts';
import {
  emit,
  fillGap,
  gap,
  indent,
  lineBreak,
  linearGap,
  logicalBlock,
  writeAll,
  writeGroups,
  writeOut,
} from './layout';

type FormLayout = (form: Value[]) => void;

/** Writes a form whose later lines are indented by two. */
function bodyBlock(write: () => void): void {
  logicalBlock(PARENTHESES, () => {
    indent('block', 1);
    write();
  });
}

/** Writes a form that names or binds something. A name that moves to the next line leaves its space, as on the JVM. */
function definitionBlock(operator: Value, write: () => void): void {
  logicalBlock(PARENTHESES, () => {
    writeOut(operator);
    emit(' ');
    indent('block', 1);
    lineBreak('miser');
    write();
  });
}

const callLayout = (form: Value): void => bodyBlock(() => writeItems(form));

/** The first `held` arguments stay on the line of the operator if they can. */
function writeWithLeadingArguments(items: Value[], held: number): void {
  let gaps = 0;
  writeAll(arraySeq(items), () => gap(gaps++ < held ? 'miser' : 'linear'));
}

function writePairs(items: Value): void {
  const writePair = (remaining: ISeq): ISeq | null => {
    logicalBlock({}, () =>
      writeWithLeadingArguments(remaining.next() ? [remaining.first(), second(remaining)] : [remaining.first()], 1),
    );
    return next(remaining.next());
  };
  writeGroups(items, writePair, linearGap);
}

/** Takes the first of the parts off, if it passes the test. */
function takeIf(parts: Value[], test: (part: Value) => boolean): Value[] {
  return parts.splice(0, parts.length > 0 && test(parts[0]) ? 1 : 0);
}

const isString = (part: Value): boolean => typeof part === 'string';

function functionLayout(form: Value[]): void {
  if (form.length === 1) return callLayout(listOf(form));
  const body = form.slice(2);
  const documentation = [...takeIf(body, isString), ...takeIf(body, isMap)];
  const holdsParameters = documentation.length === 0 && isVector(body[0] ?? null);
  definitionBlock(form[0], () => writeWithLeadingArguments(form.slice(1), holdsParameters ? 1 : 0));
}

function bindingLayout(form: Value[]): void {
  const [operator, bindings = null, ...body] = form;
  if (!isVector(bindings)) return logicalBlock(PARENTHESES, () => callLayout(listOf(form)));
  definitionBlock(operator, () => {
    logicalBlock(BRACKETS, () => writePairs(bindings));
    gap('linear');
    writeAll(arraySeq(body), linearGap);
  });
}

/** Makes a layout for `leading` forms that are followed by tests with their results. */
function clausesLayout(leading: number): FormLayout {
  return (form) => {
    if (form.length <= leading) return callLayout(listOf(form));
    bodyBlock(() => {
      writeWithLeadingArguments(form.slice(0, leading), leading);
      gap('linear');
      writePairs(arraySeq(form, leading));
    });
  };
}

/** This maps each parameter of the `#(...)` being written to the `%` that stands for it. */
const shorthands = new TaskLocal(() => new Map<string, string>());

function shorthandLayout(form: Value[]): void {
  const [, parameters = null, body = null] = form;
  if (!isVector(parameters)) return callLayout(listOf(form));
  const outer = shorthands.value;
  shorthands.value = new Map(
    toArray(parameters).map((name, at, all) => [textOf(name), all.length === 1 ? '%' : `%${at + 1}`]),
  );
  try {
    logicalBlock({ prefix: '#(', suffix: ')' }, () => writeAll(body, linearGap));
  } finally {
    shorthands.value = outer;
  }
}

const ownBrackets = (items: Value, write: () => void): void =>
  logicalBlock(isVector(items) ? BRACKETS : PARENTHESES, write);

/** Writes a library spec such as `[a.b :refer [c d]]`, or a package with its classes. */
function writeLibrarySpec(spec: Value): void {
  const [name = null, ...options] = toArray(spec);
  ownBrackets(spec, () => {
    writeOut(name);
    emit(' ');
    const [option, value] = options;
    if (options.length === 2 && option instanceof Keyword) {
      writeOut(option);
      emit(' ');
      if (isSequential(value)) ownBrackets(value, () => writeAll(value, fillGap));
      else writeOut(value);
    } else {
      indent('current', 0);
      writeAll(arraySeq(options), fillGap);
    }
  });
}

/** Writes a clause of `ns`, such as `(:require ...)`. */
function writeReference(reference: Value): void {
  if (!isSequential(reference)) return void writeOut(reference);
  const [kind = null, ...specs] = toArray(reference);
  ownBrackets(reference, () => {
    writeOut(kind);
    indent('current', 0);
    for (const [at, spec] of specs.entries()) {
      emit(' ');
      if (isSequential(spec)) writeLibrarySpec(spec);
      else writeOut(spec);
      if (at + 1 < specs.length) lineBreak(isSequential(spec) ? 'linear' : 'fill');
    }
  });
}

function namespaceLayout(form: Value[]): void {
  if (form.length === 1) return callLayout(listOf(form));
  const references = form.slice(2);
  const documentation = [...takeIf(references, isString), ...takeIf(references, isMap)];
  definitionBlock(form[0], () => {
    writeOut(form[1]);
    if (form.length > 2) emit(' ');
    for (const part of documentation) {
      lineBreak('mandatory');
      if (typeof part === 'string') emit(`"${part}"`);
      else writeOut(part);
    }
    for (const [at, reference] of references.entries()) {
      lineBreak(at === 0 ? 'mandatory' : 'linear');
      writeReference(reference);
    }
  });
}

const FORM_LAYOUTS = new Map<string, FormLayout>();

function assign(operators: string, layout: FormLayout): void {
  for (const name of operators.split(' ')) FORM_LAYOUTS.set(name, layout).set(`clojure.core/${name}`, layout);
}

assign('def defonce . .. -> locking struct struct-map', (form) =>
  logicalBlock(PARENTHESES, () => writeWithLeadingArguments(form, 1)),
);
assign('if if-not when when-not', (form) => bodyBlock(() => writeWithLeadingArguments(form, 1)));
assign('defn defn- defmacro fn', functionLayout);
assign('let loop binding with-local-vars with-open when-let if-let when-first doseq dotimes', bindingLayout);
assign('cond', clausesLayout(1));
assign('condp', clausesLayout(3));
assign('fn*', shorthandLayout);
assign('ns', namespaceLayout);

export const CODE_LAYOUTS: Readonly<Record<string, Layout>> = {
  ...DATA_LAYOUTS,
  ISeq: (form) => {
    if (writeAbbreviated(form)) return;
    const operator = first(form);
    const layout = operator instanceof Sym ? FORM_LAYOUTS.get(operator.fullName) : undefined;
    if (layout) layout(toArray(form));
    else callLayout(form);
  },
  'clojure.lang.Symbol': (name) => {
    const shorthand = shorthands.value.get(textOf(name));
    if (shorthand === undefined) plainLayout(name);
    else emit(shorthand);
  },
};
