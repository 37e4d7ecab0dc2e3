/** What the running program can add to the analysis. It is never waited for long, since it may be busy or restarting. */
import type { Completion, VarSummary } from '../../interpreter/protocol/channel';
import type { Description, Subject } from '../../main/protocol/analysis';
import type { RuntimeClient } from '../connection/runtime-client';

/** The wait is long enough for an idle runtime to answer, and too short to be felt. */
const TIMEOUT_MILLISECONDS = 150;

export function ifPrompt<Answer>(answer: Promise<Answer>, timeout = TIMEOUT_MILLISECONDS): Promise<Answer | undefined> {
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, timeout));
  return Promise.race([answer.catch(() => undefined), late]);
}

export async function liveCompletions(
  runtime: RuntimeClient,
  namespace: string,
  prefix: string,
): Promise<readonly Completion[]> {
  const isWorthAsking = prefix !== '' && runtime.can('completion');
  return (isWorthAsking ? await ifPrompt(runtime.complete(namespace, prefix)) : undefined) ?? [];
}

export async function liveVar(
  runtime: RuntimeClient,
  { namespace, text, mayBeVar }: Pick<Subject, 'namespace' | 'text' | 'mayBeVar'>,
): Promise<VarSummary | undefined> {
  return (mayBeVar && runtime.can('lookup') ? await ifPrompt(runtime.lookup(namespace, text)) : undefined) ?? undefined;
}

export function descriptionOf({ namespace, name, kind, arglists, doc }: VarSummary): Description {
  return { title: `${namespace}/${name}`, kind: kind.replace('-', ' '), callName: name, arglists, doc };
}
