import { isClojureScript, suits } from '../../interpreter/syntax/clojurescript';
import type { TextDocument } from '../editor/documents/document';
import type { Workbench } from '../workbench/workbench';

/** Whether the runtime evaluates the document's language, after offering one that does. Throws when none can. */
export async function hasRuntimeFor(
  { runtime, main, dialogs }: Workbench,
  document: TextDocument,
  dialect = document.dialect,
): Promise<boolean> {
  const wantsScript = isClojureScript(document.id);
  const { isClojureScript: hasScript = wantsScript } = runtime.status.value;
  if (!dialect || (dialect === runtime.dialect && suits(document.id, hasScript))) return true;
  const suited = (await main.runtimes()).filter(
    (offer) =>
      offer.language === dialect.id &&
      suits(document.id, offer.isClojureScript) &&
      (offer.needsAddress ? offer.lastChoice && !hasScript : true),
  );
  const wanted = wantsScript ? 'ClojureScript' : dialect.name;
  const usable = suited.filter(({ unavailableReason }) => unavailableReason === undefined);
  const offers = [...new Set([...usable.filter(({ lastChoice }) => lastChoice), ...usable.slice(0, 1)])];
  if (offers.length === 0)
    throw new Error(
      `Cannot evaluate ${wanted}. ${suited.map(({ unavailableReason }) => unavailableReason).join(' ') || 'It has no runtime.'}`,
    );

  const { state, connects } = runtime.status.value;
  const losesDefinitions = !connects && state !== 'not-started' && state !== 'unavailable';
  const choices = offers.map(({ title }) => `Switch to ${title}`);
  const choice = await dialogs.ask({
    title: `Evaluate with ${offers[0].title}?`,
    detail:
      `${document.name} is ${wanted}, but the chosen runtime evaluates ${runtime.status.value.isClojureScript ? 'ClojureScript' : runtime.dialect.name}.` +
      (losesDefinitions ? ' Switching drops what has been evaluated so far. Your text is untouched.' : ''),
    choices,
  });
  if (choice === undefined) return false;
  const { name, lastChoice } = offers[choices.indexOf(choice)];
  await main.chooseRuntime(lastChoice ?? { name });
  return true;
}
