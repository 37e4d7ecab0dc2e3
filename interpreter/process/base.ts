/** What every thread loads at once. The rest of the built interpreter is in parts, which are loaded on first use. */
import '../core/dynamic-vars';
import '../core/loading';
import '../tools/session';
import { connectParts, type Parts } from '../values';

/** Each chunk is given the pack that it came from. */
declare const pack: Parts;

connectParts(pack);
