import { Sym, type Value } from '../values';

export const SPECIAL_FORMS: ReadonlySet<string> = new Set(
  `def if do let* loop* letfn* fn* recur quote var throw try catch finally set! . new case* deftype* reify* &
   monitor-enter monitor-exit clojure.core/import*`.split(/\s+/),
);

export function isSpecial(form: Value): boolean {
  return form instanceof Sym && SPECIAL_FORMS.has(form.fullName);
}
