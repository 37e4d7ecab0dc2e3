import type { TextDocument } from '../editor/document';
import type { Workbench } from '../workbench/workbench';

/** Whether the runtime evaluates the document's language, after offering one that does. Throws when none can. */
export async function hasRuntimeFor({ runtime, main, dialogs }: Workbench, document: TextDocument): Promise<boolean> {
  const { dialect } = document;
  if (!dialect || dialect === runtime.dialect) return true;
  const suited = (await main.runtimes()).filter(
    ({ language, needsAddress }) => language === dialect.id && !needsAddress,
  );
  const offer = suited.find(({ obstacle }) => obstacle === undefined);
  if (!offer) throw new Error(`Cannot evaluate ${dialect.name}. ${suited.at(0)?.obstacle ?? 'It has no runtime.'}`);

  const { state, connects } = runtime.status.value;
  const losesDefinitions = !connects && state !== 'not-started' && state !== 'unavailable';
  const isWanted = await dialogs.ask({
    title: `Evaluate with ${offer.title}?`,
    detail:
      `${document.name} is ${dialect.name}, but the chosen runtime evaluates ${runtime.dialect.name}.` +
      (losesDefinitions ? ' Switching drops what has been evaluated so far. Your text is untouched.' : ''),
    choices: [`Switch to ${offer.title}`],
  });
  if (isWanted) await main.chooseRuntime({ name: offer.name });
  return Boolean(isWanted);
}
