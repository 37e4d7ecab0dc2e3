/**
 * Libraries reach for Clojure's private and rarer vars, often in code that their users never run. One that we lack gets a stand-in,
 * which is in no namespace's mappings, so that only calling or changing it is an error.
 */
import { currentNamespace, functionOf, type Sym, unsupported, Var, variadicLambda } from '../../values';
import readNames from './absent-vars.txt';

export function absentVarFor({ namespace: qualifier, name }: Sym): Var | null {
  const namespace = qualifier === null ? null : currentNamespace().resolveNamespace(qualifier);
  if (!namespace) return null;
  const line = readNames()
    .split('\n')
    .find((names) => names.startsWith(`${namespace.name} `));
  if (!line?.split(' ').includes(name)) return null;
  const fullName = `${namespace.name}/${name}`;
  const refuse = (): never => {
    throw unsupported(`Lambent's built-in interpreter lacks the var ${fullName}. Use a JVM runtime for this code.`);
  };
  const standIn = new Var(namespace, name).bindRoot(functionOf(fullName, [], refuse, 0));
  // A program gives it a new root to change what Clojure does, which would have no effect here.
  return standIn.addWatch(null, variadicLambda(fullName, refuse));
}
