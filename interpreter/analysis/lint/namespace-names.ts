/** Namespaces that `require` will not find: one that no file has, and one whose file is named otherwise. */
import { simpleNameOf } from '../facts';
import { replacing } from '../findings';
import type { Form } from '../forms';
import { isJvmOnlyNamespace } from '../jvm-only';
import { namespacesBy } from '../namespace-index';
import type { Requirement } from '../state/namespace-scope';
import type { Context } from '../state/context';
import type { WalkState } from '../state/walk-state';
import { nearestNames } from './spelling';
import { didYouMean } from './uses';

/** Past this many namespaces to compare with, the search for a near miss costs more than it helps. */
const MAX_COMPARED = 200;

function parentOf(namespace: string): string {
  return namespace.slice(0, namespace.lastIndexOf('.') + 1);
}

const namespacesUnder = namespacesBy((name) => [parentOf(name)]);
const namespacesEndingIn = namespacesBy((name) => [simpleNameOf(name)]);

/** While a library is missing, only a name that is close to one of the project's namespaces is reported. */
export function checkRequired(state: WalkState, { namespace, nameForm }: Requirement, context: Context): void {
  const { scope, world } = state;
  // Code that catches the failure, or that waits to be called, may be asking for an optional library.
  const isOptional = context.isGuarded || context.inFunction || context.isOpaque;
  if (state.isForeign || isOptional || isJvmOnlyNamespace(namespace)) return;
  const facts = scope.factsOf(namespace);
  if (facts && (facts.site === undefined || facts.site.file === state.file)) return;
  const isMissing = world.isMissing(namespace);
  // An open file of another name may have the namespace, and `require` does not look there.
  if (facts && !isMissing) return;
  const [parent, last] = [parentOf(namespace), simpleNameOf(namespace)];
  const siblings = namespacesUnder(world, parent).slice(0, MAX_COMPARED).map(simpleNameOf);
  const near = [
    ...nearestNames(last, siblings).map((name) => parent + name),
    ...nearestNames(namespace, isMissing ? namespacesEndingIn(world, last).slice(0, MAX_COMPARED) : []),
  ].filter((other) => other !== scope.name);
  if (!isMissing && near.length === 0) return;
  const advice =
    near.length > 0 && nameForm.text === namespace
      ? didYouMean(nameForm, namespace, near)
      : { hint: `No source folder or library has ${pathOf(namespace)}.clj.` };
  state.report(context, nameForm, 'unknown-namespace', {
    message: `The namespace ${namespace} cannot be found.`,
    ...advice,
  });
}

export function pathOf(namespace: string): string {
  return namespace.replaceAll('-', '_').replaceAll('.', '/');
}

/** `names` holds the name in each of the file's `ns` forms. */
export function checkFileName(state: WalkState, names: readonly Form[]): void {
  const [, stem, ending] = /^(.*)(\.clj[cs]?)$/.exec(state.world.pathOnClasspath ?? '') ?? [];
  const name = names.at(0);
  // Only the end of the path must fit, since a tool may have other source folders than the project's file names.
  const path = `/${state.file.replaceAll('\\', '/')}`;
  if (!stem || !name || state.isForeign || names.some(({ text }) => path.endsWith(`/${pathOf(text)}${ending}`))) return;
  const fitting = stem.replaceAll('_', '-').replaceAll('/', '.');
  const canFit = pathOf(fitting) === stem;
  state.report({}, name, 'namespace-name-mismatch', {
    message: `require will not find ${name.text}, since this file is ${stem}${ending}.`,
    hint: `Name the file ${pathOf(name.text)}${ending}${canFit ? `, or the namespace ${fitting}` : ''}.`,
    fixes: canFit ? [replacing(name, fitting)] : [],
  });
}
