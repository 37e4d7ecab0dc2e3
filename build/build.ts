/** `npm run build`. Arguments name the bundles to build; with none, all are built. */
import { BUNDLES } from './bundles';
import { writeNotices } from './notices';

const all = Object.keys(BUNDLES);
const named = process.argv.slice(2);
const unknown = named.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no bundle named ${unknown}. The bundles are ${all.join(', ')}.`);
  process.exit(2);
}
const results = await Promise.all((named.length > 0 ? named : all).map((name) => BUNDLES[name]()));
if (named.length === 0) await writeNotices(results.flat());
