/** Git and SSH ask for credentials by running a program. Ours hands the question over a socket in a private folder. */
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { CredentialQuestion } from '../protocol/git';
import { withoutUserInfo } from './git-output';

/** Git has `sh` on Windows too. The variable makes the desktop app's own program behave as Node. */
const SCRIPT = `#!/bin/sh
ELECTRON_RUN_AS_NODE=1 NODE_OPTIONS= exec "$LAMBENT_NODE" -e '
  const socket = net.connect(process.env.LAMBENT_ASKPASS);
  socket.write(JSON.stringify(process.argv[1]) + "\\n");
  process.exitCode = 1;
  socket.on("data", () => (process.exitCode = 0)).pipe(process.stdout);
' -- "$1"
`;

/** Gives null if the user will not answer. */
export type Ask = (question: CredentialQuestion) => Promise<string | null>;

/** What cannot be told from its wording is taken for a secret. */
function questionOf(prompt: string): CredentialQuestion {
  const text = withoutUserInfo(prompt).replace(/:?\s*$/, '');
  const choices = / ?\(yes\/no[^)]*\)/;
  if (choices.test(text)) return { kind: 'consent', text: text.replace(choices, '') };
  return { kind: text.startsWith('Username for ') ? 'name' : 'secret', text };
}

/** Runs `work` with the environment in which Git's questions go to `ask`. No answer is put in a file or a variable. */
export async function withAskpass<Result>(
  ask: Ask,
  work: (env: Record<string, string>) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'lambent-askpass-'));
  const program = join(folder, 'askpass');
  const address = process.platform === 'win32' ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, 'socket');

  async function answer(socket: Socket): Promise<void> {
    const [line] = await once(createInterface(socket), 'line');
    const reply = await ask(questionOf(String(JSON.parse(line))));
    socket.end(reply === null ? '' : `${reply}\n`);
  }
  const server = createServer((socket) => {
    // The program is gone if Git has been stopped meanwhile.
    socket.on('error', () => undefined);
    answer(socket).catch(() => socket.destroy());
  });
  try {
    await writeFile(program, SCRIPT, { mode: 0o700 });
    await once(server.listen(address), 'listening');
    return await work({
      GIT_ASKPASS: program,
      SSH_ASKPASS: program,
      SSH_ASKPASS_REQUIRE: 'force',
      LAMBENT_NODE: process.execPath,
      LAMBENT_ASKPASS: address,
    });
  } finally {
    server.close();
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * An action may run several commands, and gives each a new `Ask` over the same `answers`, so that the user is asked once.
 * A question that one command repeats is put to the user, since the answer was wrong.
 */
export function reusing(answers: Map<string, string | null>, ask: Ask): Ask {
  const asked = new Set<string>();
  return async (question) => {
    const { text } = question;
    if (asked.has(text) || !answers.has(text)) answers.set(text, await ask(question));
    asked.add(text);
    return answers.get(text) ?? null;
  };
}
