/** Which of a project's top-level forms use which, going by their text. Where that leaves a doubt, there is an edge. */
import { groupBy } from '../../interpreter/base/group-by';
import { type Edges, reachable, reversed } from '../../interpreter/base/graph';
import { splitSymbol } from '../../interpreter/syntax/indentation/symbol-names';
import { makesHolder, type Mentions, symbolsRunBy } from './mentions';
import type { SourceFile, SourceForm } from './source-forms';

export type Sources = ReadonlyMap<string, SourceFile>;

export interface Form extends SourceForm {
  readonly file: string;
  readonly source: SourceFile;
}

/** `b/name`, `a.b.Name` and `Name.` all give the last name. */
const lastName = (symbol: string): string => symbol.replace(/^[^/]+\/(?=.)|^(?:[^./]+\.)+(?=[A-Z])|\.$/g, '');

export const qualifiedName = ({ source, defines }: Form): string => `${source.namespace}/${defines[0]}`;

function tabulated(forms: readonly Form[], edges: (form: Form) => Form[]): (form: Form) => Form[] {
  const table = new Map(forms.map((form) => [form, edges(form)]));
  return (form) => table.get(form) ?? [];
}

export class FormGraph {
  readonly forms: Form[];
  readonly uses: Edges<Form>;
  readonly users: Edges<Form>;
  /** Gives the forms that may run this one outside any one test. */
  readonly earlyUsers: Edges<Form>;
  /** Gives the values in which the form may store something. */
  readonly storesOf: (form: Form) => Form[];
  /** Gives those of them that a call such as `swap!` names. */
  readonly writtenBy: (form: Form) => Form[];
  private readonly definitions: Map<string, { form: Form }[]>;
  private readonly namespaces: Set<string | undefined>;
  private readonly resolved = new Map<SourceFile, Map<string, Form[]>>();

  /** `namesInData` has the full names that the project's files of data hold. */
  constructor(
    readonly sources: Sources,
    private readonly namesInData: ReadonlySet<string> = new Set(),
  ) {
    this.forms = [...sources].flatMap(([file, source]) => source.forms.map((form) => ({ ...form, file, source })));
    this.namespaces = new Set([...sources.values()].map(({ namespace }) => namespace));
    const defined = this.forms.flatMap((form) => form.defines.map((name) => ({ name, form })));
    this.definitions = groupBy(defined, ({ name }) => name);
    const methodsOf = reversed(this.forms, (form) => this.named(form, form.extends));
    this.uses = tabulated(this.forms, (form) => [...this.named(form, form.mentions.all), ...methodsOf(form)]);
    this.users = reversed(this.forms, this.uses);
    this.earlyUsers = reversed(this.forms, (form) => this.named(form, this.runEarlyBy(form)));
    // A var that is bound anew keeps nothing for long.
    const bound = new Set(this.forms.flatMap((form) => this.named(form, form.mentions.bound)));
    const values = new Set(this.forms.filter((form) => form.role === 'value' && !bound.has(form)));
    const mutable = new Set([...values].filter((value) => this.isMutable(value)));
    this.writtenBy = (form) => this.named(form, form.mentions.written).filter((value) => values.has(value));
    this.storesOf = tabulated(this.forms, (form) => [
      ...this.writtenBy(form),
      ...this.named(form, form.mentions.passed).filter((value) => mutable.has(value)),
    ]);
  }

  /** Each call of these functions goes through its var, and no code can tell if another function stands in for it. */
  watchable(): Set<Form> {
    // A function that is reached through another namespace has been copied there.
    const copiedBy = (form: Form): Form[] =>
      [...form.mentions.all].flatMap((symbol) =>
        symbol.includes('/')
          ? this.named(form, [symbol]).filter(
              ({ source }) => source.namespace !== form.source.names.namespaceOf(symbol),
            )
          : [],
      );
    const passed = new Set(
      this.forms.flatMap((form) => [...this.named(form, form.mentions.passed), ...copiedBy(form)]),
    );
    return new Set(this.forms.filter((form) => form.role === 'function' && !form.isWrapper && !passed.has(form)));
  }

  /** A method of a library's multimethod or protocol, such as `print-method`, may be called from anywhere. */
  isEffect(form: Form): boolean {
    return (
      form.role === 'effect' ||
      form.extends.some((name) => !this.named(form, [name]).some(({ role }) => role === 'type'))
    );
  }

  isReflective(form: Form): boolean {
    const isOwn = (other: Form): boolean => other.source === form.source;
    return [...form.mentions.reflective].some((name) => !this.named(form, [name]).some(isOwn));
  }

  /** Any code may come by such a form, through a library that reads the data. A macro is named there only for a linter. */
  isNamedInData({ source, defines, role }: Form): boolean {
    return role !== 'macro' && defines.some((name) => this.namesInData.has(`${source.namespace}/${name}`));
  }

  /** Gives the forms whose mentions pass the test, and all that use those. */
  reaching(test: (mentions: Mentions) => boolean): Set<Form> {
    return reachable(
      this.forms.filter(({ mentions }) => test(mentions)),
      this.users,
    );
  }

  private runEarlyBy(form: Form): string[] {
    const isWrapper = (symbol: string): boolean => this.named(form, [symbol]).at(0)?.isWrapper ?? false;
    return form.loaded?.flatMap((expression) => symbolsRunBy(expression, isWrapper)) ?? [...form.mentions.all];
  }

  /** What a constructor or a library makes may be mutable too. */
  private isMutable(value: Form): boolean {
    const isForeign = (symbol: string): boolean =>
      /^new$|.\.$|^[^A-Z/]+\/./.test(symbol) && this.named(value, [symbol]).length === 0;
    const run = this.runEarlyBy(value);
    const makers = [value, ...this.named(value, run).filter(({ role }) => role !== 'value')];
    return run.some(isForeign) || makers.some(({ mentions }) => makesHolder(mentions));
  }

  private named({ source }: Form, symbols: Iterable<string>): Form[] {
    const known = this.resolved.get(source) ?? new Map<string, Form[]>();
    this.resolved.set(source, known);
    return [...symbols].flatMap((symbol) => {
      const forms = known.get(symbol) ?? this.resolve(symbol, source);
      known.set(symbol, forms);
      return forms;
    });
  }

  /** A name that its namespace does not plainly define may be any other's, as after `:refer :all` or `import-vars`. */
  private resolve(symbol: string, source: SourceFile): Form[] {
    const header = source.forms.find(({ role }) => role === 'namespace')?.text ?? '';
    const [qualifier] = splitSymbol(symbol);
    const namespace = source.names.namespaceOf(symbol);
    const name = lastName(symbol);
    const anywhere = (each: string): Form[] => this.definitions.get(each)?.map(({ form }) => form) ?? [];
    const own = anywhere(name).filter((form) => form.source.namespace === namespace);
    if (own.length > 0) return own;
    if (qualifier === undefined && header.includes(':rename') && header.includes(symbol))
      return header.split(/[\s,{}]+/).flatMap(anywhere);
    const isOfLibrary = !this.namespaces.has(namespace) && source.requires.includes(namespace ?? '');
    const isLocal = namespace === source.namespace && !/^$|:(all|use)\b/.test(header) && !/^[A-Z]|\./.test(symbol);
    if (isOfLibrary || isLocal) return [];
    return [...anywhere(name), ...(qualifier === undefined ? [] : anywhere(lastName(qualifier)))];
  }
}
