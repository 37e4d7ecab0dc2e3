/** Provides Go to Definition, by key and by a click with Ctrl or Cmd held. */
import type { Location } from '../../interpreter/protocol/channel';
import type { Subject } from '../../main/protocol/analysis';
import { CLOJURE, monaco } from '../editor/monaco/monaco';
import type { Workbench } from '../workbench/workbench';
import { toMonacoRange, type AnalysisClient } from './analysis-client';
import { liveVar } from './live-facts';

/** A definition in the text is preferred, since it is newer than what was last evaluated. */
async function definitionOf({ runtime }: Workbench, subject: Subject): Promise<Location | undefined> {
  if (subject.definition) return subject.definition;
  const location = (await liveVar(runtime, subject))?.location;
  return location?.file === 'REPL' ? undefined : location;
}

export async function goToDefinition(workbench: Workbench, subject: Subject | null): Promise<void> {
  const { editors, notices } = workbench;
  const location = subject && (await definitionOf(workbench, subject));
  if (location) return editors.openLocation(location);
  if (!subject?.description)
    return notices.mention(subject ? `No definition of ${subject.text} was found.` : 'There is no name at the cursor.');
  notices.mention(`${subject.description.title} has no Clojure source here.`);
  editors.active.value?.trigger('command', 'editor.action.showHover', null);
}

export function provideDefinitions(workbench: Workbench, analysis: AnalysisClient): void {
  const { documents, editors, notices, places } = workbench;
  monaco.languages.registerDefinitionProvider(CLOJURE, {
    async provideDefinition(model, position) {
      const subject = await analysis.askAt(model, position, (main, file, offset) => main.subjectAt(file, offset));
      const definition = subject && (await definitionOf(workbench, subject));
      const location = definition && (await places.locate(definition).catch(() => undefined));
      // Monaco previews the definition, and needs a model for that.
      const document = location && (await documents.open(location.file).catch(() => undefined));
      if (!subject || !location || !document) return undefined;
      return [
        { uri: document.model.uri, range: toMonacoRange(location), originSelectionRange: toMonacoRange(subject.range) },
      ];
    },
  });
  monaco.editor.registerEditorOpener({
    openCodeEditor(_, uri, place) {
      const document = documents.ofUri(uri);
      if (!document || !place) return false;
      const { lineNumber: line, column } = 'column' in place ? place : monaco.Range.getStartPosition(place);
      notices.attempt(() =>
        editors.openLocation({ file: document.id, line, column, endLine: line, endColumn: column }),
      );
      return true;
    },
  });
}
