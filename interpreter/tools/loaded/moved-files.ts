import { sep } from 'node:path';
import type { MoveRequest } from '../../protocol/loaded';

/**
 * The runtime knows a file by the path that it loaded, so this keeps the renames of files and folders since its start.
 */
export class MovedFiles {
  private readonly moves: MoveRequest[] = [];

  note(move: MoveRequest): null {
    this.moves.push(move);
    return null;
  }

  /** Tells where the file is now, if it has moved. */
  successorOf(file: string): string | undefined {
    let path = file;
    for (const { from, to } of this.moves)
      if (path === from || path.startsWith(from + sep)) path = to + path.slice(from.length);
    return path === file ? undefined : path;
  }
}
