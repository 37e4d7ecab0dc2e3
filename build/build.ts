/** `npm run build`. Arguments name the bundles to build; with none, all are built. `--dev` adds source maps. */
import { BUNDLES } from './bundles';
import { writeNotices } from './notices';

const all = Object.keys(BUNDLES);
const named = process.argv.slice(2).filter((word) => word !== '--dev');
const unknown = named.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no bundle named ${unknown}. The bundles are ${all.join(', ')}.`);
  process.exit(2);
}
const building = (named.length > 0 ? named : all).map((name) => BUNDLES[name]());
const results = await Promise.all(building).catch((error: unknown) => {
  // esbuild has printed its own errors, with their places in the source.
  if (error instanceof Error && 'errors' in error && 'warnings' in error) process.exit(1);
  throw error;
});
if (named.length === 0) await writeNotices(results.flat());
