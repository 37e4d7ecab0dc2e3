/** What `lambent run` does with a script, on whichever thread it runs. */
import { blaming, evaluateInTurn, formsOf } from '../compiler/evaluate';
import { loadFile } from '../core/loading';
import { runShutdownHooks } from '../java/lang/shutdown-hooks';
import { loadDataReaders, startSession } from '../tools/session';
import {
  applyTo,
  arraySeq,
  coreVar,
  findNamespace,
  illegalArgument,
  suspendedTasks,
  symbol,
  waitUntil,
} from '../values';
import type { Script } from './script';

function runProgram({ source, args }: Script): void {
  loadDataReaders();
  if ('file' in source) loadFile(source.file);
  else if ('expression' in source) {
    for (const { form, span } of formsOf({ text: source.expression, file: '<expression>', line: 1, column: 1 })) {
      blaming(span, () => {
        const value = evaluateInTurn(form, span);
        if (value !== null) coreVar('prn').invoke(value);
      });
    }
  } else {
    coreVar('require').invoke(symbol(source.mainNamespace));
    const main = findNamespace(source.mainNamespace)?.findVar('-main');
    if (!main) throw illegalArgument(`The namespace ${source.mainNamespace} has no -main function.`);
    applyTo(main, arraySeq(args));
  }
  waitUntil(() => suspendedTasks().every(({ isDaemon }) => isDaemon));
}

/** A host must be connected. `around` runs the program, without its shutdown hooks. */
export function runScript(script: Script, around = (program: () => void): void => program()): void {
  startSession(script.args);
  try {
    around(() => runProgram(script));
  } finally {
    runShutdownHooks();
  }
}
