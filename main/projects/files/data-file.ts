import { basename } from 'node:path';
import { decodeText } from '../../../interpreter/reader/decode';
import { LineIndex } from '../../../interpreter/syntax/lines';
import {
  formsOf,
  isCoreCall,
  isMarked,
  parse,
  targetOf,
  withoutMeta,
  type Node,
  type Problem,
  type Tree,
} from '../../../interpreter/syntax/tree';
import { readSmallFile } from '../../storage/small-files';

const MAX_MEGABYTES = 1;

const SYNTAX_FAULTS: Record<Problem['kind'], string> = {
  unclosed: 'this bracket is never closed',
  'unterminated-string': 'this string never ends',
  'missing-form': 'a form is missing after this',
  stray: 'this closes or starts nothing',
};

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function unescape(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escape: string) =>
      escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
    );
}

/**
 * A project file as data. Nothing in it is evaluated: what is not a literal of the expected kind is noted as a problem
 * and left out. A problem never quotes a value, which may be a password.
 */
export class DataFile {
  readonly tree: Tree;
  readonly forms: Form[];
  readonly constants = new Map<string, Node>();
  private readonly lines: LineIndex;

  /** Throws when the text does not balance. Messages call the file `name`. */
  constructor(
    private readonly name: string,
    text: string,
    private readonly problems: string[] = [],
  ) {
    this.tree = parse(text);
    this.lines = new LineIndex(text);
    const [problem] = this.tree.problems;
    if (problem) throw new Error(this.describe(problem.start, SYNTAX_FAULTS[problem.kind]));
    this.forms = formsOf(this.tree).map((node) => new Form(this, node));
    for (const form of formsOf(this.tree)) {
      if (form.kind !== 'collection' || !isCoreCall(form, 'def')) continue;
      const [, name, ...rest] = formsOf(form).map(withoutMeta);
      if (name?.kind === 'symbol' && rest.length > 0) this.constants.set(name.text, rest[rest.length - 1]);
    }
  }

  static read(path: string, problems: string[] = [], name: string = basename(path)): DataFile {
    return new DataFile(name, decodeText(readSmallFile(path, MAX_MEGABYTES)).text, problems);
  }

  childrenOf(node: Node): Form[] {
    return node.kind === 'collection' ? formsOf(node).map((child) => new Form(this, child)) : [];
  }

  complain(node: Node, problem: string): undefined {
    this.problems.push(this.describe(node.start, problem));
  }

  private describe(offset: number, problem: string): string {
    const { line, column } = this.lines.positionAt(offset);
    return `${this.name}:${line}:${column}: ${problem}.`;
  }
}

/** Keys are spelled as in the source, and a string key without its quotes. */
export type Entries = Map<string, Form>;

/** One form of a data file. `nil` counts as empty. */
export class Form {
  /** This is the form without its metadata, and with `~name` replaced by what a `def` in the file gave it. */
  readonly literal: Node;

  constructor(
    readonly file: DataFile,
    readonly node: Node,
  ) {
    const form = withoutMeta(node);
    const unquoted = isMarked(form) && form.marker === '~' ? targetOf(form) : undefined;
    const constant = unquoted?.kind === 'symbol' ? file.constants.get(unquoted.text) : undefined;
    this.literal = constant ?? (unquoted?.kind === 'string' ? unquoted : form);
  }

  get source(): string {
    return this.file.tree.text.slice(this.literal.start, this.literal.end);
  }

  get isNil(): boolean {
    return this.literal.kind === 'symbol' && this.literal.text === 'nil';
  }

  get isMap(): boolean {
    return this.literal.kind === 'collection' && this.literal.opener === '{';
  }

  get keyword(): string | undefined {
    return this.literal.kind === 'keyword' ? this.literal.text : undefined;
  }

  /** Whether its metadata has the keyword, as `^:replace` and `^{:replace true}` do. */
  isFlagged(flag: string): boolean {
    for (let node: Node | undefined = this.node; node?.kind === 'meta'; node = targetOf(node)) {
      const meta = new Form(this.file, node.children[0]);
      if (meta.keyword === flag || (meta.isMap && meta.entries().get(flag)?.source === 'true')) return true;
    }
    return false;
  }

  complain(problem: string): undefined {
    return this.file.complain(this.node, problem);
  }

  string(): string | undefined {
    return this.literal.kind === 'string' ? unescape(this.literal.text) : this.expected('a string');
  }

  /** A symbol, or the string that Leiningen takes for one. */
  name(): string | undefined {
    if (this.literal.kind === 'string') return this.string();
    return this.literal.kind === 'symbol' && !this.isNil ? this.literal.text : this.expected('a name');
  }

  items(): Form[] {
    return this.literal.kind === 'collection' && !this.isMap
      ? this.file.childrenOf(this.literal)
      : (this.expected('a vector') ?? []);
  }

  entries(): Entries {
    const { literal } = this;
    if (this.isMap) return entriesOf(this.file.childrenOf(literal));
    const map = isMarked(literal) && literal.marker.startsWith('#:') ? targetOf(literal) : undefined;
    if (!map || !isMarked(literal)) return this.expected('a map') ?? new Map();
    const qualify = (key: string): string =>
      key.includes('/') ? key : key.replace(/^:?/, `$&${literal.marker.slice(2)}/`);
    return new Map([...new Form(this.file, map).entries()].map(([key, value]) => [qualify(key), value]));
  }

  private expected(kind: string): undefined {
    const { literal } = this;
    if (this.isNil) return undefined;
    const isCode = isMarked(literal) && ['~', '~@', '#='].includes(literal.marker);
    return this.file.complain(
      literal,
      isCode ? 'this is code, and a project file is never run' : `this should be ${kind}`,
    );
  }
}

/** Takes keys and values in turn. */
export function entriesOf(forms: readonly Form[]): Entries {
  const entries: Entries = new Map();
  for (let index = 0; index < forms.length; index += 2) {
    const key = forms[index];
    const name = key.literal.kind === 'string' ? unescape(key.literal.text) : key.source;
    if (index + 1 === forms.length) key.complain('this key has no value');
    else if (entries.has(name)) key.complain('this key is given twice, and only the first is used');
    else entries.set(name, forms[index + 1]);
  }
  return entries;
}

export const entriesIn = (form: Form | undefined): Entries => form?.entries() ?? new Map();
export const itemsIn = (form: Form | undefined): Form[] => form?.items() ?? [];
