import type { Workbench } from '../../workbench/workbench';

export function openAtLine({ editors, notices }: Workbench, file: string, line: number): void {
  notices.attempt(() => editors.openLocation({ file, line, column: 1, endLine: line, endColumn: 1 }));
}
