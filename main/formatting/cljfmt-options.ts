/** Turns cljfmt's map of options into a style. It is read as data, also from a `.clj` file, and nothing in it is run. */
import {
  ARGUMENT_STYLES,
  SWITCH_NAMES,
  type FormArguments,
  type FormatStyle,
  type IndentEntry,
  type IndentRule,
  type NameTest,
} from '../../interpreter/syntax/indentation/format-style';
import { regExpOf } from '../../interpreter/syntax/indentation/indent-rules';
import { splitSymbol } from '../../interpreter/syntax/indentation/symbol-names';
import { targetOf } from '../../interpreter/syntax/tree';
import { entriesIn, Form, type Entries } from '../projects/files/data-file';

/** JavaScript would read these parts of a Java pattern as plain letters. */
const JAVA_ONLY = /\\[pPQAzZGhHRX]|&&/;

export function booleanOf(form: Form | undefined): boolean | undefined {
  if (!form) return undefined;
  return /^(?:true|false|nil)$/.test(form.source)
    ? form.source === 'true'
    : form.complain('this should be true or false');
}

export function patternOf(form: Form): Exclude<NameTest, string> | undefined {
  const { literal, file } = form;
  const tagged = literal.kind === 'prefix' && literal.marker === '#re' ? targetOf(literal) : undefined;
  const source = literal.kind === 'regex' ? literal.text.slice(2, -1) : tagged && new Form(file, tagged).string();
  if (source === undefined) return form.complain('this should be a symbol or a pattern, such as #re "^with-"');
  const test = { pattern: source.replace(/^\(\?i\)/, ''), ignoresCase: source.startsWith('(?i)') };
  if (JAVA_ONLY.test(source.replaceAll('\\\\', '')))
    return form.complain('this pattern uses what only Java’s patterns have');
  try {
    regExpOf(test);
    return test;
  } catch {
    return form.complain('this pattern is malformed');
  }
}

function countOf(form: Form): number | undefined {
  return /^\d{1,4}$/.test(form.source) ? Number(form.source) : form.complain('this should be a whole number');
}

function argumentStyleOf(form: Form): FormatStyle['argumentStyle'] | undefined {
  const style = ARGUMENT_STYLES.find((name) => form.keyword === `:${name}`);
  return style ?? form.complain('this should be :community, :cursive or :zprint');
}

function namespacesOf(map: Form | undefined): Record<string, string> {
  return Object.fromEntries([...entriesIn(map)].map(([name, value]) => [name, value.name() ?? name]));
}

function formArgumentsOf(map: Form | undefined): FormArguments {
  const argumentsOf = (form: Form): FormArguments[string] =>
    form.keyword === ':all' ? 'all' : form.items().flatMap((each) => countOf(each) ?? []);
  return Object.fromEntries([...entriesIn(map)].map(([name, form]) => [name, argumentsOf(form)]));
}

function ruleOf(form: Form): IndentRule | undefined {
  const [kind, ...rest] = form.file.childrenOf(form.literal);
  const [first = 0, index] = rest.map(countOf);
  if (kind?.keyword === ':inner' && rest.length > 0) return { kind: 'inner', depth: first, index };
  if (kind?.keyword === ':block' && rest.length > 0) return { kind: 'block', leading: first };
  if (kind?.keyword === ':default') return { kind: 'default' };
  return form.complain('a rule should be like [:inner 0], [:block 1] or [:default]');
}

/** A key is a symbol, a pattern, or a vector of a namespace and a name that may each be either. */
function namesOf(key: Form): Omit<IndentEntry, 'rules'> | undefined {
  if (key.literal.kind === 'symbol') {
    const [namespace, name] = splitSymbol(key.source);
    return { namespace, name };
  }
  const pair = key.file.childrenOf(key.literal);
  const tests = (pair.length === 2 ? pair : [key]).map((part) =>
    part.literal.kind === 'symbol' ? part.source : patternOf(part),
  );
  const name = tests.pop();
  return name === undefined ? undefined : { namespace: tests.at(0), name };
}

function indentsOf(map: Form | undefined): IndentEntry[] {
  if (!map || map.isNil) return [];
  if (!map.isMap) return map.complain('this should be a map') ?? [];
  return map.file.childrenOf(map.literal).flatMap((key, index, forms) => {
    if (index % 2 === 1) return [];
    if (index + 1 === forms.length) return key.complain('this key has no value') ?? [];
    const names = namesOf(key);
    return names ? { ...names, rules: forms[index + 1].items().flatMap((rule) => ruleOf(rule) ?? []) } : [];
  });
}

/** `mergesIndents` says that `:indents` adds to the built-in rules, as it did before cljfmt 0.11. */
export function styleOf(options: Entries, base: FormatStyle, mergesIndents: boolean): FormatStyle {
  const option = (key: string): Form | undefined => options.get(`:${key}`);
  const replacesIndents = options.has(':indents') && !(booleanOf(option('legacy/merge-indents?')) ?? mergesIndents);
  const switches = { ...base.switches };
  for (const name of SWITCH_NAMES) switches[name] = booleanOf(option(name)) ?? switches[name];
  const formsFor = (key: string, inherited: FormArguments): FormArguments => ({
    ...(option(key) ? formArgumentsOf(option(key)) : inherited),
    ...formArgumentsOf(option(`extra-${key}`)),
  });
  const [gap, argumentStyle] = [option('max-column-alignment-gap'), option('function-arguments-indentation')];
  return {
    switches,
    indents: [...indentsOf(option('extra-indents')), ...indentsOf(option('indents')), ...base.indents],
    hasDefaultIndents: base.hasDefaultIndents && !replacesIndents,
    aliases: { ...base.aliases, ...namespacesOf(option('alias-map')) },
    refers: { ...base.refers, ...namespacesOf(option('refer-map')) },
    argumentStyle: (argumentStyle && argumentStyleOf(argumentStyle)) ?? base.argumentStyle,
    alignedForms: formsFor('aligned-forms', base.alignedForms),
    blankLineForms: formsFor('blank-line-forms', base.blankLineForms),
    maxAlignmentGap: gap && !gap.isNil ? countOf(gap) : base.maxAlignmentGap,
  };
}
