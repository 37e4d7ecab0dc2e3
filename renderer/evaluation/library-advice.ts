/** A runtime that misses a name cannot know that a library is not downloaded, or has changed since it started. */
import type { Failure } from '../../interpreter/protocol/channel';
import type { MainApi } from '../../main/protocol/services';

const MAX_NAMED = 3;

export async function withLibraryAdvice(
  failure: Failure,
  missingDependencies: readonly string[],
  main: Pick<MainApi, 'whyRestart'>,
): Promise<Failure> {
  const { className, message, original = message, fixes, needsJvm } = failure;
  const missesCode = original.startsWith('Could not locate ') || /\.(ClassNotFound|NoClassDefFound)/.test(className);
  // A misspelling is likelier than a missing library, and no download gives the built-in interpreter a class.
  if (fixes?.length || needsJvm || !(missesCode || original.startsWith('No such var: '))) return failure;
  if (missesCode && missingDependencies.length > 0) {
    const more = missingDependencies.length > MAX_NAMED ? ' and more' : '';
    const names = missingDependencies.slice(0, MAX_NAMED).join(', ') + more;
    return { ...failure, hint: `The project needs ${names}, not yet on this computer. Run Download Dependencies.` };
  }
  // A lost connection is reported by its banner.
  const reason = await main.whyRestart().catch(() => null);
  return reason ? { ...failure, hint: `${reason} Run Restart Interpreter.` } : failure;
}
