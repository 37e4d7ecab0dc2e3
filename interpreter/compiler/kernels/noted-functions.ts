/** Leaves on a function what a kernel needs in order to take it in. */
import type { Value, Var } from '../../values';
import { freeLocals, holds } from '../node-contents';
import { type Method, type Node, type NodeOf, readOf } from '../nodes';
import { helperCall, NO_SITE } from '../analyze/scope';
import { exitsOf, isNumeric, notesOf, type NumericFunction } from './numeric-code';

const numericMethodsIn = ({ methods }: NodeOf<'fn'>): Method[] =>
  methods.filter(({ isVariadic, body }) => !isVariadic && isNumeric(body));

function callsParameterInLoop({ parameters, recurs, body }: Method): boolean {
  const isCall = (node: Node): boolean =>
    node.kind === 'invoke' && node.callee.kind === 'local' && parameters.includes(node.callee.local);
  const isSuchLoop = (turn: Node): boolean => holds(turn, isCall) && exitsOf(turn) !== null;
  return (recurs && isSuchLoop(body)) || holds(body, (node) => node.kind === 'loop' && isSuchLoop(node.body));
}

function noter(numeric: NumericFunction): (f: Value, ...capturedValues: Value[]) => Value {
  return (f, ...capturedValues) => {
    const notes = notesOf(f);
    if (notes) [notes.numeric, notes.capturedValues] = [numeric, capturedValues];
    return f;
  };
}

/** For the value of a `def`: what notes the function that it gives, if that is of use to a kernel. */
export function numericFunctionNoter(init: Node | undefined): ((f: Value) => void) | undefined {
  if (init?.kind !== 'fn') return undefined;
  const [methods, callsInLoop] = [numericMethodsIn(init), init.methods.some(callsParameterInLoop)];
  return methods.length > 0 || callsInLoop ? noter({ methods, captured: [], callsInLoop }) : undefined;
}

/** A closure is noted, with what it has captured, only where it is written as the argument of a function that loops over it. */
export function withNotedClosures(target: Var, args: Node[]): Node[] {
  if (!target.hasRoot || !notesOf(target.root)?.numeric?.callsInLoop) return args;
  return args.map((node) => {
    const methods = node.kind === 'fn' ? numericMethodsIn(node) : [];
    if (methods.length === 0) return node;
    const captured = freeLocals(node).filter(({ isAssignable }) => !isAssignable);
    return helperCall(NO_SITE, noter({ methods, captured, callsInLoop: false }), [node, ...captured.map(readOf)]);
  });
}
