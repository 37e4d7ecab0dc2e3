/** Electron's entry point. */
import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import * as v from 'valibot';
import { installation } from '../installation';
import { lambentHome } from '../../interpreter/java/home';
import { pathsOnCommandLine } from './launch';
import { prepareSession, registerScheme } from './page-security';
import { adoptShellEnvironment } from './shell-environment';
import { isStartedByCommand, reportStart } from './start-report';
import { Windows } from './windows';

/** A second launch sends its paths as data, since its command line arrives reordered and relative to another folder. */
const SecondLaunch = v.fallback(v.object({ paths: v.array(v.string()) }), { paths: [] });

/** Resolves once windows can open, to a warning for the first of them if there is one. */
async function prepare(): Promise<string | undefined> {
  const [warning] = await Promise.all([isStartedByCommand ? undefined : adoptShellEnvironment(), app.whenReady()]);
  prepareSession(installation.renderer);
  reportStart('The folder took too long to open');
  return warning;
}

function start(home: string, paths: string[]): void {
  reportStart('Electron did not become ready');
  registerScheme();
  // The Finder starts an app in /, and with no folder open the user's code would work there too.
  if (existsSync(homedir())) process.chdir(homedir());
  const windows = new Windows(home, prepare());

  app.on('open-file', (event, path) => {
    event.preventDefault();
    windows.show(path);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const handed = v.parse(SecondLaunch, data).paths;
    if (handed.length === 0) windows.newWindow();
    for (const path of handed) windows.show(path);
  });
  app.on('activate', () => void app.whenReady().then(() => windows.ensureOne()));

  for (const path of paths) windows.show(path);
  // The window must not open sooner, since macOS names the file to open in an event that comes before `ready`.
  void app.whenReady().then(() => windows.ensureOne());
}

const home = lambentHome();
const paths = pathsOnCommandLine();

// The single-instance lock lives here too, so each LAMBENT_HOME is an app of its own.
const userData = join(home, 'electron');
mkdirSync(userData, { recursive: true });
app.setPath('userData', userData);

if (app.requestSingleInstanceLock({ paths })) start(home, paths);
else app.quit();
