import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { runJob } from './jobs';

/** Splits as a shell would, so that what works after `lambent task NAME` works here. */
function wordsOf(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

export async function runTask(
  workbench: Workbench,
  { asksForArguments }: { asksForArguments: boolean },
): Promise<void> {
  const { main, dialogs, notices, layout } = workbench;
  const tasks = await main.projectTasks();
  if (tasks.length === 0)
    return void notices.show('info', 'There is no task in bb.edn, and no alias with an :exec-fn in deps.edn.');
  const items = tasks.map((task) => ({ ...task, label: task.name, detail: task.description, icon: 'play' }));
  const task = await pick(dialogs, { title: 'Run a Task', placeholder: 'Type a task’s name', items });
  if (!task) return;
  const prompt = { title: `Run ${task.name}`, detail: task.description, label: 'Arguments', action: 'Run' };
  const args =
    asksForArguments || task.needsArguments
      ? await dialogs.prompt({ ...prompt, submit: async (line) => wordsOf(line) })
      : [];
  if (!args) return;
  layout.show('repl');
  const code = await runJob(workbench, `Running ${task.name}`, (job) => main.runTask(job, task.name, args));
  if (code === undefined) notices.mention(`Stopped ${task.name}.`);
  else if (code === 0) notices.show('info', `${task.name} has finished.`);
  else notices.show('error', `${task.name} failed with code ${code}. Its output is in the REPL.`);
}
