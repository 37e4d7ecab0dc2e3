/** What a client may ask, and the shape of an operation that answers it. */
import * as v from 'valibot';
import type { Failure } from '../../../interpreter/protocol/channel';
import type { Dictionary } from '../../runtimes/nrepl/bencode';

/** A client may send an absent value as an empty list. */
const text = v.fallback(v.optional(v.string()), undefined);
const texts = v.fallback(v.array(v.string()), []);
const positive = v.fallback(v.optional(v.pipe(v.number(), v.minValue(1), v.maxValue(2 ** 28))), undefined);
const printOption = v.fallback(v.optional(v.union([v.string(), v.number()])), undefined);
const namespaceQuery = v.fallback(v.object({ exactly: texts, 'load-project-ns?': text }), { exactly: [] });

export const Request = v.object({
  op: text,
  id: text,
  session: text,
  code: text,
  ns: text,
  file: text,
  'file-path': text,
  'file-name': text,
  line: positive,
  column: positive,
  'nrepl.middleware.print/quota': positive,
  'nrepl.middleware.print/print': text,
  'nrepl.middleware.print/options': v.fallback(v.record(v.string(), printOption), {}),
  'interrupt-id': text,
  stdin: text,
  prefix: text,
  sym: text,
  symbol: text,
  expander: text,
  'filter-regexps': texts,
  tests: texts,
  include: texts,
  exclude: texts,
  'load?': text,
  var: text,
  index: v.fallback(v.number(), 0),
  'var-query': v.fallback(
    v.optional(
      v.object({
        'ns-query': namespaceQuery,
        exactly: texts,
        search: text,
        'include-meta-key': texts,
        'exclude-meta-key': texts,
      }),
    ),
    undefined,
  ),
});
export type Request = v.InferOutput<typeof Request>;

/** Resolves once the client's socket has taken the reply. */
export type Respond = (reply: Dictionary) => Promise<void>;

export interface Session {
  readonly id: string;
  namespace: string;
  /** Text for `*in*` that has not been asked for yet. Null is the end of input. */
  readonly typed: (string | null)[];
  latestFailure?: Failure;
  latestEvaluation?: Asker;
}

export interface Asker {
  readonly id: string | undefined;
  readonly session: Session;
  /** This value identifies the connection that asked. */
  readonly client: unknown;
  readonly respond: Respond;
}

/** An operation resolves to the fields of its last reply, or to nothing if it has replied `done` itself. */
export type Operation = (request: Request, asker: Asker) => Promise<Dictionary | undefined>;

export const refusal = (...status: string[]): Dictionary => ({ status: ['error', ...status, 'done'] });
