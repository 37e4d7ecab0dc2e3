/** The forms that the compiler knows by name, described as if they were vars. */
import { SPECIAL_FORM_DOCS } from '../compiler/analyze/special-form-docs';
import { CORE_NAME, type VarFacts } from './facts';

export const SPECIAL_FORMS: ReadonlyMap<string, VarFacts> = new Map(
  [...SPECIAL_FORM_DOCS.keys(), 'fn*', 'let*', 'letfn*', 'loop*'].map((name) => {
    const { usage, doc } = SPECIAL_FORM_DOCS.get(name) ?? {};
    return [name, { namespace: CORE_NAME, name, kind: 'special-form', arglists: usage ? [usage] : [], doc }];
  }),
);
