import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { load } from 'js-yaml';
import { ROOT } from '../processes';

const read = (path: string) => readFileSync(join(ROOT, path));
const config = load(read('electron-builder.yml').toString());

test("the builder's configuration fits its schema", () => {
  const schema = JSON.parse(read('node_modules/app-builder-lib/scheme.json').toString());
  const validate = new Ajv({ strict: false, allErrors: true }).compile(schema);
  expect([validate(config), validate.errors]).toEqual([true, null]);
  expect(validate({ ...config, electronFuses: { runAsNod: false } })).toBe(false);
});

test('the icon is a PNG that is large enough for every platform', () => {
  const icon = read(config.icon);
  expect([icon.toString('latin1', 1, 4), icon.readUInt32BE(16), icon.readUInt32BE(20)]).toEqual(['PNG', 1024, 1024]);
});

test('the notices hold the licence of what is bundled, and not of the tools', () => {
  const notices = read('dist/NOTICES.txt').toString();
  for (const name of ['monaco-editor', '@vscode/codicons', 'ws', 'commander'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(notices).toContain('SIL OPEN FONT LICENSE');
  expect(notices).not.toMatch(/^vitest \d/m);
});

test.each(['@parcel/watcher', '@vscode/ripgrep', '@lydell/node-pty'])(
  '%s is installed, with its binary for each installer',
  (name) => {
    const { packages } = JSON.parse(read('package-lock.json').toString());
    expect(packages[''].dependencies).toHaveProperty([name]);
    const binaries = Object.keys(packages).filter((path) => path.startsWith(`node_modules/${name}-`));
    expect(binaries.flatMap((path) => packages[path].cpu.map((cpu) => `${packages[path].os} ${cpu}`))).toEqual(
      expect.arrayContaining(['linux x64', 'darwin x64', 'darwin arm64', 'win32 x64']),
    );
  },
);

test('SQLite brings its binary for each installer, so nothing is compiled', () => {
  expect(JSON.parse(read('package.json').toString()).dependencies).toHaveProperty(['@photostructure/sqlite']);
  expect(readdirSync(join(ROOT, 'node_modules/@photostructure/sqlite/prebuilds'))).toEqual(
    expect.arrayContaining(['linux-x64', 'darwin-x64', 'darwin-arm64', 'win32-x64']),
  );
});

test('every folder of assets but the screenshots is packaged', () => {
  const folders = readdirSync(join(ROOT, 'assets'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const omitted = folders.map(({ name }) => name).filter((name) => !config.files.includes(`assets/${name}/**`));
  expect(omitted).toEqual(['screenshots']);
});

test('on Linux, no launcher turns the sandbox off, and the window belongs to its launcher', () => {
  expect(config.linux.target).not.toContain('AppImage');
  expect(config.extraMetadata.desktopName).toBe(`${config.linux.executableName}.desktop`);
});
