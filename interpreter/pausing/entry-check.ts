/** The one statement that plain code gains: with it, a closure that a copy has called hands the call to its own copy. */

/** A variable that a copy is given. One that is boxed may change, or may have no value yet, so it goes in a `Cell`. */
export interface Passed {
  readonly code: string;
  readonly isBoxed: boolean;
}

export function passing({ code, isBoxed }: Passed): string {
  return isBoxed ? `new $$Cell(()=>${code},($$value)=>${code}=$$value)` : code;
}

/** `self` names the function. The code must be able to see `$$handshake`, `$$unit` and `$$Cell`. */
export function entryCheck(self: string, index: number, usesThis: boolean, passed: readonly Passed[]): string {
  const args = [usesThis ? 'this' : 'void 0', ...passed.map(passing)];
  return `if($$handshake.callee===${self})return $$unit.enter(${index})(${args.join(',')});`;
}

/** A check passes this last. If it passed the object itself, V8 would have to make that on every call. */
export const ALL_ARGUMENTS = '...arguments';

/** The name that a function gets if it has none. It has no dollar sign, which would make it a Clojure function's. */
export const SELF = '_self';

/** An arrow that needs the `this` around it cannot become a named function, so a variable names it. */
export const namingArrow = (arrow: string): string => `((${SELF})=>${SELF}=${arrow})()`;
