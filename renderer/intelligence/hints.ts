/** What the editor shows about the name at the cursor or the pointer: its documentation, parameters and other uses. */
import type { MainApi } from '../../main/protocol/services';
import { CLOJURE, monaco } from '../editor/monaco/monaco';
import { exampleOf } from '../examples/examples';
import type { Workbench } from '../workbench/workbench';
import { toMonacoRange, type AnalysisClient } from './analysis-client';
import { callOf, codeBlock, documentationOf } from './documentation';
import { descriptionOf, liveVar } from './live-facts';

function provideHovers({ runtime }: Workbench, analysis: AnalysisClient): void {
  monaco.languages.registerHoverProvider(CLOJURE, {
    async provideHover(model, position) {
      const subject = await analysis.askAt(model, position, (main, file, offset) => main.subjectAt(file, offset));
      if (!subject) return undefined;
      const live = await liveVar(runtime, subject);
      const written = subject.description;
      // A macro may give a var parameters and documentation that its text does not show.
      const knowsMore = live && (!written || (written.arglists.length === 0 && live.arglists.length > 0));
      const description = knowsMore ? descriptionOf(live) : written;
      if (!description) return undefined;
      const example = await exampleOf(description.title);
      const value = live?.preview === undefined ? [] : [codeBlock(`=> ${live.preview}`)];
      return {
        range: toMonacoRange(subject.range),
        contents: [documentationOf(description), ...(example ? [codeBlock(example)] : []), ...value].map((text) => ({
          value: text,
        })),
      };
    },
  });
}

/** The running program is asked for the parameters that the text does not show. */
async function signatureAt(
  { runtime }: Workbench,
  main: MainApi,
  file: string,
  offset: number,
): ReturnType<MainApi['signatureAt']> {
  const written = await main.signatureAt(file, offset, []);
  if (!written || written.description.arglists.length > 0) return written;
  const [namespace, text] = written.description.title.split(/\/(.+)/);
  const live = await liveVar(runtime, { namespace, text, mayBeVar: true });
  const found = live?.arglists.length ? await main.signatureAt(file, offset, live.arglists) : null;
  return live && found ? { ...found, description: descriptionOf(live) } : null;
}

function provideSignatures(workbench: Workbench, analysis: AnalysisClient): void {
  monaco.languages.registerSignatureHelpProvider(CLOJURE, {
    signatureHelpTriggerCharacters: [' '],
    async provideSignatureHelp(model, position, _, { triggerKind, isRetrigger }) {
      const found = await analysis.askAt(model, position, (...question) => signatureAt(workbench, ...question));
      if (!found) return undefined;
      const { description, parameters, active, isOnFirstLine } = found;
      // Parameters are shown for a macro only on request, since they would cover the body of every `defn` and `let`.
      const isWanted = triggerKind === monaco.languages.SignatureHelpTriggerKind.Invoke && !isRetrigger;
      if (!isWanted && (!isOnFirstLine || /macro|special/.test(description.kind))) return undefined;
      let label = `(${description.callName}`;
      const spans = parameters.map((name): [number, number] => [label.length + 1, (label += ` ${name}`).length]);
      // The other arities are shown as text, since Monaco's list of signatures would take the arrow keys.
      const others = description.arglists
        .map((arglist) => callOf(description.callName, arglist))
        .filter((call) => call !== `${label})`);
      const signature = {
        label: `${label})${description.kind.endsWith('a guess') ? '  ; a guess' : ''}`,
        parameters: spans.map((span) => ({ label: span })),
        documentation: others.join('  '),
      };
      return {
        value: { signatures: [signature], activeSignature: 0, activeParameter: active },
        dispose: () => undefined,
      };
    },
  });
}

export function provideHints(workbench: Workbench, analysis: AnalysisClient): void {
  provideHovers(workbench, analysis);
  provideSignatures(workbench, analysis);
  monaco.languages.registerDocumentHighlightProvider(CLOJURE, {
    async provideDocumentHighlights(model, position) {
      const ranges = await analysis.askAt(model, position, (main, file, offset) => main.highlightsAt(file, offset));
      return (ranges ?? []).map((range) => ({ range: toMonacoRange(range) }));
    },
  });
}
