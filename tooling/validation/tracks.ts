// Signals whose geometry changes: how far a held screen is from its link, what the joins do to the statistics, and
// whether `simulate`, `indices` and `invert --station` give a CkL back. It fails if one is beyond its promise.
import { heldScreens } from './tracks/held-screens';
import { joins } from './tracks/joins';
import { roundTrip } from './tracks/round-trip';

const PARTS = { screens: heldScreens, joins, 'round-trip': roundTrip };
const asked = process.argv.slice(2);

for (const [name, part] of Object.entries(PARTS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  const { columns, rows } = part();
  for (const row of [columns, columns.map(() => '---'), ...rows.map(({ cells }) => cells)])
    console.log(`| ${row.join(' | ')} |`);
  console.log();
  if (rows.some(({ passes }) => !passes)) process.exitCode = 1;
}
