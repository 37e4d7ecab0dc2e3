/** What the text of a definition tells of the names that calling it could bring into a namespace. */
import { parse } from '../syntax/tree';
import type { VarFacts } from './facts';
import { eachForm, FormReader, headName, splitName, type Form } from './forms';

export interface DefinitionTraits {
  /** Its symbols, of which some name its helpers. */
  readonly mentions: ReadonlySet<string>;
  /** The symbols that it could hand to a `def` as they stand. */
  readonly quotedNames: ReadonlySet<string>;
  /** It has a `def`, or the like, in quoted code. */
  readonly writesDefinitions: boolean;
  /** It computes symbols, or fetches them from elsewhere. */
  readonly makesNames: boolean;
  /** It calls `eval`, which a macro usually does only to test something as it expands. */
  readonly evaluates: boolean;
  /** It changes a namespace's names by other means, such as `intern` or `refer`. */
  readonly altersNamespace: boolean;
}

const NAME_MAKERS = new Set(['symbol', 'read', 'read-string', 'resolve', 'ns-publics', 'ns-interns', 'ns-map']);
const ALTERING = new Set(
  'intern refer use alias load load-file load-string load-reader .refer .addAlias .importClass'.split(' '),
);
/** Outside a template these have other uses, such as to load a library when it is first needed. */
const ALTERING_IN_TEMPLATE = new Set(['eval', 'require', 'import', 'ns', 'in-ns']);

/** Goes by the name, since libraries have their own kinds of `def`. */
export function isDefiningName(name: string): boolean {
  return /^def(?!ault|late|er(?!r?or)|method)/.test(name);
}

function readTraits(source: string): DefinitionTraits {
  const tree = parse(source);
  const [mentions, quotedNames] = [new Set<string>(), new Set<string>()];
  const traits = {
    mentions,
    quotedNames,
    writesDefinitions: false,
    makesNames: false,
    evaluates: false,
    altersNamespace: false,
  };
  const noteNames = (forms: readonly Form[]): void =>
    eachForm(forms, ({ kind, text }) => kind === 'symbol' && quotedNames.add(splitName(text).name));

  const visit = (form: Form, isQuoted: boolean, isHead: boolean): void => {
    const { kind, items } = form;
    if (kind === 'symbol') {
      const { name } = splitName(form.text);
      mentions.add(form.text);
      traits.writesDefinitions ||= isQuoted && isDefiningName(name);
      traits.makesNames ||= NAME_MAKERS.has(name);
      if (!isHead || /(Symbol|Keyword)\/intern$/.test(form.text)) return;
      traits.evaluates ||= name === 'eval';
      traits.altersNamespace ||= ALTERING.has(name) || (isQuoted && ALTERING_IN_TEMPLATE.has(name));
      return;
    }
    const head = headName(form);
    if (kind === 'quote' || head === 'quote') noteNames(items);
    else if (isQuoted && isDefiningName(head ?? '') && items[1]?.kind === 'symbol') noteNames([items[1]]);
    const isQuote = kind === 'quote' || kind === 'syntax-quote' || head === 'quote';
    const isInsideQuoted = isQuote || (isQuoted && kind !== 'unquote' && kind !== 'splice');
    // A symbol that is quoted by itself may become the head of a list that is built by hand.
    items.forEach((item, at) => visit(item, isInsideQuoted, at === 0 && (isQuote || head !== undefined)));
  };
  for (const form of new FormReader(':clj').read([{ start: 0, end: tree.end, tree }])) visit(form, false, false);
  return traits;
}

const known = new WeakMap<VarFacts, DefinitionTraits>();

/** The text is read when it is first asked about, since few definitions ever are. */
export function traitsOf(facts: VarFacts): DefinitionTraits {
  let traits = known.get(facts);
  if (!traits) known.set(facts, (traits = readTraits(facts.source ?? '')));
  return traits;
}
