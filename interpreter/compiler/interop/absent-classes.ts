/**
 * A library often names JDK classes that we lack, in code that its user never runs. Such a class gets a stand-in with no
 * instances, and only using it is an error. Outside a jar, a name in a recorded package must be in the JDK's record,
 * so that a typo is caught at once.
 */
import {
  exception,
  isLaterSupertype,
  isTruthy,
  JavaClass,
  jdkRecordNamed,
  OBJECT,
  type Throwable,
  Var,
} from '../../values';

export const LOADING_JAR = new Var(null, 'loading-jar').bindRoot(false).setDynamic();

const standIns = new Map<string, JavaClass>();

export function isPlatformClassName(name: string): boolean {
  return /^(javax?|jdk|(com\.)?sun|clojure\.lang|org\.(w3c|xml))\.(.+\.)?[A-Z][\w$]*$/.test(name);
}

/** The JDK has these packages, and its record leaves out all or most of each. */
const UNRECORDED_PACKAGES = new RegExp(
  `^(${[
    'java\\.(applet|awt|rmi|util\\.prefs|lang\\.(instrument|module))',
    'javax\\.(accessibility|annotation\\.processing|imageio|lang\\.model|management|naming|print|script|security)',
    'javax\\.(sound|swing|tools|transaction\\.xa|xml\\.(catalog|crypto|validation))',
    'com\\.sun\\.(jdi|management|nio|org|security|source|tools)|jdk|sun',
  ].join('|')})\\.`,
);

export function standInFor(name: string): JavaClass | null {
  const isPlatform = isPlatformClassName(name);
  if (isLaterSupertype(name) || (!isPlatform && !/^clojure\.core\.[A-Z]/.test(name))) return null;
  // The record has only public classes, and libraries name the inner nodes of Clojure's collections too.
  const isInnerNode = /^clojure\.lang\.\w+\$\w+$/.test(name) && jdkRecordNamed(name.split('$')[0]) !== null;
  return jdkRecordNamed(name) !== null ||
    isInnerNode ||
    (isPlatform && (UNRECORDED_PACKAGES.test(name) || isTruthy(LOADING_JAR.deref())))
    ? standInNamed(name)
    : null;
}

export function standInNamed(name: string, kind: 'class' | 'interface' = 'interface'): JavaClass {
  let type = standIns.get(`${kind} ${name}`);
  if (!type) standIns.set(`${kind} ${name}`, (type = new JavaClass(name, kind, kind === 'class' ? [OBJECT] : [])));
  return type;
}

export function isStandIn(type: JavaClass): boolean {
  return standIns.get(type.toString()) === type;
}

export function absentClassError(type: JavaClass): Throwable {
  return exception('NoClassDefFoundError', type.name);
}
