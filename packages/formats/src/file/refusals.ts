import { InputError } from '@screen/core';
import { isBlank, isComment } from './lines';
import type { InputFile } from './reader';

const UNPACK = 'unpack it (gzip is read as it is)';
const TO_RINEX = "convert it to RINEX, as with RTKLIB's convbin";

/** By the first bytes, read as Latin-1. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^PK\cC\cD/, `a zip archive, and no Excel workbook: ${UNPACK}`],
  [/^\xd0\xcf\cQ\xe0/, 'an Excel workbook of the old kind: save it as xlsx or CSV'],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text: save it as UTF-8'],
  [/^BZh\d1AY/, `packed with bzip2: ${UNPACK}`],
  [/^\xfd7zXZ/, `packed with xz: ${UNPACK}`],
  [/^\(\xb5\/\xfd/, `packed with zstd: ${UNPACK}`],
  [/^\p{Cc}\x9d/u, `packed with compress (.Z): ${UNPACK}`],
  [/^(?:7z\xbc\xaf|Rar!\cZ|.{257}ustar[\0 ])/s, `an archive (7z, rar or tar): ${UNPACK}`],
  [/^CDF[\cA\cB\cE]/, 'NetCDF 3: convert it with nccopy -k nc4'],
  [/^\xcd\xf3\0\cA/, "NASA's CDF: export the columns as CSV, as with cdflib"],
  [/^SIMPLE {2}= +T/, 'FITS: export the columns as CSV, as with astropy'],
  [/^(?:ARROW1\0|SQLite format 3)/, 'an Arrow or SQLite table: save it as Parquet or CSV'],
  [/^\x80[\cB-\cE][\x95}\]c(]/, 'a Python pickle: save it as Parquet or CSV'],
  [
    /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP)/s,
    'an image: give the numbers that it was drawn from',
  ],
  [/^RIFF.{4}WAVE/s, 'a WAV recording: save its I and Q as .cf32 or CSV'],
  [/^%PDF-\d/, 'a PDF document: give the table as CSV'],
];

/** A log may begin in the middle of a message, so its mark is looked for further on too. */
const LOGS: readonly (readonly [RegExp, string])[] = [
  [
    /^\$@|(?:\$@.{2}(?:[\xa0-\xff][\cO/O]|.[\cP\cW07]).*?){3}/s,
    'Septentrio binary (SBF): convert it with sbf2ismr, with -r for the raw record',
  ],
  [/^\xb5b|(?:\xb5b[\cA\cB\cJ\cM].*?){3}/s, `u-blox binary (UBX): ${TO_RINEX}`],
  [/^\xd3[\0-\cC]/, `RTCM 3: ${TO_RINEX}`],
];

/** By the first lines that are not blank or comments. */
const TEXTS: readonly (readonly [RegExp, string])[] = [
  [/^\s*(?:\{\s*(?:"|\n|$)|\[\s*(?:[[{]|\n|$))/, 'JSON: give the table as CSV'],
  [
    /^\s*<(?:\?xml|!doctype|html|svg)/i,
    'XML or HTML, such as a failed download leaves: give the table as CSV',
  ],
  [
    /(?:^.{0,40}\$(?:G[A-Z]|BD|QZ)[A-Z]{3},.*\*[\dA-F]{2}\s*$[\s\S]*?){2}/im,
    "NMEA: log RINEX instead, or write the time, PRN and C/N0 of its GSV sentences as CSV, as with gpsd's gpscsv",
  ],
  [/^[\s\S]{60}RINEX VERSION \/ TYPE/, 'RINEX, but not of observations: give the observation file'],
];

/** The error for a file of a kind that is known and not read. */
export function refusal({ head, firstLines }: InputFile): InputError | undefined {
  const start = String.fromCharCode(...head.subarray(0, 8192));
  const content = firstLines.filter((line) => !isBlank(line) && !isComment(line));
  const text = content
    .slice(0, 20)
    .map((line) => line.slice(0, 200))
    .join('\n');
  const found =
    SIGNATURES.find(([mark]) => mark.test(start)) ??
    (firstLines.length === 0
      ? LOGS.find(([mark]) => mark.test(start))
      : TEXTS.find(([mark]) => mark.test(text)));
  return found && new InputError(`the file is ${found[1]}`);
}
