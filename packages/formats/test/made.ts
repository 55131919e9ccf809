// Small files laid out by the manuals, for the tests and the fuzzer.
import { readFileSync } from 'node:fs';

export const fixture = (name: string) => readFileSync(new URL(`files/${name}`, import.meta.url));

/** A NovAtel message at 3600 s of week 2300. */
export function novatelMessage(id: number, size: number, fill: (body: Buffer) => void): Buffer {
  const message = Buffer.alloc(28 + size + 4);
  message.set([0xaa, 0x44, 0x12, 28]);
  message.writeUInt16LE(id, 4);
  message.writeUInt16LE(size, 8);
  message.writeUInt16LE(2300, 14);
  message.writeUInt32LE(3_600_000, 16);
  fill(message.subarray(28));
  return withChecksum(message);
}

export function withChecksum(message: Buffer): Buffer {
  let crc = 0;
  for (const byte of message.subarray(0, -4)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  message.writeInt32LE(crc | 0, message.length - 4);
  return message;
}

export const NOVATEL = {
  /** R17 on channel −4, L2 C/A. */
  reduced: novatelMessage(1393, 4 + 56, (body) => {
    body.set([1, 0, 0, 0, 17, 252, 1, 3]);
    for (const [at, value] of [120, 55, 45, 900, 0, 0, 0.5, 0.3, 0, 0, 0, 0, 0.2].entries())
      body.writeFloatLE(value, 8 + 4 * at);
  }),
  /** The same signal: half and twice the first power by turns, and a phase that falls by 1.5 cycles a sample. */
  raw: novatelMessage(1389, 8 + 220, (body) => {
    body.set([1, 0, 0, 0, 1, 0, 0, 0, 17, 252, 3]);
    body.writeDoubleLE(8e6, 12);
    body.writeUInt32LE(1000, 20);
    for (let k = 1; k < 50; k++)
      body.writeInt32LE(((k % 2) << 31) | (1023 << 20) | (-1500 & 0xfffff), 20 + 4 * k);
  }),
  gsvReduced: novatelMessage(274, 4 + 152, (body) => {
    body.set([1, 0, 0, 0, 5]);
    body.writeFloatLE(55, 12);
    body.writeDoubleLE(0.5, 24);
    body.writeDoubleLE(0.3, 32);
  }),
  gsvRaw: novatelMessage(327, 4 + 420, (body) => {
    body.set([1, 0, 0, 0, 5]);
    body.writeDoubleLE(8e6, 16);
    for (let k = 0; k < 50; k++) {
      body.writeInt32LE(-1500 * k, 24 + 8 * k);
      body.writeUInt32LE(1000 + k, 28 + 8 * k);
    }
  }),
};

const headed = (...lines: string[]) =>
  [...lines, '|END OF HEADER'].map((line) => line.replace(/^(.*)\|/, (_, text) => text.padEnd(60)));
const VERSION_2 = [
  '     2.11           OBSERVATION DATA    M|RINEX VERSION / TYPE',
  '     6    C1    L1    P2    L2    S2    S1|# / TYPES OF OBSERV',
];
const observed = (phase: number, lock: string, strength: number) => [
  `${' '.repeat(16)}${phase.toFixed(3).padStart(14)}${lock}`,
  strength.toFixed(3).padStart(14),
];

/** G05 for five seconds, with an event, a loss of lock and a second satellite: in RINEX 2, and in its compact form. */
export const RINEX_2 = [
  ...headed(...VERSION_2),
  ...[' 24  3  4  1  0  0.0000000  0  1  5', ...observed(100, '', 40)],
  ...[' 24  3  4  1  0  1.0000000  0  1  5', ...observed(101, '', 41)],
  ...[' 24  3  4  1  0  2.0000000  0  2  5R 1', ...observed(108, '1', 42), ...observed(7, '', 30)],
  ...[' 24  3  4  1  0  3.0000000  0  1  5', ...observed(127, '', 43)],
  ...[' 24  3  4  1  0  4.0000000  0  1  5', ...observed(164, '', 44)],
  ...[`${' '.repeat(28)}4  1`, `${'The end'.padEnd(60)}COMMENT`, ''],
].join('\n');
export const COMPACT_1 = [
  ...headed(
    '1.0                 COMPACT RINEX FORMAT|CRINEX VERS   / TYPE',
    '|CRINEX PROG / DATE',
    ...VERSION_2,
  ),
  ...['&24  3  4  1  0  0.0000000  0  1  5', '', ' 3&100000    3&40000'],
  ...['                 1', '', ' 1000    1000'],
  ...['                 2             2   R 1', '', ' 6000    0   1', ' 3&7000    3&30000'],
  ...['                 3             1   & &', '', ' 6000    0   &'],
  ...['                 4', '', ' 6000    0'],
  ...[`&${' '.repeat(27)}4  1`, `${'The end'.padEnd(60)}COMMENT`, ''],
].join('\n');
export const COMPACT_3 = [
  ...headed(
    '3.0                 COMPACT RINEX FORMAT|CRINEX VERS   / TYPE',
    '|CRINEX PROG / DATE',
    '     4.00           OBSERVATION DATA    M|RINEX VERSION / TYPE',
    'R    3 L1C S1C S2P|SYS / # / OBS TYPES',
    'R   10   1 L1C|SYS / SCALE FACTOR',
    '  1 R02 -4|GLONASS SLOT / FRQ #',
  ),
  ...['> 2024 03 04 01 00  0.0000000  0  1      R02', '', '3&1000000 3&40000 3&35000'],
  ...['                      5', '', '10000 250', ''],
].join('\n');

export function npy(description: string, values: ArrayBufferView): Buffer {
  const header = `{${description}, }`.padEnd(117);
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, 'latin1'),
    Buffer.from(values.buffer),
  ]);
}
