/** Lints one text by itself, with no project around it. */
import { analyse } from './analyse';
import { BUILT_INS } from './built-ins';
import type { Finding } from './findings';

/**
 * The findings in the order of the text, with offsets. Each has a `message`, and most have a `hint`.
 * Namespaces that are not built in count as unknown, which raises no finding.
 */
export function lintText(text: string, file = 'program.clj'): readonly Finding[] {
  return analyse({ file, text }, BUILT_INS).findings;
}
