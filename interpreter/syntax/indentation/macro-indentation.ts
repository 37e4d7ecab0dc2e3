/** A file's own macros say how their calls indent: by `&body` in Common Lisp, and by `(indent N)` in Emacs Lisp. */
import type { BodyRule, Dialect } from '../dialect';
import { formsOf, headOf, parse, type Node } from '../tree';

function partsOf(node: Node | undefined): Node[] {
  return node?.kind === 'collection' ? formsOf(node) : [];
}

function textOf(node: Node | undefined): string {
  return node && 'text' in node ? node.text.toLowerCase() : '';
}

function declaredRule([, , parameters, ...body]: readonly Node[]): BodyRule | undefined {
  const declarations = body.filter((form) => headOf(form)?.text === 'declare').flatMap(partsOf);
  const indent = textOf(partsOf(declarations.find((each) => headOf(each)?.text === 'indent'))[1]);
  if (indent === 'defun') return 'body';
  if (/^\d+$/.test(indent)) return Number(indent);

  const names = partsOf(parameters).map(textOf);
  const passed = names.filter(
    (name, at) => ![name, names[at - 1]].some((each) => /^&(?:whole|environment)/.test(each)),
  );
  const leading = passed.filter((name) => name !== '&optional').indexOf('&body');
  return leading < 0 ? undefined : leading;
}

/** Only the definitions that may hold a rule are parsed, since this runs at each Enter. */
function rulesIn(dialect: Dialect, text: string): Map<string, BodyRule> {
  const rules = new Map<string, BodyRule>();
  for (const { index } of text.matchAll(/&body\s|\(indent\s/gi)) {
    const end = text.indexOf('\n(', index);
    const definition = text.slice(text.lastIndexOf('\n(', index) + 1, end < 0 ? undefined : end);
    const parts = partsOf(parse(definition, dialect).children.at(0));
    const rule = /^(?:cl-)?def(?:macro|un|subst)$/.test(textOf(parts[0])) ? declaredRule(parts) : undefined;
    if (rule !== undefined && parts[1]?.kind === 'symbol') rules.set(dialect.plainName(parts[1].text), rule);
  }
  return rules;
}

/** The dialect, knowing the macros of one file. Its text is read only if a line is to be indented. */
export function withMacros(dialect: Dialect, readText: () => string): Dialect {
  const { bodyRules } = dialect;
  if (!bodyRules) return dialect;
  let declared: Map<string, BodyRule> | undefined;
  const ruleOf = (name: string): BodyRule | undefined =>
    (declared ??= rulesIn(dialect, readText())).get(name) ?? bodyRules.ruleOf(name);
  return { ...dialect, bodyRules: { ...bodyRules, ruleOf } };
}
