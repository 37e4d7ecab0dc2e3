/** Runs once before the scenarios. It never downloads Electron. */
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { electronBinaryOf } from '../../../main/cli/electron-binary';
import { ROOT } from './host';

export default function setup(project: TestProject) {
  const binary = electronBinaryOf(join(ROOT, 'node_modules', 'electron'));
  if (!binary) throw new Error("Electron's binary is not installed, so nothing ran. `npx install-electron` gets it.");
  project.provide('executable', binary);
}
