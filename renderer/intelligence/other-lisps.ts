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

/** Nothing else has an answer, so this is longer than the wait for a runtime that only adds to one. */
const TIMEOUT_MILLISECONDS = 2000;

const trees = new WeakMap<TextModel, { version: number; tree: Tree }>();

/** A place in a document, and what can be learnt there. */
class Spot {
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

  /** The text comes first, since it is newer than what was last evaluated. */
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
  const spot = new Spot(workbench, document, offset);
  const location = await spot.definition();
  if (location) return workbench.editors.openLocation(location);
  workbench.notices.mention(
    spot.word ? `No source of ${spot.word.text} was found.` : 'There is no name at the cursor.',
  );
}

type SpotAt = (model: TextModel, position: monaco.IPosition) => Spot | undefined;

interface Item extends monaco.languages.CompletionItem {
  readonly spot: Spot;
}

function provideCompletions(spotAt: SpotAt): void {
  monaco.languages.registerCompletionItemProvider(LANGUAGES, {
    async provideCompletionItems(model, position) {
      const spot = spotAt(model, position);
      if (!spot?.word) return undefined;
      const range = spot.document.rangeOf({ start: spot.word.start, end: spot.offset });
      const found = await spot.completions(model.getValueInRange(range));
      const suggestions = found.map(({ text, kind }): Item => {
        const sortText = `${String(text.length).padStart(3, '0')}${text}`;
        return { label: text, kind: KINDS[kind], insertText: text, range, sortText, spot };
      });
      // A Lisp gives only the shortest of many names.
      return { suggestions, incomplete: true };
    },
    async resolveCompletionItem(item: Item) {
      const found = await item.spot.lookUp(item.insertText);
      return found ? { ...item, documentation: { value: item.spot.documentationOf(found) } } : item;
    },
  });
}

export function provideForOtherLisps(workbench: Workbench): void {
  const { documents } = workbench;
  const spotAt: SpotAt = (model, position) => {
    const document = documents.ofUri(model.uri);
    return document && !isTooLong(model) ? new Spot(workbench, document, model.getOffsetAt(position)) : undefined;
  };
  provideCompletions(spotAt);
  monaco.languages.registerHoverProvider(LANGUAGES, {
    async provideHover(model, position) {
      const spot = spotAt(model, position);
      const found = await spot?.lookUp();
      if (!spot?.word || !found) return undefined;
      const value = found.preview === undefined ? [] : [codeBlock(`=> ${found.preview}`, spot.tree.dialect.id)];
      const contents = [spot.documentationOf(found), ...value].map((text) => ({ value: text }));
      return { range: spot.document.rangeOf(spot.word), contents };
    },
  });
  monaco.languages.registerSignatureHelpProvider(LANGUAGES, {
    signatureHelpTriggerCharacters: [' '],
    async provideSignatureHelp(model, position, _, { triggerKind, isRetrigger }) {
      const spot = spotAt(model, position);
      const head = spot && headOf(containerAt(spot.tree, spot.offset));
      const found = head && head.end < spot.offset ? await spot.lookUp(head.text) : undefined;
      const isWanted = triggerKind === monaco.languages.SignatureHelpTriggerKind.Invoke && !isRetrigger;
      if (!found?.arglists.length || (!isWanted && /macro|special/.test(found.kind))) return undefined;
      const label = found.arglists.map((arglist) => callOf(found.name, arglist)).join('  ');
      const value = { signatures: [{ label, parameters: [] }], activeSignature: 0, activeParameter: 0 };
      return { value, dispose: () => undefined };
    },
  });
  monaco.languages.registerDefinitionProvider(LANGUAGES, {
    async provideDefinition(model, position) {
      const location = await spotAt(model, position)?.definition();
      // Monaco previews the definition, and needs a model for that.
      const document = location && (await documents.open(location.file).catch(() => undefined));
      return location && document && { uri: document.model.uri, range: toMonacoRange(location) };
    },
  });
}
