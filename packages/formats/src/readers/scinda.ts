/** The .scn files of SCINDA. A line `T year month day second` dates the lines after it, one for each satellite. */
import type { Reader } from '../file/reader';
import { carrierOfPrn } from '../gnss/carriers';
import { isoTime, numbersOf, rowsByLine, wordsOf } from '../table/by-line';

const VALUES = 12;
const COLUMNS = [
  { name: 'time' },
  { name: 'prn' },
  { name: 'azimuth', unit: 'deg' },
  { name: 'elevation', unit: 'deg' },
  ...[1, 2].flatMap((signal) => [
    { name: `freq_${signal}`, unit: 'MHz' },
    { name: `s4_${signal}` },
    { name: `samples_${signal}`, unit: '%' },
  ]),
  { name: 'roti' },
  { name: 'since_slip', unit: 'min' },
];

const isTime = (words: string[]) =>
  words.length === 5 && words[0] === 'T' && numbersOf(words.slice(1)).every(Number.isInteger);

export const scinda: Reader = {
  name: 'scinda',
  claims({ firstLines }) {
    const lines = firstLines.map(wordsOf);
    return lines.some((words, at) => isTime(words) && lines[at + 1]?.length === VALUES);
  },
  read(file) {
    let time = '';
    function rowsOf(words: string[]): string[][] | string {
      if (words[0] === 'T') {
        const [year, month, day, second] = numbersOf(words.slice(1, 5));
        // Before its first fix a receiver writes the year −20, which leaves the time empty.
        time = isoTime(year, month, day, second);
        return isTime(words) ? [] : 'the line is not T, year, month, day and second';
      }
      if (words.length !== VALUES) return `the line has ${words.length} values, not ${VALUES}`;
      const [azimuth, elevation, , , , , , , roti, , sinceSlip, prn] = words;
      const signals = [1, 2].flatMap((band) => {
        const [s4, samples] = words.slice(2 * band);
        return [
          String(carrierOfPrn(Number(prn), String(band)) ?? ''),
          Number(samples) === 0 ? '' : s4,
          samples,
        ];
      });
      return [[time, prn.replace(/^0(?=\d)/, ''), azimuth, elevation, ...signals, roti, sinceSlip]];
    }
    return {
      columns: COLUMNS,
      notes: ['SCINDA: s4_1 is on L1 and s4_2 on L2'],
      batches: rowsByLine(file, COLUMNS.length, rowsOf),
    };
  },
};
