/** The file that a namespace has, or would have. */
import { tokenAt } from '../../../syntax/lexer';
import { rootOf } from '../../codebase';
import { pathOf } from '../../lint/namespace-names';
import { baseNameOf } from '../../queries/rename-sites';

export function checkNamespaceName(name: string): void {
  const token = name === '' ? undefined : tokenAt(name, 0);
  if (
    token?.kind !== 'symbol' ||
    token.end !== name.length ||
    !/^\p{L}[\p{L}\p{N}_-]*(\.[\p{L}_][\p{L}\p{N}_-]*)*$/u.test(name) ||
    /^(nil|true|false)$/.test(name)
  )
    throw new Error(
      `“${name}” cannot be the name of a namespace. Use words with dots between them, as in shop.order-lines.`,
    );
}

/** The file of another namespace, in the same source folder as `file`, which holds `namespace`, and of the same kind. */
export function fileBeside(file: string, namespace: string, other: string): string {
  const root = rootOf(file, namespace);
  if (root === undefined)
    throw new Error(
      `The path of ${baseNameOf(file)} does not fit its namespace, ${namespace}, so its source folder is not known.`,
    );
  return root + pathOf(other).replaceAll('/', root.endsWith('\\') ? '\\' : '/') + file.slice(file.lastIndexOf('.'));
}
