/** How a runtime describes a namespace or a var. */
import * as v from 'valibot';
import { Location } from './location';

export const NamespaceSummary = v.object({
  name: v.string(),
  doc: v.optional(v.string()),
  /** `project` is code from a source folder, a buffer or the REPL; `library` is from a jar. */
  origin: v.picklist(['project', 'library', 'built-in']),
  file: v.optional(v.string()),
  varCount: v.number(),
});
export type NamespaceSummary = v.InferOutput<typeof NamespaceSummary>;

export const VarSummary = v.object({
  namespace: v.string(),
  name: v.string(),
  kind: v.picklist(['function', 'macro', 'multimethod', 'protocol', 'reference', 'value', 'unbound', 'special-form']),
  isPrivate: v.boolean(),
  /** There is one printed vector for each arity. */
  arglists: v.array(v.string()),
  doc: v.optional(v.string()),
  /** A var that holds no function has a short printed value. Making it never realises a lazy seq. */
  preview: v.optional(v.string()),
  location: v.optional(Location),
});
export type VarSummary = v.InferOutput<typeof VarSummary>;
