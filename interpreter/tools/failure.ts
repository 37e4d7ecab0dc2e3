/** Describes an exception as the editor, the REPL and `lambent run` show it. */
import type { Fix } from '../analysis/findings';
import { CompilerException } from '../compiler/errors';
import { sitesOf, stackFramesOf } from '../compiler/positions';
import { BUNDLED, isInJar } from '../core/namespaces/loading';
import { withoutModules } from '../display/failure-text';
import type { Failure, Frame, QuickFix, Thrown } from '../protocol/channel';
import { locationOf, offsetsOf, type Span, spanOf } from '../reader/spans';
import { applyEdits } from '../syntax/editing/edits';
import { count, currentNamespace, ExceptionInfo, preview, type Throwable, toThrowable } from '../values';
import { callOf, type Evidence, type Explanation, namespaceOfOwner } from './explain/evidence';
import { explain } from './explain/explain';
import { templateOf } from '../reader/templates';

const MAX_FRAMES = 30;
/** A longer chain of causes is shown by its start and its root. */
const MAX_CAUSES = 8;
const MAX_MESSAGE = 2000;

/** Matches the message with which the interpreter reports a class or a feature that it lacks. */
const UNSUPPORTED_MESSAGE =
  /^Lambent's built-in interpreter has no class|Use a JVM runtime|or a JVM runtime|needs a real JVM/;

/** The span that a failure blames is kept beside it, since only a span knows its source text. */
interface Diagnosis {
  readonly failure: Failure;
  readonly span: Span | undefined;
}

function chainOf(error: Throwable): Set<Throwable> {
  const chain = new Set([error]);
  for (let cause = error.cause; cause && !chain.has(cause); cause = cause.cause) chain.add(cause);
  return chain;
}

function isOwnCode(span: Span | undefined): boolean {
  return span !== undefined && !span.file.startsWith(BUNDLED) && !isInJar(span.file);
}

/** Blames what failed to compile, or else the innermost call in the user's own code, or failing that in any code. */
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
  const { locals = null, namespace } = place;
  const span = isOwnCode(place.span) || (compiling && place.span) ? place.span : (topLevel ?? place.span);
  const message = (shown.getMessage() ?? '').slice(0, MAX_MESSAGE);
  return { ...callOf(place.form ?? null, { span, locals, namespace }), error: shown, message };
}

function framesOf(error: Throwable, blamed: Span | undefined): Frame[] {
  const all = stackFramesOf(error).filter(({ location }) => !location.file.startsWith(BUNDLED));
  const frames = [
    ...new Map(all.map(({ name, location }) => [JSON.stringify([name, location]), { name, location }])).values(),
  ];
  const onlyRepeatsThePlace = frames.every(
    ({ name, location }) => name.endsWith('/eval') && location.file === blamed?.file && location.line === blamed.line,
  );
  // The outermost frame is in the code that the user evaluated, where the window marks the error.
  return onlyRepeatsThePlace ? [] : frames.filter((_, at) => at < MAX_FRAMES - 1 || at === frames.length - 1);
}

function quickFix({ title, edits }: Fix, blamed: Span): QuickFix {
  const [from, to] = offsetsOf(blamed);
  const start = Math.min(from, edits[0].start);
  const end = Math.max(to, edits[edits.length - 1].end);
  const { text } = blamed.source;
  return { title, before: text.slice(start, end), after: applyEdits(text.slice(0, end), edits).slice(start) };
}

/** A wrapper exception says only where its cause was noticed. */
function isWrapper(error: Throwable): boolean {
  return error instanceof CompilerException || error.javaClass.simpleName === 'ExecutionException';
}

function explanationOf(evidence: Evidence, compiling: CompilerException | undefined): Explanation {
  try {
    return explain(evidence, compiling?.phase === 'read-source' ? 'reading' : compiling ? 'compiling' : 'running');
  } catch (caught) {
    // Odd metadata or values may make an explanation fail. The exception's own message is then shown alone.
    toThrowable(caught);
    return {};
  }
}

/** Describes the last exception of `links`. Those before it are its wrappers. */
function diagnoseOne(links: Throwable[]): Diagnosis {
  const shown = links[links.length - 1];
  const compiling = links.findLast((one) => one instanceof CompilerException);
  const evidence = evidenceFor(shown, links, compiling);
  const explanation = explanationOf(evidence, compiling);
  const template = templateOf(explanation.culprit);
  const use = isOwnCode(template) ? evidence.span : undefined;
  const span = use ? template : (explanation.span ?? evidence.span);
  const failure: Failure = {
    className: shown.javaClass.name,
    message: explanation.problem ?? evidence.message,
    original: explanation.problem && withoutModules(evidence.message),
    data: shown instanceof ExceptionInfo && count(shown.data) > 0 ? preview(shown.data, MAX_MESSAGE) : undefined,
    hint: explanation.hint,
    phase: compiling?.phase,
    fixes: span && isOwnCode(span) && !use ? explanation.fixes?.map((fix) => quickFix(fix, span)) : undefined,
    needsJvm: UNSUPPORTED_MESSAGE.test(explanation.problem ?? evidence.message) || undefined,
    location: span && locationOf(span),
    frames: use ? [{ name: 'the use of the macro', location: locationOf(use) }] : framesOf(shown, span),
  };
  return { failure, span };
}

function asCause({ failure: { className, message, original, data, hint, location } }: Diagnosis): Thrown {
  return { className, message, original, data, hint, location };
}

export function diagnose(error: Throwable): Diagnosis {
  const groups: Throwable[][] = [[]];
  for (const link of chainOf(error)) {
    groups[groups.length - 1].push(link);
    if (!isWrapper(link)) groups.push([]);
  }
  const [outermost, ...causes] = groups.filter((links) => links.length > 0);
  const { failure, span } = diagnoseOne(outermost);
  const shown = causes.filter((_, at) => at < MAX_CAUSES - 1 || at === causes.length - 1);
  return { failure: { ...failure, causes: shown.length > 0 ? shown.map(diagnoseOne).map(asCause) : undefined }, span };
}

export function failureOf(error: Throwable): Failure {
  return diagnose(error).failure;
}
