import * as v from 'valibot';
import { evaluateSource } from '../../../../interpreter/compiler/evaluate';
import { insightAnswers, type InsightAnswer, type InsightRequest } from '../../../../interpreter/protocol/insight';
import { serveInsight } from '../../../../interpreter/tools/insight/serve';
import { printString } from '../../../../interpreter/values';
import { evaluate } from '../../evaluate';

/** As the window asks: through JSON, with the answer checked against the protocol. */
export function ask<Asked extends InsightRequest>(request: Asked): InsightAnswer<Asked['kind']> {
  const reply = serveInsight(request);
  if ('problem' in reply) throw new Error(reply.problem);
  return v.parse(insightAnswers[request.kind], JSON.parse(JSON.stringify(reply.answer)));
}

/** Evaluates in the `user` that is there already. */
export function more(code: string) {
  return printString(evaluateSource({ text: code, file: 'more.clj', line: 1, column: 1 }));
}

/** The place of `user/x`, after the code has run. */
export function placeOfX(code: string) {
  evaluate(code);
  return { handle: ask({ kind: 'hold-var', namespace: 'user', name: 'x' }), path: [] as string[] };
}
