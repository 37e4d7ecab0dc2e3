/** Requires or imports what the unknown name at the cursor stands for. */
import type { Atom } from '../../../syntax/tree';
import { CORE_NAME, simpleNameOf } from '../../facts';
import { splitName } from '../../forms';
import { namespacesCalled } from '../../ns-edits';
import { classNameIn } from '../../state/names';
import type { Code } from '../code/code';
import { atomAt, isSymbol, platformOf, quotingOf } from '../code/nodes';
import { NotApplicable, type Refactoring } from '../refactoring';
import { outcomeInFile } from '../rewriting/rewrite';
import { loadPath } from './load-graph';
import { NamespaceEditor } from './namespace-editor';

/** Each namespace that an alias may stand for is read, and a large project has hundreds that end in `core`. */
const MAX_NAMESAKES = 20;

interface Candidate {
  /** The entry as it will be written. */
  readonly label: string;
  readonly namespace?: string;
  readonly add: (editor: NamespaceEditor) => void;
}

/** What the project's other files mean by an alias, the commonest first, and then what people in general do. */
function namespacesFor(code: Code, alias: string): string[] {
  const { codebase } = code;
  const used = codebase
    .editableFiles()
    .filter((file) => codebase.textOf(file)?.includes(` ${alias}`))
    .flatMap((file) => codebase.summaryOf(file).namespaces.flatMap(({ mappings }) => mappings?.aliases ?? []))
    .flatMap(([each, namespace]) => (each === alias ? namespace : []));
  const count = (namespace: string): number => used.filter((each) => each === namespace).length;
  const customary = namespacesCalled(codebase.worldOf(code.file), alias).slice(0, MAX_NAMESAKES);
  return [...new Set([...[...new Set(used)].sort((a, b) => count(b) - count(a)), ...customary])];
}

function importsFor(code: Code, simple: string, platform: string | undefined): Candidate[] {
  if (!/^[A-Z][^.]*$/.test(simple)) return [];
  const types = code.codebase
    .definitionsNamed(simple)
    .flatMap(({ definition: { kind, namespace } }) =>
      kind === 'type' ? { namespace, full: classNameIn(namespace, simple) } : [],
    );
  const classes = code.codebase
    .worldOf(code.file)
    .importableClassNames()
    .filter((full) => simpleNameOf(full) === simple);
  return [...types, ...classes.map((full) => ({ namespace: undefined, full }))].map(({ namespace, full }) => ({
    label: full,
    namespace,
    add(editor) {
      editor.className(full, { imports: true });
      if (namespace) editor.require(namespace, platform);
    },
  }));
}

function candidatesFor(code: Code, atom: Atom): Candidate[] {
  const [scope, platform] = [code.scopeAt(atom), platformOf(atom)];
  const { qualifier, name } = splitName(atom.text.replace(/^::/, ''));
  if (qualifier === undefined) {
    if (!isSymbol(atom) || code.meaningsOf(atom).length > 0) return [];
    const definers = code.codebase
      .worldOf(code.file)
      .namespacesDefining(name)
      .filter((each) => each !== CORE_NAME && scope.factsOf(each)?.vars.get(name)?.kind !== 'type');
    const referring = definers.map((namespace): Candidate => ({
      label: `[${namespace} :refer [${name}]]`,
      namespace,
      add: (editor) => void editor.refer({ namespace, name }, platform),
    }));
    return [...importsFor(code, name.replace(/\.$/, ''), platform), ...referring];
  }
  if (scope.aliases.has(qualifier) || scope.requires(qualifier) || scope.resolve(atom.text).kind === 'static')
    return [];
  if (atom.kind === 'symbol' && scope.factsOf(qualifier))
    return [{ label: `[${qualifier}]`, namespace: qualifier, add: (editor) => editor.require(qualifier, platform) }];
  const fitting = namespacesFor(code, qualifier).filter((namespace) => {
    const facts = scope.factsOf(namespace);
    return (
      atom.kind === 'keyword' ||
      !facts ||
      facts.isOpen ||
      facts.vars.get(name)?.isPrivate === false ||
      facts.possibleNames?.has(name)
    );
  });
  const aliasing = fitting.map((namespace): Candidate => ({
    label: `[${namespace} :as ${qualifier}]`,
    namespace,
    add: (editor) => editor.alias(namespace, qualifier, platform),
  }));
  return [...importsFor(code, qualifier, platform), ...aliasing];
}

export const addMissing: Refactoring = (code, { start }) => {
  const atom = atomAt(code.tree, start);
  const isName = atom !== undefined && (isSymbol(atom) || atom.text.startsWith('::')) && quotingOf(atom) !== 'quote';
  const editor = new NamespaceEditor(code);
  const all =
    isName && !editor.holds(atom)
      ? candidatesFor(code, atom).filter(({ namespace }) => namespace !== editor.scope.name)
      : [];
  if (!atom || all.length === 0)
    throw new NotApplicable('The cursor is on no name that a require or an import would supply.');
  editor.checkEditable();
  const world = code.codebase.worldOf(code.file);
  const acyclic = all.filter(({ namespace }) => !namespace || !loadPath(world, namespace, editor.scope.name));
  const candidates = acyclic.length > 0 ? acyclic : all.slice(0, 1);
  const choices = [...new Set(candidates.map(({ label }) => label))];
  return {
    question:
      choices.length > 1
        ? { title: `Where ${atom.text} comes from`, suggestion: choices[0], choices, isClosed: true }
        : undefined,
    plan(answer) {
      const { label, add } = candidates.find((each) => each.label === answer) ?? candidates[0];
      const own = new NamespaceEditor(code);
      add(own);
      return outcomeInFile(`${label.startsWith('[') ? 'Require' : 'Import'} ${label}`, code, own.swaps());
    },
  };
};
