/** Goes from a function to its test and back, and makes the test if there is none. */
import { namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import { testsIn } from '../../interpreter/syntax/outline/namespace-outline';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import { isWithin, joinPath, relativePath } from '../base/paths';
import type { TextDocument } from '../editor/documents/document';
import type { Source } from '../evaluation/evaluator';
import { sourceAtCursor } from '../evaluation/form-at-cursor';
import type { SourceNamespaces } from '../namespaces/source-namespaces';
import { altKey } from '../structural/structure-table';
import type { Command } from '../workbench/commands/commands';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import {
  definitionsOf,
  EXPECTED,
  newTest,
  newTestNamespace,
  subjectOf,
  testNamespacesOf,
  testRootFor,
  testsOf,
} from './test-links';

const treeOf = ({ model, dialect }: TextDocument): Tree => parse(model.getValue(), dialect);

function atCursor<Form extends Span>(forms: readonly Form[], { span }: Source): Form | undefined {
  return forms.find(({ start, end }) => start <= span.start && span.start <= end);
}

/** With no span, the cursor stays where it was in that document. */
export async function goTo({ editors }: Workbench, document: TextDocument, span?: Span, select = false): Promise<void> {
  if (!span) {
    editors.willJump.emit();
    return editors.show(document);
  }
  const { startLineNumber: line, startColumn: column, endLineNumber: endLine, endColumn } = document.rangeOf(span);
  return editors.openLocation({ file: document.id, line, column, endLine, endColumn }, { select });
}

/** The file may be there already, if the project does not list its folder. Then nothing is written. */
async function makeTestFile({ main, project }: Workbench, file: string, namespace: string): Promise<string> {
  const { folder = '', sourcePaths = [] } = project.value ?? {};
  const root = sourcePaths.find((each) => isWithin(each, file));
  if (root === undefined)
    throw new Error('This file is in none of the project’s source folders, so its tests have no place.');
  const roots = sourcePaths.map((each) => relativePath(folder, each));
  const name = `${namespace.replaceAll('.', '/').replaceAll('-', '_')}_test.${file.endsWith('.cljc') ? 'cljc' : 'clj'}`;
  const path = joinPath(folder, `${testRootFor(relativePath(folder, root), roots)}/${name}`);
  await main.saveFile({ path, text: newTestNamespace(namespace), encoding: 'utf-8', expectedVersion: '' });
  return path;
}

/** Finds the file for the tests of a namespace, and makes it if there is none. `sources` must be up to date. */
export async function testFileOf(
  workbench: Workbench,
  sources: SourceNamespaces,
  file: string,
  namespace: string,
): Promise<string> {
  const known = testNamespacesOf(namespace).flatMap((name) => sources.find(name)?.file ?? []);
  return known.at(0) ?? makeTestFile(workbench, file, namespace);
}

async function goToTest(workbench: Workbench, source: Source, namespace: string, file: string): Promise<void> {
  const document = await workbench.documents.open(file);
  const definition = atCursor(definitionsOf(source.tree), source);
  if (!definition) return goTo(workbench, document);
  const { named, using } = testsOf(definition.name, treeOf(document));
  if (named) return goTo(workbench, document, named);
  if (using.length > 0) {
    const items = [
      ...using.map((test) => ({ label: test.name, icon: 'beaker', test })),
      { label: `New test ${definition.name}-test`, icon: 'add', test: undefined },
    ];
    const placeholder = `The tests that use ${definition.name}`;
    const chosen = await pick(workbench.dialogs, { title: 'Go to Test', placeholder, items });
    if (!chosen || chosen.test) return chosen && goTo(workbench, document, chosen.test);
  }
  const tests = treeOf(document);
  const end = { start: tests.text.trimEnd().length, end: tests.text.length };
  document.edit([{ range: document.rangeOf(end), text: `\n\n${newTest(definition, namespace, tests)}` }]);
  const start = document.model.getValue().indexOf(` ${EXPECTED}`, end.start) + 1;
  return goTo(workbench, document, { start, end: start + EXPECTED.length }, true);
}

async function goToCounterpart(workbench: Workbench, sources: SourceNamespaces): Promise<void> {
  const source = sourceAtCursor(workbench.editors, (_tree, _selection, cursor) => ({ start: cursor, end: cursor }));
  const namespace = source && namespaceOfFile(source.tree)?.name;
  if (!source || namespace === undefined) throw new Error('This file has no ns form, so its tests cannot be found.');
  const all = await sources.refresh();
  const tested = all.find(({ name }) => testNamespacesOf(name).includes(namespace));
  if (tested) {
    const document = await workbench.documents.open(tested.file);
    const test = atCursor(testsIn(source.tree), source);
    return goTo(workbench, document, test && subjectOf(test, source.tree, treeOf(document)));
  }
  const known = testNamespacesOf(namespace).flatMap((name) => sources.find(name)?.file ?? []);
  if (known.length === 0 && (namespace.endsWith('-test') || atCursor(testsIn(source.tree), source))) {
    throw new Error(`The project has no namespace that ${namespace} is named after.`);
  }
  return goToTest(workbench, source, namespace, await testFileOf(workbench, sources, source.document.id, namespace));
}

export function goToTestCommand(workbench: Workbench, sources: SourceNamespaces): Command {
  return {
    id: 'test.counterpart',
    title: 'Go to Test or Function',
    category: 'Go',
    menu: 'jumps',
    ...altKey('T G'),
    enabled: () => workbench.editors.isClojureActive() && workbench.project.value !== null,
    run: () => goToCounterpart(workbench, sources),
  };
}
