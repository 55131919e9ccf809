// Two-line element sets, each with or without a name on the line before it.
import { printable } from '@screen/core/internal';
import { type ElementSet, elementSources } from '../orbits/elements';
import { type Line, lineError, numberIn, type OrbitReader, readLines } from './text';

const LENGTH = 69;
/** The start and width of the fields that are plain numbers. `satellite.js` would read garbage in them as NaN. */
const FIELDS = [
  [[18, 14]],
  [
    [8, 8],
    [17, 8],
    [26, 7],
    [34, 8],
    [43, 8],
    [52, 11],
  ],
];

const isElementLine = (text: string) => /^[12] [ \dA-Z][ \d]{3}\d[ A-Z]/.test(text);

export const tle: OrbitReader = {
  name: 'tle',
  claims: ({ firstLines }) => firstLines.some((text) => isElementLine(text.trim())),
  async read(file) {
    const lines = (await readLines(file)).map((line) => ({ ...line, text: line.text.trim() }));
    const sets: ElementSet[] = [];
    for (let i = 0; i < lines.length; i++) {
      if (!isElementLine(lines[i].text)) continue;
      const [before = '', first, second = ''] = [i - 1, i, i + 1].map((at) => lines[at]?.text);
      if (first[0] !== '1' || second.slice(0, 7) !== `2${first.slice(1, 7)}`) {
        throw lineError(lines[i], 'an element set is a line 1 and then a line 2, of the same satellite');
      }
      for (const row of [0, 1]) check(lines[i + row], FIELDS[row]);
      sets.push({
        name: isElementLine(before) || before[0] === '#' ? undefined : printable(before.replace(/^0 /, '')),
        catalogue: first.slice(2, 7).trim().padStart(5, '0'),
        initialise: ({ twoline2satrec }) => twoline2satrec(first, second),
      });
      i++;
    }
    return elementSources(sets);
  },
};

function check(line: Line, fields: number[][]): void {
  const { text } = line;
  if (text.length !== LENGTH)
    throw lineError(line, `it has ${text.length} characters, and a line of elements has ${LENGTH}`);
  // Each digit counts as itself, and a minus sign as 1.
  const sum =
    [...text.slice(0, -1)].reduce((total, sign) => total + (sign === '-' ? 1 : Number(sign) || 0), 0) % 10;
  if (text.at(-1) !== String(sum))
    throw lineError(line, `wrong checksum: the line should end in ${sum}; get the elements again`);
  for (const [from, width] of fields) numberIn(line, from, width);
}
