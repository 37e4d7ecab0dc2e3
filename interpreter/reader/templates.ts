/** Which part of a syntax quote a form came from, so that a mistake in a macro can be blamed on the macro. */
import { isObject, type Value } from '../values';
import type { Span } from './spans';

const builders = new WeakMap<object, Span>();
const products = new WeakMap<object, Span>();

/** `code` is what the reader made of the quoted list at `span`. */
export function noteBuilder(code: Value, span: Span | undefined): Value {
  if (span && isObject(code)) builders.set(code, span);
  return code;
}

export function templateBuiltBy(code: object): Span | undefined {
  return builders.get(code);
}

export function noteProduct(form: Value, span: Span | undefined): Value {
  if (span && isObject(form)) products.set(form, span);
  return form;
}

export function templateOf(form: Value | undefined): Span | undefined {
  return form !== undefined && isObject(form) ? products.get(form) : undefined;
}
