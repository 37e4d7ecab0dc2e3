/** The entry of each thread that holds the interpreter. `NAME.cjs` runs the chunk `NAME`. */
import { basename, join } from 'node:path';
import { Pack } from './pack';

new Pack(join(__dirname, 'interpreter.pack')).load(basename(__filename, '.cjs'));
