/** An exception as the editor, the REPL and `lambent run` show it. */
import { CompilerException } from '../compiler/errors';
import { sitesOf, stackFramesOf } from '../compiler/positions';
import { BUNDLED, isInJar } from '../core/loading';
import type { Failure, Frame } from '../protocol';
import { locationOf, type Span, spanOf } from '../reader/spans';
import {
  count,
  currentNamespace,
  ExceptionInfo,
  isSeq,
  preview,
  type Throwable,
  toArray,
  toThrowable,
} from '../values';
import { type Evidence, type Explanation, namespaceOfOwner } from './explain/evidence';
import { explain } from './explain/explain';
import { templateOf } from '../reader/templates';

const MAX_FRAMES = 30;
const MAX_MESSAGE = 2000;

/** The words in which the interpreter owns up to a class or a feature that it lacks. */
const BEYOND_US = /^Lambent's built-in interpreter has no class|Use a JVM runtime|or a JVM runtime|needs a real JVM/;

function causesOf(error: Throwable): Throwable[] {
  const chain = [error];
  for (let cause = error.cause; cause && !chain.includes(cause); cause = cause.cause) chain.push(cause);
  return chain;
}

function isOwnCode(span: Span | undefined): boolean {
  return span !== undefined && !span.file.startsWith(BUNDLED) && !isInJar(span.file);
}

/** What failed to compile, or else the innermost call in the user's own code, or failing that in any code. */
function evidenceFor(shown: Throwable, chain: Throwable[], compiling: CompilerException | undefined): Evidence {
  const sites = sitesOf(shown);
  const site = sites.find(({ span }) => isOwnCode(span)) ?? sites[0];
  const topLevel = chain.map(spanOf).find(Boolean);
  const isInMacro =
    compiling?.phase === 'macroexpansion' &&
    site?.span?.file === compiling.subject.span?.file &&
    !site?.owner.includes('$eval');
  const place =
    compiling && !isInMacro
      ? { ...compiling.subject, namespace: compiling.namespace }
      : { ...site, namespace: site ? namespaceOfOwner(site.owner) : currentNamespace() };
  const { locals, namespace } = place;
  const form = place.form ?? null;
  const [head = null, ...args] = isSeq(form) ? toArray(form) : [];
  const span = isOwnCode(place.span) || (compiling && place.span) ? place.span : (topLevel ?? place.span);
  return {
    error: shown,
    message: (shown.getMessage() ?? '').slice(0, MAX_MESSAGE),
    form,
    span,
    locals: locals ?? null,
    namespace,
    head,
    args,
  };
}

function framesOf(error: Throwable, blamed: Span | undefined): Frame[] {
  const all = stackFramesOf(error).filter(({ location }) => !location.file.startsWith(BUNDLED));
  const frames = [
    ...new Map(all.map(({ name, location }) => [JSON.stringify([name, location]), { name, location }])).values(),
  ];
  const onlyRepeatsThePlace = frames.every(
    ({ name, location }) => name.endsWith('/eval') && location.line === blamed?.line,
  );
  return onlyRepeatsThePlace ? [] : frames.slice(0, MAX_FRAMES);
}

/** The failure, and the span that it blames, which knows its source. */
export function diagnose(error: Throwable): { failure: Failure; span: Span | undefined } {
  const chain = causesOf(error);
  const compiling = chain.findLast((one) => one instanceof CompilerException);
  const shown =
    chain.find((one) => !(one instanceof CompilerException) && one.javaClass.simpleName !== 'ExecutionException') ??
    error;
  const evidence = evidenceFor(shown, chain, compiling);
  let explanation: Explanation = {};
  try {
    explanation = explain(
      evidence,
      compiling?.phase === 'read-source' ? 'reading' : compiling ? 'compiling' : 'running',
    );
  } catch (caught) {
    // Odd metadata or values may defeat an explanation. The exception's own message is then what there is.
    toThrowable(caught);
  }
  const template = templateOf(explanation.culprit);
  const use = isOwnCode(template) ? evidence.span : undefined;
  const span = use ? template : (explanation.span ?? evidence.span);
  const failure: Failure = {
    className: shown.javaClass.name,
    message: explanation.problem ?? evidence.message,
    original: explanation.problem && evidence.message.replace(/ \(\S+ (is|and \S+ are) in .*module.*\)$/, ''),
    data: shown instanceof ExceptionInfo && count(shown.data) > 0 ? preview(shown.data, MAX_MESSAGE) : undefined,
    hint: explanation.hint,
    needsJvm: BEYOND_US.test(explanation.problem ?? evidence.message) || undefined,
    location: span && locationOf(span),
    frames: use ? [{ name: 'the use of the macro', location: locationOf(use) }] : framesOf(shown, span),
  };
  return { failure, span };
}

export function failureOf(error: Throwable): Failure {
  return diagnose(error).failure;
}
