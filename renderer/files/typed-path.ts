import { baseName, isWithin, joinPath, relativePath, separatorOf } from '../base/paths';

export interface TypedPath {
  readonly path: string;
  /** Whether the typed path ends with a slash. */
  readonly isFolder: boolean;
}

/** Where a path that the user typed leads. It may be absolute or start from `root`, but it must lie inside `root`. */
export function typedPath(root: string, typed: string): TypedPath {
  const isWindows = separatorOf(root) === '\\';
  const spelled = typed.replaceAll('/', separatorOf(root));
  // Windows takes no notice of case, and programs differ in how they spell the drive.
  const isRooted = isWindows ? isWithin(root.toLowerCase(), spelled.toLowerCase()) : isWithin(root, spelled);
  const outside = new Error(`${typed} is not a path inside ${baseName(root)}.`);
  if (!isRooted && (isWindows ? /^(~?\\|[A-Za-z]:)/ : /^~?\//).test(spelled)) throw outside;
  const steps = relativePath(root, isRooted ? root + spelled.slice(root.length) : joinPath(root, spelled)).split('/');
  const names: string[] = [];
  for (const step of steps) {
    if (step === '..' && names.pop() === undefined) throw outside;
    if (!isFolderStep(step)) names.push(step);
  }
  return {
    path: names.length === 0 ? root : joinPath(root, names.join('/')),
    isFolder: isFolderStep(steps[steps.length - 1]),
  };
}

function isFolderStep(step: string): boolean {
  return step === '' || step === '.' || step === '..';
}
