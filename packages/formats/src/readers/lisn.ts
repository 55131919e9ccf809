/** The .s4 files of LISN. A line is year, day of year, second and n; then n times PRN, S4, azimuth and elevation. */
import type { Reader } from '../file/reader';
import { carrierOfPrn } from '../gnss/carriers';
import { isoTime, numbersOf, rowsByLine, wordsOf } from '../table/by-line';

const COLUMNS = [
  { name: 'time' },
  { name: 'prn' },
  { name: 's4' },
  { name: 'azimuth', unit: 'deg' },
  { name: 'elevation', unit: 'deg' },
  { name: 'frequency', unit: 'MHz' },
];

export const lisn: Reader = {
  name: 'lisn',
  claims({ firstLines }) {
    const lines = firstLines.map(wordsOf).filter(({ length }) => length > 4);
    return (
      2 * lines.filter((words) => isLisnLine(numbersOf(words.slice(0, 1000)))).length >=
      Math.max(1, lines.length)
    );
  },
  read: (file) => ({
    columns: COLUMNS,
    notes: ['LISN: S4 on L1, which the file does not correct for noise'],
    batches: rowsByLine(file, COLUMNS.length, rowsOf),
  }),
};

function isLisnLine([year, day, second, count, ...rest]: number[]): boolean {
  const ranges = [
    [1, 255],
    [-1, 100],
    [-360, 360],
    [-90, 90],
  ];
  return (
    [year, day, rest[0]].every(Number.isInteger) &&
    day >= 1 &&
    day <= 366 &&
    second >= 0 &&
    second <= 86_400 &&
    rest.length === 4 * count &&
    rest.every((value, at) => value >= ranges[at % 4][0] && value <= ranges[at % 4][1])
  );
}

function rowsOf(words: string[]): string[][] | string {
  const [year, day, second, count] = numbersOf(words.slice(0, 4));
  const time = isoTime(year, 1, day, second);
  if (!time || !Number.isInteger(count)) return 'the line does not start with year, day, second and a count';
  if (words.length !== 4 + 4 * count)
    return `the line has ${words.length - 4} values for ${count} satellites of 4 each`;
  return Array.from({ length: count }, (_, index) => {
    const cells = words.slice(4 + 4 * index, 8 + 4 * index);
    return [time, ...cells, String(carrierOfPrn(Number(cells[0]), '1') ?? '')];
  });
}
