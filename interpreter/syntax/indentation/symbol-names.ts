/** The namespaces of a file's symbols, as far as its `ns` form and the team's style tell them. */
import { namespaceOfFile } from '../outline/namespace-form';
import { symbolOf } from '../outline/namespace-outline';
import { descendants, formsOf, parse, withoutMeta, type Node } from '../tree';
import type { FormatStyle } from './format-style';

export function splitSymbol(symbol: string): [qualifier: string | undefined, name: string] {
  const slash = symbol.indexOf('/');
  return slash > 0 ? [symbol.slice(0, slash), symbol.slice(slash + 1)] : [undefined, symbol];
}

function partsOf(node: Node | undefined): Node[] {
  return node?.kind === 'collection' ? formsOf(node) : [];
}

export class SymbolNames {
  private readonly aliases = new Map<string, string>();
  private readonly refers = new Map<string, string>();
  private readonly own: string | undefined;

  /** Only the text up to the end of the `ns` form is parsed, since this may run at each Enter. */
  constructor(text: string, style: FormatStyle) {
    const end = text.indexOf('\n(', text.search(/^\(ns\s/m));
    const declared = namespaceOfFile(parse(end < 0 ? text : text.slice(0, end)));
    this.own = declared?.name;
    for (const clause of declared?.form && 'children' in declared.form ? descendants(declared.form) : []) {
      const [keyword, ...specs] = partsOf(clause);
      if (keyword?.kind === 'keyword' && keyword.text === ':require') for (const spec of specs) this.read(spec, '');
    }
    for (const [alias, namespace] of Object.entries(style.aliases)) this.aliases.set(alias, namespace);
    for (const [name, namespace] of Object.entries(style.refers)) this.refers.set(name, namespace);
  }

  namespaceOf(symbol: string): string | undefined {
    const [qualifier, name] = splitSymbol(symbol);
    return qualifier === undefined ? (this.refers.get(name) ?? this.own) : (this.aliases.get(qualifier) ?? qualifier);
  }

  private read(spec: Node, prefix: string): void {
    const form = withoutMeta(spec);
    if (form.kind === 'prefix' && form.marker.startsWith('#?')) {
      const branches = partsOf(form.children.at(-1));
      return (form.marker === '#?' ? branches : branches.flatMap(partsOf)).forEach((each) => this.read(each, prefix));
    }
    const [first, ...rest] = partsOf(form);
    const name = symbolOf(first);
    if (name === undefined) return;
    if (rest[0]?.kind !== 'keyword') return rest.forEach((each) => this.read(each, `${prefix}${name}.`));
    for (const [index, option] of rest.entries()) {
      const key = option.kind === 'keyword' ? option.text : '';
      if (key === ':as') this.aliases.set(symbolOf(rest[index + 1]) ?? '', prefix + name);
      if (key === ':refer')
        for (const each of partsOf(rest[index + 1])) this.refers.set(symbolOf(each) ?? '', prefix + name);
    }
  }
}
