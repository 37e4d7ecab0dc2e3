/** `lambent task`. */
import { listTasks, prepareTask } from '../projects/tasks/tasks';
import { projectAt } from './deps';
import { downloadingAtTerminal } from './downloading';
import { run } from './run';
import { EXIT } from './usage';

export async function task(name: string | undefined, args: string[]): Promise<number> {
  const folder = await projectAt('.');
  if (name === undefined) {
    const tasks = listTasks(folder);
    const width = Math.max(0, ...tasks.map((each) => each.name.length));
    for (const each of tasks) console.log(`${each.name.padEnd(width)}  ${each.description}`.trimEnd());
    if (tasks.length === 0)
      console.error('lambent: There is no task in bb.edn, and no alias with an :exec-fn in deps.edn.');
    return EXIT.success;
  }
  const { classpath, expression } = await downloadingAtTerminal(process.stderr, (options) =>
    prepareTask(folder, name, args, options),
  );
  // A task's relative paths start at its project, from whichever folder it is run.
  process.chdir(folder);
  return run({ classpath, source: { expression }, args });
}
