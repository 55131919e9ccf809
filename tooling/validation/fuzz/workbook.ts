import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { mutate, mutateBytes, type Random } from './mutate';

/** Damage to the archive, or more often to the XML of one of its parts. */
export function mutateWorkbook(original: Uint8Array, random: Random): Uint8Array {
  if (random.below(4) === 0) return mutateBytes(original, random);
  const parts = unzipSync(original);
  const name = random.pick(Object.keys(parts).filter((path) => /sheet\d|workbook|shared|styles/.test(path)));
  return zipSync({ ...parts, [name]: strToU8(mutate(strFromU8(parts[name]), random)) }, { level: 0 });
}
