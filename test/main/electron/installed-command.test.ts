import { execFile, execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { dialog } from 'electron';
import { load } from 'js-yaml';
import { describe, expect, test, vi } from 'vitest';
import { linkCommand } from '../../../main/electron/link-command';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../processes';

vi.mock('electron', () => ({ dialog: { showErrorBox: vi.fn(), showMessageBox: vi.fn() } }));
vi.mock('node:child_process', async (original) => ({ ...(await original()), execFile: vi.fn() }));

const config = load(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));

describe.skipIf(process.platform === 'win32')('an installed app', () => {
  test.each([
    ['linux', `my apps/${config.linux.executableName}`, 'my apps/resources'],
    ['mac', `my apps/Contents/MacOS/${config.productName}`, 'my apps/Contents/Resources'],
  ])('on %s runs its Electron as Node, through a link to the command', (system, electron, resources) => {
    const script = '#!/bin/sh\nprintf "%s\\n" "$ELECTRON_RUN_AS_NODE" "$@"';
    const root = realpathSync(temporaryFolder({ [electron]: script }));
    chmodSync(join(root, electron), 0o755);
    for (const { from, to } of config[system].extraResources) cpSync(join(ROOT, from), join(root, resources, to));
    mkdirSync(join(root, 'bin'));
    symlinkSync(`../${resources}/bin/lambent`, join(root, 'bin/lambent'));
    const printed = execFileSync(join(root, 'bin/lambent'), ['run', '-e', '(* 6 7)'], { encoding: 'utf8' });
    expect(printed).toBe(`1\n${join(root, resources, 'app/dist/cli.cjs')}\nrun\n-e\n(* 6 7)\n`);
    expect([config.electronFuses.runAsNode, config.asar]).toEqual([true, false]);
  });

  test('on macOS links the command, unless it runs from its disk image', () => {
    linkCommand('/Volumes/Lambent 0.1.0/Lambent.app/Contents/Resources');
    expect(dialog.showErrorBox.mock.calls).toEqual([[expect.anything(), expect.stringContaining('Applications')]]);
    linkCommand('/Applications/Lambent.app/Contents/Resources');
    const [[, args, ended]] = execFile.mock.calls;
    expect(args.at(-1)).toBe('/Applications/Lambent.app/Contents/Resources/bin/lambent');
    ended(new Error('failed'), '', 'execution error: User canceled. (-128)');
    expect(dialog.showErrorBox.mock.calls).toHaveLength(1);
    ended(null, '', '');
    expect(dialog.showMessageBox.mock.calls).toHaveLength(1);
  });
});
