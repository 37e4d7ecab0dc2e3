/** The syntax tree as the reader would see it: no discarded forms, metadata set aside, reader conditionals chosen. */
import { formsOf, targetOf, type Atom, type Marked, type Node, type Parent, type Span } from '../syntax/tree';
import type { Segment } from './segments';

export type FormKind =
  | Exclude<Atom['kind'], 'symbolic' | 'invalid'>
  | ('nil' | 'boolean')
  | ('list' | 'vector' | 'map' | 'set' | 'shorthand-fn')
  | ('quote' | 'syntax-quote' | 'unquote' | 'splice' | 'deref' | 'var' | 'tagged')
  /** Nothing is known about an opaque form. */
  | 'opaque';

/** The span leaves the metadata out. */
export interface Form extends Span {
  readonly kind: FormKind;
  /** An atom's text, or the marker before a form: `'`, `#inst`, or the `#:ns` of a map. */
  readonly text: string;
  /** A collection's items, or the one form after a marker. */
  readonly items: readonly Form[];
  readonly meta: readonly Form[];
  /** For a key of `#:ns{…}`, that map's marker. */
  readonly mapMarker?: string;
}

/** A `#_` and the form after it, which it may be a note about. */
export interface Annotation {
  readonly note: Form;
  readonly subject: Span;
}

export type Feature = ':clj' | ':cljs';

const NONE: readonly Form[] = [];
/** Deeper forms are opaque, so that nothing that follows the nesting overflows the stack. */
const MAX_DEPTH = 400;

const KINDS: Readonly<Record<string, FormKind | undefined>> = {
  '(': 'list',
  '[': 'vector',
  '{': 'map',
  '#{': 'set',
  '#(': 'shorthand-fn',
  "'": 'quote',
  '`': 'syntax-quote',
  '~': 'unquote',
  '~@': 'splice',
  '@': 'deref',
  "#'": 'var',
  '#=': 'opaque',
};

export function makeForm(kind: FormKind, { start, end }: Span, text = '', items = NONE): Form {
  return { kind, start, end, text, items, meta: NONE };
}

function kindOfAtom({ kind, text }: Atom): FormKind {
  if (kind === 'symbolic') return 'number';
  if (kind === 'invalid') return 'opaque';
  if (text === 'nil') return 'nil';
  return text === 'true' || text === 'false' ? 'boolean' : kind;
}

export class FormReader {
  readonly annotations: Annotation[] = [];
  /** The markers of the reader conditionals. */
  readonly conditionals: Span[] = [];
  private offset = 0;

  constructor(private readonly feature: Feature) {}

  read(segments: readonly Segment[]): Form[] {
    return segments.flatMap(({ tree, start }) => {
      this.offset = start;
      return this.childrenOf(tree, 0);
    });
  }

  private spanOf({ start, end }: Span): Span {
    return { start: start + this.offset, end: end + this.offset };
  }

  private childrenOf(parent: Parent, depth: number): Form[] {
    const forms: Form[] = [];
    let notes = NONE;
    for (const child of parent.children) {
      if (child.kind === 'discard') notes = [...notes.slice(-3), ...this.targetForms(child, depth)];
      else if (child.kind !== 'invalid') {
        for (const note of notes) this.annotations.push({ note, subject: this.spanOf(child) });
        notes = NONE;
        for (const form of this.formsFor(child, depth)) forms.push(form);
      }
    }
    return forms;
  }

  private targetForms(marked: Marked, depth: number): readonly Form[] {
    const target = targetOf(marked);
    return target ? this.formsFor(target, depth + 1) : NONE;
  }

  /** A reader conditional gives any number of forms, and anything else one. */
  private formsFor(node: Node, depth: number): readonly Form[] {
    const span = this.spanOf(node);
    if (depth > MAX_DEPTH) return [makeForm('opaque', span)];
    if (!('children' in node)) return [makeForm(kindOfAtom(node), span, node.text)];
    if (node.kind === 'collection') {
      return [makeForm(KINDS[node.opener] ?? 'list', span, '', this.childrenOf(node, depth + 1))];
    }
    const { marker } = node;
    if (marker.startsWith('#?')) return this.chosenBranch(node, depth);
    const target = this.targetForms(node, depth).at(0);
    if (!target) return [makeForm('opaque', span)];
    if (node.kind === 'meta') {
      const meta = this.formsFor(formsOf(node)[0], depth + 1);
      for (const note of meta) this.annotations.push({ note, subject: span });
      return [{ ...target, meta: [...meta, ...target.meta] }];
    }
    if (marker.startsWith('#:') && target.kind === 'map') {
      const items = target.items.map((item, at) => (at % 2 === 0 ? { ...item, mapMarker: marker } : item));
      return [makeForm('map', span, marker, items)];
    }
    return [makeForm(KINDS[marker] ?? 'tagged', span, marker, [target])];
  }

  private chosenBranch(node: Marked, depth: number): readonly Form[] {
    this.conditionals.push(this.spanOf({ start: node.start, end: node.start + node.marker.length }));
    const list = targetOf(node);
    const parts = list?.kind === 'collection' ? formsOf(list) : [];
    const at = parts.findIndex(
      (part, index) => index % 2 === 0 && part.kind === 'keyword' && [this.feature, ':default'].includes(part.text),
    );
    if (at < 0 || at + 1 === parts.length) return NONE;
    const chosen = this.formsFor(parts[at + 1], depth + 1);
    return node.marker === '#?@' ? chosen.flatMap((form) => form.items) : chosen;
  }
}

export function pairsOf(forms: readonly Form[]): [Form, Form | undefined][] {
  const pairs: [Form, Form | undefined][] = [];
  for (let at = 0; at < forms.length; at += 2) pairs.push([forms[at], forms.at(at + 1)]);
  return pairs;
}

/** What follows a keyword among the items of a map, or of a list of options. */
export function valueAt(items: readonly Form[] | undefined, key: string): Form | undefined {
  const at = items?.findIndex((item, index) => index % 2 === 0 && item.kind === 'keyword' && item.text === key) ?? -1;
  return at < 0 ? undefined : items?.[at + 1];
}

/** Whether `^:key` or `{:key true}` is among the metadata. */
export function hasFlag(meta: readonly Form[], key: string): boolean {
  return meta.some((form) => form.text === key || valueAt(form.items, key)?.text === 'true');
}

export function unquoted(form: Form): Form {
  if (form.kind === 'quote') return form.items[0];
  return headName(form) === 'quote' && form.items.length === 2 ? form.items[1] : form;
}

/** The text of the symbol that a list begins with. */
export function headName({ kind, items }: Form): string | undefined {
  return (kind === 'list' || kind === 'shorthand-fn') && items[0]?.kind === 'symbol' ? items[0].text : undefined;
}

/** Whether the form, or anything in it, passes the test. */
export function containsForm(form: Form, test: (form: Form) => boolean): boolean {
  return test(form) || form.items.some((item) => containsForm(item, test));
}

export function eachForm(forms: readonly Form[], visit: (form: Form) => void): void {
  for (const form of forms) {
    visit(form);
    eachForm(form.items, visit);
  }
}

/** The forms that hold an offset, outermost first. An atom also holds the offset at its end. */
export function formsAround(forms: readonly Form[], offset: number): Form[] {
  const holds = (form: Form): boolean => form.start < offset && offset < form.end;
  const touches = (form: Form): boolean =>
    form.end === offset && form.text !== '' && form.kind !== 'map' && form.items.every(touches);
  const found = forms.find((form) => holds(form) || touches(form));
  return found ? [found, ...formsAround(found.items, offset)] : [];
}

/** Splits `a.b/c`. The name `/` has no qualifier of its own. */
export function splitName(text: string): { qualifier: string | undefined; name: string } {
  const slash = text.indexOf('/');
  return slash <= 0
    ? { qualifier: undefined, name: text }
    : { qualifier: text.slice(0, slash), name: text.slice(slash + 1) };
}

const ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

export function stringValue({ text }: Form): string {
  return text
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
}
