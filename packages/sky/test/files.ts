// Small orbit files in every format, of made-up satellites.

/** A broadcast record's 28 numbers after its first line. Its epoch is Thursday 2025-03-20 12:00, in GPS week 2358. */
export function keplerRecord({ health = 0, sqrtA = 5153.7, e = 0.01, i0 = 0.96, smooth = false } = {}) {
  const small = smooth ? 0 : 1;
  return [
    ...[1, 30 * small, 4e-9 * small, 1.5],
    ...[2e-6 * small, e, 9e-6 * small, sqrtA],
    ...[388_800, -2e-7 * small, 0.56, 1e-7 * small],
    ...[i0, 180 * small, 0.64, -8e-9 * small],
    ...[-5e-10 * small, 1, 2358, 0],
    ...[2, health, 0, 1],
    ...[381_618, 4],
  ];
}

/** From metres and metres a second. */
export function stateRecord(position, velocity) {
  return position.flatMap((x, axis) => [x / 1e3, velocity[axis] / 1e3, 0, 0]);
}

/** Each record is a satellite, its numbers, and for version 4 its message. */
export function rinex(version, records, type = 'N') {
  const field = (x) =>
    x
      .toExponential(12)
      .replace(/e(.)(\d)$/, 'e$10$2')
      .replace('e', version < 3 ? 'D' : 'e')
      .padStart(19);
  const body = records.flatMap(([name, numbers, message = 'LNAV']) => {
    const start =
      version < 3
        ? `${String(+name.slice(1)).padStart(2)} 25  3 20 12  0  0.0`
        : `${name} 2025 03 20 12 00 00`;
    const rows = numbers
      .map(field)
      .join('')
      .match(/.{1,76}/g);
    const indented = rows.map((row) => ' '.repeat(version < 3 ? 3 : 4) + row);
    return [...(version >= 4 ? [`> EPH ${name} ${message}`] : []), start + field(0).repeat(3), ...indented];
  });
  const first = `${version.toFixed(2).padStart(9).padEnd(20)}${type.padEnd(40)}RINEX VERSION / TYPE`;
  return [first, `${' '.repeat(60)}END OF HEADER`, ...body, ''].join('\n');
}

/** The almanac that is made from a broadcast record, by dropping its corrections. */
export function yuma(prn, record) {
  const lines = {
    ID: prn,
    Health: record[21],
    Eccentricity: record[5],
    'Time of Applicability(s)': record[8],
    'Orbital Inclination(rad)': record[12],
    'Rate of Right Ascen(r/s)': record[15],
    'SQRT(A)  (m 1/2)': record[7],
    'Right Ascen at Week(rad)': record[10],
    'Argument of Perigee(rad)': record[14],
    'Mean Anom(rad)': record[3],
    week: record[18] % 1024,
  };
  const body = Object.entries(lines).map(([label, value]) => `${label}:`.padEnd(28) + value);
  return [`******** Week ${lines.week} almanac for PRN-${prn} ********`, ...body, ''].join('\n');
}

/** G05 from 10:00 to 14:00. `positionAt` takes the seconds that the file's clock reads, from 1970. */
export function sp3(positionAt, scale = 'GPS') {
  const epochs = Array.from({ length: 17 }, (_, i) => {
    const date = new Date(Date.UTC(2025, 2, 20, 10, 15 * i));
    const position = positionAt(date / 1000).map((x) => (x / 1e3).toFixed(6).padStart(14));
    return `*  2025  3 20 ${date.getUTCHours()} ${String(date.getUTCMinutes()).padStart(2)}  0.00000000\nPG05${position.join('')}`;
  });
  const header = [
    '#dP2025  3 20 10  0  0.00000000      17',
    '## 2358 381600.00000000   900.00000000',
    `%c G  cc ${scale}`,
  ];
  return [...header, ...epochs, 'EOF', ''].join('\n');
}

export const LOW = {
  OBJECT_NAME: 'LOW',
  NORAD_CAT_ID: 99_001,
  EPOCH: '2025-03-20T12:00:00.000000',
  MEAN_MOTION: 14.3,
  ECCENTRICITY: 0.001,
  INCLINATION: 24,
  RA_OF_ASC_NODE: 100,
  ARG_OF_PERICENTER: 10,
  MEAN_ANOMALY: 20,
  BSTAR: 2e-5,
};

/** The same elements as `LOW`, unless others are given. */
export function tle({ motion = '14.30000000', drag = '20000-4' } = {}) {
  const lines = [
    `1 99001U 25001A   25079.50000000  .00000000  00000-0  ${drag} 0  999`,
    `2 99001  24.0000 100.0000 0010000  10.0000  20.0000 ${motion}    1`,
  ];
  const checksum = (line) =>
    [...line.replaceAll('-', '1').replace(/\D/g, '')].reduce((sum, digit) => sum + +digit, 0) % 10;
  return ['LOW', ...lines.map((line) => line + checksum(line)), ''].join('\n');
}
