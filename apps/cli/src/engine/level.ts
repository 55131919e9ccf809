import { readLevel } from '@screen/presentation';
import { parsedFlag } from '../frame/flag';
import { readNumbers } from '../frame/numbers';

/** Its value is `undefined` if it is not given, which the libraries take as 1/2. */
export const levelFlag = parsedFlag(
  'X',
  'the correlation that defines a correlation length or decorrelation time: 1/2 (default), 1/e or any number between 0 and 1',
  (text, name) => readLevel(name, text),
);

/** Levels and ranges of them, separated by commas. */
export function readLevels(name: string, text: string): number[] {
  const items = text
    .split(',')
    .flatMap((item) => (item.includes(':') ? readNumbers(name, item).map(String) : item));
  return items.map((item) => readLevel(name, item));
}
