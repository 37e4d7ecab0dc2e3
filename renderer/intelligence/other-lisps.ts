/** Completion, docs and definitions in the Lisps that have no static analysis. The running Lisp knows the names. */
import type { Location, VarSummary } from '../../interpreter/protocol/channel';
import { bufferNamespace } from '../../interpreter/syntax/outline/buffer-namespace';
import { DIALECTS } from '../../interpreter/syntax/dialects';
import { containerAt, wordAt } from '../../interpreter/syntax/editing/form-selection';
import { definitionsIn } from '../../interpreter/syntax/outline/lisp-definitions';
import { headOf, parse, type Atom, type Tree } from '../../interpreter/syntax/tree';
import type { TextDocument } from '../editor/documents/document';
import { monaco, type TextModel } from '../editor/monaco/monaco';
import { isTooLong } from '../structural/model-rows';
import { relativePath } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import { toMonacoRange } from './analysis-client';
import { callOf, codeBlock, documentationOf } from './documentation';
import { descriptionOf, ifPrompt } from './live-facts';
import { KINDS } from './suggestions';

const LANGUAGES = Object.keys(DIALECTS).filter((id) => id !== DIALECTS.clojure.id);

/** The running Lisp is the only source of answers here, so it gets longer than a Clojure runtime does. */
const TIMEOUT_MILLISECONDS = 2000;

const trees = new WeakMap<TextModel, { version: number; tree: Tree }>();

/** A place in a document, and what can be learnt there. */
class LookupPoint {
  readonly tree: Tree;
  readonly word: Atom | undefined;

  constructor(
    private readonly workbench: Workbench,
    readonly document: TextDocument,
    readonly offset: number,
  ) {
    const { model, dialect } = document;
    const known = trees.get(model);
    this.tree = known?.version === model.getVersionId() ? known.tree : parse(model.getValue(), dialect);
    trees.set(model, { version: model.getVersionId(), tree: this.tree });
    this.word = wordAt(this.tree, offset);
  }

  async completions(prefix: string): Promise<{ text: string; kind: keyof typeof KINDS }[]> {
    const live = (await this.ask((namespace) => this.workbench.runtime.complete(namespace, prefix))) ?? [];
    const known = new Set(live.map(({ text }) => text));
    const own = [...definitionsIn(this.tree)].filter(
      ([name, { form }]) => !known.has(name) && form !== this.word?.parent,
    );
    return [...live, ...own.map(([text]) => ({ text, kind: 'function' as const }))];
  }

  async lookUp(symbol = this.word?.text): Promise<VarSummary | undefined> {
    if (symbol === undefined) return undefined;
    return (await this.ask((namespace) => this.workbench.runtime.lookup(namespace, symbol))) ?? undefined;
  }

  documentationOf(found: VarSummary): string {
    const description = descriptionOf(found);
    const kind = `${description.kind} in ${found.namespace}`;
    return documentationOf({ ...description, title: found.name, kind }, this.tree.dialect.id);
  }

  /** A definition in the text is preferred, since it is newer than what was last evaluated. */
  async definition(): Promise<Location | undefined> {
    const own = this.word && definitionsIn(this.tree).get(this.tree.dialect.plainName(this.word.text));
    if (!own) {
      const location = (await this.lookUp())?.location;
      return location?.file === 'REPL' ? undefined : location;
    }
    const { startLineNumber: line, startColumn: column } = this.document.rangeOf(own.form);
    return { file: this.document.id, line, column, endLine: line, endColumn: column };
  }

  private async ask<Answer>(question: (namespace: string) => Promise<Answer>): Promise<Answer | undefined> {
    const { runtime, project } = this.workbench;
    if (runtime.dialect !== this.document.dialect) return undefined;
    const { name } = bufferNamespace(this.tree, this.offset, relativePath(project.peek()?.folder, this.document.id));
    return ifPrompt(question(name), TIMEOUT_MILLISECONDS);
  }
}

export async function goToLispDefinition(workbench: Workbench, document: TextDocument, offset: number): Promise<void> {
  const point = new LookupPoint(workbench, document, offset);
  const location = await point.definition();
  if (location) return workbench.editors.openLocation(location);
  workbench.notices.mention(
    point.word ? `No source of ${point.word.text} was found.` : 'There is no name at the cursor.',
  );
}

type PointAt = (model: TextModel, position: monaco.IPosition) => LookupPoint | undefined;

interface Item extends monaco.languages.CompletionItem {
  readonly point: LookupPoint;
}

function provideCompletions(pointAt: PointAt): void {
  monaco.languages.registerCompletionItemProvider(LANGUAGES, {
    async provideCompletionItems(model, position) {
      const point = pointAt(model, position);
      if (!point?.word) return undefined;
      const range = point.document.rangeOf({ start: point.word.start, end: point.offset });
      const found = await point.completions(model.getValueInRange(range));
      const suggestions = found.map(({ text, kind }): Item => {
        const sortText = `${String(text.length).padStart(3, '0')}${text}`;
        return { label: text, kind: KINDS[kind], insertText: text, range, sortText, point };
      });
      // A Lisp gives only the shortest names when there are many, so Monaco must ask again as the word grows.
      return { suggestions, incomplete: true };
    },
    async resolveCompletionItem(item: Item) {
      const found = await item.point.lookUp(item.insertText);
      return found ? { ...item, documentation: { value: item.point.documentationOf(found) } } : item;
    },
  });
}

export function provideForOtherLisps(workbench: Workbench): void {
  const { documents } = workbench;
  const pointAt: PointAt = (model, position) => {
    const document = documents.ofUri(model.uri);
    return document && !isTooLong(model)
      ? new LookupPoint(workbench, document, model.getOffsetAt(position))
      : undefined;
  };
  provideCompletions(pointAt);
  monaco.languages.registerHoverProvider(LANGUAGES, {
    async provideHover(model, position) {
      const point = pointAt(model, position);
      const found = await point?.lookUp();
      if (!point?.word || !found) return undefined;
      const value = found.preview === undefined ? [] : [codeBlock(`=> ${found.preview}`, point.tree.dialect.id)];
      const contents = [point.documentationOf(found), ...value].map((text) => ({ value: text }));
      return { range: point.document.rangeOf(point.word), contents };
    },
  });
  monaco.languages.registerSignatureHelpProvider(LANGUAGES, {
    signatureHelpTriggerCharacters: [' '],
    async provideSignatureHelp(model, position, _, { triggerKind, isRetrigger }) {
      const point = pointAt(model, position);
      const head = point && headOf(containerAt(point.tree, point.offset));
      const found = head && head.end < point.offset ? await point.lookUp(head.text) : undefined;
      const isWanted = triggerKind === monaco.languages.SignatureHelpTriggerKind.Invoke && !isRetrigger;
      if (!found?.arglists.length || (!isWanted && /macro|special/.test(found.kind))) return undefined;
      const label = found.arglists.map((arglist) => callOf(found.name, arglist)).join('  ');
      const value = { signatures: [{ label, parameters: [] }], activeSignature: 0, activeParameter: 0 };
      return { value, dispose: () => undefined };
    },
  });
  monaco.languages.registerDefinitionProvider(LANGUAGES, {
    async provideDefinition(model, position) {
      const location = await pointAt(model, position)?.definition();
      // Monaco previews the definition, and needs a model for that.
      const document = location && (await documents.open(location.file).catch(() => undefined));
      return location && document && { uri: document.model.uri, range: toMonacoRange(location) };
    },
  });
}
