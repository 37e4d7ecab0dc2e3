import * as v from 'valibot';
import { insightAnswers, type InsightRequest } from '../../interpreter/protocol/insight';
import { textWithId } from '../../interpreter/reader/source-texts';

/** The built-in interpreter names the texts that it reads. For the other runtimes main does, and so has them here. */
export async function sourceText(
  supervisor: { insight(request: InsightRequest): Promise<unknown> },
  id: string,
): Promise<string | null> {
  const ask = (): Promise<unknown> => supervisor.insight({ kind: 'source-text', id }).catch(() => null);
  return textWithId(id) ?? v.parse(insightAnswers['source-text'], await ask());
}
