/** A var that another file has gained, or that was renamed there, is missing until that file is loaded again. */
import type { Failure, Location } from '../../interpreter/protocol/channel';
import type { AnalysisClient } from '../intelligence/analysis-client';
import { ifPrompt } from '../intelligence/live-facts';
import { baseName } from '../base/paths';
import type { Workbench } from '../workbench/workbench';

/** The wait is short because an error is held back for it, and the analysis may still be reading a large project. */
const MAX_WAIT_MILLISECONDS = 1500;

/** This matches the error for a qualified name, and that for a referred one. */
const MISSING_VAR = /^(?:No such var: ([^\s/]+)\/(\S+)|(\S+) does not exist$)/;

interface MissingVar {
  readonly qualifier: string | undefined;
  readonly name: string;
  readonly location: Location | undefined;
}

async function definitionOf(
  { qualifier, name, location }: MissingVar,
  { documents }: Workbench,
  analysis: AnalysisClient,
): Promise<Location | undefined> {
  const document = location && documents.find(location.file);
  if (!location || !document) {
    const found = qualifier ? await analysis.ask((main) => main.referencesToVar(qualifier, name)) : undefined;
    return found?.references.find(({ isDefinition }) => isDefinition)?.location;
  }
  // Only a place in the text tells what an alias or a referred name means, and the error may blame the form around it.
  const start = { lineNumber: location.line, column: location.column };
  const written = qualifier ? `${qualifier}/${name}` : name;
  const match = document.model.findNextMatch(written, start, false, true, "()[]{},'@", false);
  if (!match) return undefined;
  const offset = document.model.getOffsetAt(match.range.getEndPosition()) - 1;
  const subject = await analysis.ask((main) => main.subjectAt(document.id, offset));
  return subject?.text === name ? subject.definition : undefined;
}

/** Advises a reload where that would define the var. The runtime's own hint would offer the old name as a correction. */
export async function withReloadAdvice(
  failure: Failure,
  workbench: Workbench,
  analysis: AnalysisClient,
): Promise<Failure> {
  const { message, original = message, location } = failure;
  const [, qualifier, qualified, referred]: (string | undefined)[] = MISSING_VAR.exec(original) ?? [];
  const name = qualified ?? referred;
  if (name === undefined) return failure;
  const found = await ifPrompt(definitionOf({ qualifier, name, location }, workbench, analysis), MAX_WAIT_MILLISECONDS);
  if (!found || found.file === location?.file || found.file.includes('.jar!/')) return failure;
  const key = workbench.commands.keyLabel('evaluate.reload');
  const hint = `${baseName(found.file)} defines ${name}, but that is not loaded yet. Run Reload${key ? ` (${key})` : ''}.`;
  return { ...failure, hint, fixes: undefined };
}
