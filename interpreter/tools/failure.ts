/** An exception as the editor, the REPL and `lambent run` show it. */
import { CompilerException } from '../compiler/errors';
import { sitesOf, stackFramesOf } from '../compiler/positions';
import { BUNDLED, isInJar } from '../core/loading';
import type { Failure } from '../protocol';
import { locationOf, type Span, spanOf } from '../reader/spans';
import { count, ExceptionInfo, preview, type Throwable } from '../values';

const MAX_FRAMES = 30;
const MAX_MESSAGE = 2000;

function causesOf(error: Throwable): Throwable[] {
  const chain = [error];
  for (let cause = error.cause; cause && !chain.includes(cause); cause = cause.cause) chain.push(cause);
  return chain;
}

const isOwnCode = ({ file }: { file: string }): boolean => !file.startsWith(BUNDLED) && !isInJar(file);

/** The innermost place in the user's own code, or failing that in any code. */
export function blamedSpan(error: Throwable): Span | undefined {
  const chain = causesOf(error);
  const compiling = chain.findLast((one) => one instanceof CompilerException);
  const running = chain.toReversed().flatMap((one) => sitesOf(one).map(({ span }) => span));
  const spans = [compiling && spanOf(compiling), ...running, ...chain.map(spanOf)].filter((span) => span !== undefined);
  return spans.find(isOwnCode) ?? spans[0];
}

export function failureOf(error: Throwable): Failure {
  const chain = causesOf(error);
  const shown =
    chain.find((one) => !(one instanceof CompilerException) && one.javaClass.simpleName !== 'ExecutionException') ??
    error;
  const span = blamedSpan(error);
  return {
    className: shown.javaClass.name,
    message: (shown.getMessage() ?? '').slice(0, MAX_MESSAGE),
    data: shown instanceof ExceptionInfo && count(shown.data) > 0 ? preview(shown.data, MAX_MESSAGE) : undefined,
    location: span && locationOf(span),
    frames: stackFramesOf(shown)
      .filter(({ location }) => !location.file.startsWith(BUNDLED))
      .slice(0, MAX_FRAMES)
      .map(({ name, location }) => ({ name, location })),
  };
}
