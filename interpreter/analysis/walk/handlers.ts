/** Every form whose meaning is built in. */
import { BINDING_FORMS } from './binding-forms';
import { CONTROL_FORMS } from './control-forms';
import { DEFINITION_FORMS } from './definition-forms';
import { FUNCTION_FORMS } from './functions';
import { INTEROP_FORMS } from './interop';
import { LIBRARY_FORMS } from './library-forms';
import { NAMESPACE_FORMS } from './namespace-forms';
import { THREADING_FORMS } from './threading-forms';
import { TYPE_FORMS } from './type-forms';
import type { Handler } from './walker';

const TABLES = [
  BINDING_FORMS,
  CONTROL_FORMS,
  DEFINITION_FORMS,
  FUNCTION_FORMS,
  INTEROP_FORMS,
  LIBRARY_FORMS,
  NAMESPACE_FORMS,
  THREADING_FORMS,
  TYPE_FORMS,
];

export const HANDLERS: ReadonlyMap<string, Handler> = new Map(
  TABLES.flatMap((table) => Object.entries(table)).flatMap(([names, handler]) =>
    names.split(' ').map((name) => [name, handler] as const),
  ),
);
