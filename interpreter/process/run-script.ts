/** What `lambent run` does with a script. */
import { blaming, evaluateInTurn, formsOf } from '../compiler/evaluate';
import { loadDataReaders } from '../core/namespaces/data-readers';
import { loadFile } from '../core/namespaces/loading';
import { runShutdownHooks } from '../java/lang/shutdown-hooks';
import { loadUserFile, startSession } from '../tools/session';
import {
  applyTo,
  arraySeq,
  coreVar,
  findNamespace,
  illegalArgument,
  joinNonDaemons,
  symbol,
  type Value,
} from '../values';
import type { Script } from './script';

export interface ScriptHooks {
  /** Runs the program, without its shutdown hooks. */
  readonly around?: (program: () => void) => void;
  /** Shows the value of an expression, in place of `prn`. */
  readonly show?: (value: Value) => void;
}

function runProgram({ source, args }: Script, show = (value: Value): void => void coreVar('prn').invoke(value)): void {
  loadDataReaders();
  loadUserFile();
  if ('file' in source) loadFile(source.file);
  else if ('expression' in source) {
    for (const { form, span } of formsOf({ text: source.expression, file: '<expression>', line: 1, column: 1 })) {
      blaming(span, () => {
        const value = evaluateInTurn(form, span);
        if (value !== null) show(value);
      });
    }
  } else {
    coreVar('require').invoke(symbol(source.mainNamespace));
    const main = findNamespace(source.mainNamespace)?.findVar('-main');
    if (!main) throw illegalArgument(`The namespace ${source.mainNamespace} has no -main function.`);
    applyTo(main, arraySeq(args));
  }
  joinNonDaemons();
}

/** A host must be connected. */
export function runScript(script: Script, { around = (program) => program(), show }: ScriptHooks = {}): void {
  startSession(script.args);
  try {
    around(() => runProgram(script, show));
  } finally {
    runShutdownHooks();
  }
}
