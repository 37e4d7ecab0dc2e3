import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { decodeText } from '../../interpreter/reader/decode';
import { LineIndex } from '../../interpreter/syntax/lines';
import {
  formsOf,
  isCoreCall,
  isMarked,
  parse,
  targetOf,
  withoutMeta,
  type Node,
  type Problem,
} from '../../interpreter/syntax/tree';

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

/** Keys are spelled as in the source, and a string key without its quotes. */
export type Entries = Map<string, Node>;

/**
 * A project file as data. Nothing in it is evaluated: what is not a literal of the expected kind is noted as a problem
 * and left out. A form that is absent or `nil` counts as empty.
 */
export class DataFile {
  readonly forms: Node[];
  readonly problems: string[] = [];
  private readonly lines: LineIndex;
  private readonly constants = new Map<string, Node>();

  /** Throws when the file cannot be read, or does not balance. */
  constructor(private readonly path: string) {
    const tree = parse(decodeText(readFileSync(path)).text);
    this.lines = new LineIndex(tree.text);
    const [problem] = tree.problems;
    if (problem) throw new Error(this.describe(problem.start, SYNTAX_FAULTS[problem.kind]));
    this.forms = formsOf(tree);
    for (const form of this.forms) {
      if (form.kind !== 'collection' || !isCoreCall(form, 'def')) continue;
      const [, name, ...rest] = formsOf(form).map(withoutMeta);
      if (name?.kind === 'symbol' && rest.length > 0) this.constants.set(name.text, rest[rest.length - 1]);
    }
  }

  complain(node: Node, problem: string): undefined {
    this.problems.push(this.describe(node.start, problem));
  }

  /** The node without its metadata, and with `~name` replaced by what a `def` in the file gave it. */
  literal(node: Node | undefined): Node | undefined {
    const form = node && withoutMeta(node);
    if (form?.kind === 'symbol' && form.text === 'nil') return undefined;
    if (!form || !isMarked(form) || form.marker !== '~') return form;
    const target = targetOf(form);
    return (
      (target?.kind === 'symbol' ? this.constants.get(target.text) : target?.kind === 'string' ? target : undefined) ??
      form
    );
  }

  string(node: Node | undefined): string | undefined {
    const form = this.literal(node);
    return form?.kind === 'string' ? unescape(form.text) : this.expected(form, 'a string');
  }

  /** A symbol, or the string that Leiningen takes for one. */
  name(node: Node | undefined): string | undefined {
    const form = this.literal(node);
    if (form?.kind === 'symbol') return form.text;
    return form?.kind === 'string' ? unescape(form.text) : this.expected(form, 'a name');
  }

  /** Resolves a path against the file's own folder. */
  location(node: Node | undefined): string | undefined {
    const text = this.string(node);
    return text === undefined ? undefined : resolve(dirname(this.path), text);
  }

  items(node: Node | undefined): Node[] {
    const form = this.literal(node);
    return form?.kind === 'collection' && form.opener !== '{' ? formsOf(form) : (this.expected(form, 'a vector') ?? []);
  }

  isMap(node: Node | undefined): boolean {
    const form = this.literal(node);
    return form?.kind === 'collection' && form.opener === '{';
  }

  entries(node: Node | undefined): Entries {
    const form = this.literal(node);
    if (form?.kind === 'collection' && form.opener === '{') return this.pairs(formsOf(form));
    if (!form || !isMarked(form) || !form.marker.startsWith('#:') || !this.isMap(targetOf(form))) {
      return this.expected(form, 'a map') ?? new Map();
    }
    const qualify = (key: string): string =>
      key.includes('/') ? key : key.replace(/^:?/, `$&${form.marker.slice(2)}/`);
    return new Map([...this.entries(targetOf(form))].map(([key, value]) => [qualify(key), value]));
  }

  pairs(forms: Node[]): Entries {
    const entries: Entries = new Map();
    for (let index = 0; index < forms.length; index += 2) {
      const key = withoutMeta(forms[index]);
      if (index + 1 === forms.length) this.complain(key, 'this key has no value');
      else if ('text' in key) entries.set(key.kind === 'string' ? unescape(key.text) : key.text, forms[index + 1]);
    }
    return entries;
  }

  private expected(form: Node | undefined, kind: string): undefined {
    if (!form) return undefined;
    const isCode = isMarked(form) && ['~', '~@', '#='].includes(form.marker);
    return this.complain(form, isCode ? 'this is code, and a project file is never run' : `this should be ${kind}`);
  }

  private describe(offset: number, problem: string): string {
    const { line, column } = this.lines.positionAt(offset);
    return `${basename(this.path)}:${line}:${column}: ${problem}.`;
  }
}
