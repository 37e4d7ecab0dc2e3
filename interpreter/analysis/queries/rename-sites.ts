/** The places of one file that bear a name, and the forms that give it a second meaning there. */
import { LineIndex } from '../../syntax/lines';
import type { Span } from '../../syntax/tree';
import { eachForm, FormReader, headName, pairsOf, splitName, type Form } from '../forms';
import { keyOf, scopeAt, type Analysis, type Occurrence, type Target } from '../model';
import { segmentsOf } from '../segments';
import { classNameIn } from '../state/names';

/** A record, type, protocol or interface, with the symbols that name its members. */
export interface ClassSite {
  readonly kind: 'record' | 'type' | 'protocol' | 'interface';
  readonly className: string;
  readonly name: Form;
  readonly fields: readonly Form[];
  readonly methods: readonly Form[];
}

/** A protocol and its map of methods, in a call of `extend`. */
export interface Extension {
  readonly protocol: Extract<Target, { kind: 'var' }>;
  readonly methods: Form;
}

export const VAR_LISTER = /\bns-(publics|interns|map)\b/;

const CLASS_KINDS = ['record', 'type', 'protocol', 'interface'] as const;

export function baseNameOf(file: string): string {
  return file.replace(/^.*[/\\]/, '');
}

export class RenameSites {
  readonly file: string;
  /** For a `.cljc` file, the forms of the ClojureScript reading follow those of the Clojure one. */
  readonly forms: readonly Form[];
  readonly occurrences: readonly Occurrence[];
  readonly classes: ClassSite[] = [];
  readonly extensions: Extension[] = [];
  /** The specs in `:req-un` and `:opt-un`, which stand for keys without a namespace. */
  readonly unqualifiedSpecs: Form[] = [];
  /** The names in `:keys` vectors, whether or not the form around them is known to bind. */
  readonly destructured: Form[] = [];
  /** The calls of `ns-publics` and its kin. */
  readonly varListings: Form[] = [];
  /** Forms whose symbols never mean the project's own names: `:arglists`, `:refer-clojure`, a protocol's parameters. */
  readonly remarks: Form[] = [];
  private readonly byEnd = new Map<number, Occurrence[]>();

  constructor(readonly analysis: Analysis) {
    const { file, text, forms, occurrences } = analysis;
    const hasTwoReadings = file.endsWith('.cljc') && text.includes('#?');
    this.file = file;
    this.forms = hasTwoReadings ? [...forms, ...new FormReader(':cljs').read(segmentsOf(text))] : forms;
    for (const each of occurrences) if (!this.byEnd.get(each.end)?.push(each)) this.byEnd.set(each.end, [each]);
    eachForm(this.forms, (form) => this.note(form));
    this.occurrences = [...this.byEnd.values()].flat();
  }

  /** What a symbol or keyword names. One in `:keys` names both a local and a key. */
  at({ end }: { readonly end: number }): readonly Occurrence[] {
    return this.byEnd.get(end) ?? [];
  }

  topLevelFormAt(offset: number): Form | undefined {
    return this.forms.find(({ start, end }) => start <= offset && offset < end);
  }

  /** Gives a text such as `lines 3, 9`. */
  linesOf(places: readonly Span[]): string {
    const index = new LineIndex(this.analysis.text);
    const lines = [...new Set(places.map(({ start }) => index.positionAt(start).line))].sort((a, b) => a - b);
    return `${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}`;
  }

  /** Gives a text such as `line 3 of a.clj`. */
  placeOf(...places: Span[]): string {
    return `${this.linesOf(places)} of ${baseNameOf(this.file)}`;
  }

  /** Gives equal texts for the same thing, also across files. */
  idOf(target: Target): string {
    return target.kind === 'local' || target.kind === 'alias' ? `${this.file} ${keyOf(target)}` : keyOf(target);
  }

  private note(form: Form): void {
    const { kind, items } = form;
    const head = splitName(headName(form) ?? '').name;
    if (head.startsWith('def') && items[1]?.kind === 'symbol') this.noteClass(head, form);
    if (head === 'extend')
      for (const [protocol, methods] of pairsOf(items.slice(2))) this.noteExtension(protocol, methods);
    if (VAR_LISTER.test(head)) this.varListings.push(form);
    if (items.at(0)?.text === ':refer-clojure') this.remarks.push(form);
    eachForm(form.meta, (each) => this.note(each));
    for (const [at, { text }] of items.entries()) {
      const names = items.at(at + 1);
      if (names && text === ':arglists') this.remarks.push(names);
      if (names?.kind !== 'vector') continue;
      if (text === ':req-un' || text === ':opt-un') eachForm(names.items, (spec) => this.unqualifiedSpecs.push(spec));
      if (kind === 'map' && /^::?(.+\/)?keys$/.test(text))
        eachForm(names.items, (name) => name.kind === 'symbol' && this.destructured.push(name));
    }
  }

  /** A library's own `defrecord` counts too, and so does a macro that is linted as one. */
  private noteClass(head: string, { start, items: [, name, ...body] }: Form): void {
    const scope = scopeAt(this.analysis, start);
    const isType = scope.vars.get(name.text)?.kind === 'type';
    const linted = scope.vars.has(`map->${name.text}`) ? 'record' : 'type';
    const kind = CLASS_KINDS.find((each) => head.startsWith(`def${each}`)) ?? (isType ? linted : undefined);
    if (!kind) return;
    const methods = body.filter((form) => headName(form) !== undefined);
    if (kind === 'protocol' || kind === 'interface')
      this.remarks.push(...methods.flatMap(({ items }) => items.slice(1)));
    this.classes.push({
      kind,
      className: classNameIn(scope.name, name.text),
      name,
      fields: body.find((form) => form.kind === 'vector')?.items ?? [],
      methods: methods.map(({ items }) => items[0]),
    });
  }

  /** The keys of the map name the protocol's methods, and have nothing to do with the same keywords elsewhere. */
  private noteExtension(symbol: Form, methods: Form | undefined): void {
    const protocol = this.at(symbol).at(0)?.target;
    if (protocol?.kind !== 'var' || !methods) return;
    this.extensions.push({ protocol, methods });
    for (const [key] of methods.kind === 'map' ? pairsOf(methods.items) : []) {
      const method = (each: Occurrence): Occurrence => ({ ...each, target: { ...protocol, name: key.text.slice(1) } });
      if (key.kind === 'keyword') this.byEnd.set(key.end, this.at(key).map(method));
    }
  }
}
