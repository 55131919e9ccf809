/**
 * NovAtel's binary logs: ISMREDOBS and ISMRAWOBS of the GPStation-6 (its User Manual, section 5.1), and ISMR and
 * RAWSIN of the GSV4004. A message is a header of 28 bytes, a count, that many records, and a CRC-32.
 */
import { InputError } from '@screen/core';
import { join, viewOf } from '../file/bytes';
import { DamageError } from '../file/damage';
import type { InputFile, Reader } from '../file/reader';
import { gsv4004Signal, novatelSignal } from '../gnss/novatel';
import { withoutNoise } from '../gnss/s4-columns';
import { singleText } from '../table/arrays';
import type { Row } from '../table/rows';
import { plural } from '../text';

const SYNC = [0xaa, 0x44, 0x12, 28];
const HEADER_BYTES = 28;
/** Past this many failed checksums the file is no log worth searching. */
const MOST_DAMAGED = 10_000;

const KEYS = [
  { name: 'week' },
  { name: 'tow', unit: 's' },
  { name: 'prn' },
  { name: 'frequency', unit: 'MHz' },
  { name: 'SigType' },
];
const LOOK = [
  { name: 'azimuth', unit: 'deg' },
  { name: 'elevation', unit: 'deg' },
  { name: 'cn0', unit: 'dB-Hz' },
];
const INDICES = [
  { name: 's4' },
  { name: 's4_total' },
  { name: 'sigma_phi', unit: 'rad' },
  { name: 'lock_time', unit: 's' },
];
const SAMPLES = [
  { name: 'phase', unit: 'cycles' },
  { name: 'power', unit: 'linear' },
];

/** One record: the cells of KEYS from `prn` on, and either a minute's values or a second's 50 samples. */
type Entry = { signal: string[] } & ({ look: number[]; indices: number[] } | { samples: number[][] });

interface Log {
  /** Bytes before the first record, of which the last four are the count. */
  readonly start: number;
  readonly size: number;
  readonly isRaw?: boolean;
  entry(view: DataView, at: number): Entry;
}

const LOGS: Record<number, Log> = {
  1393: {
    start: 4,
    size: 56,
    entry(view, at) {
      const [azimuth, elevation, cn0, lock, total, noise, sigma] = [4, 8, 12, 16, 28, 32, 52].map((offset) =>
        view.getFloat32(at + offset, true),
      );
      return {
        signal: signalAt(view, at, view.getUint8(at + 2), view.getUint8(at + 3)),
        look: [azimuth, elevation, cn0],
        indices: [total, noise, sigma, lock],
      };
    },
  },
  // These offsets are checked against neither a manual nor a real log. A record of another size is refused.
  274: {
    start: 4,
    size: 152,
    entry(view, at) {
      const [cn0, ...indices] = [12, 20, 28, 68, 124].map((offset) => view.getFloat64(at + offset, true));
      const look = [view.getFloat32(at + 4, true), view.getFloat32(at + 8, true), cn0];
      return { signal: [...gsv4004Signal(view.getInt16(at, true)), '1'], look, indices };
    },
  },
  1389: {
    start: 8,
    size: 220,
    isRaw: true,
    entry(view, at) {
      let phase = view.getFloat64(at + 4, true);
      const base = view.getUint32(at + 12, true);
      const samples = [[phase, base]];
      // Table 19: a bit for a fall in power, 11 bits of its ratio, and 20 of the step in millicycles.
      for (let offset = 16; offset < 220 - 8; offset += 4) {
        const word = view.getInt32(at + offset, true);
        const ratio = (((word >>> 20) & 0x7ff) + 1) / 2048;
        phase += ((word << 12) >> 12) / 1000;
        samples.push([phase, word < 0 ? base * ratio : base / ratio]);
      }
      return {
        signal: signalAt(view, at, view.getUint32(HEADER_BYTES, true), view.getUint8(at + 2)),
        samples,
      };
    },
  },
  327: {
    start: 4,
    size: 420,
    isRaw: true,
    entry(view, at) {
      const first = view.getFloat64(at + 12, true);
      const samples = Array.from({ length: 50 }, (_, index) => [
        first + view.getInt32(at + 20 + 8 * index, true) / 1000,
        view.getUint32(at + 24 + 8 * index, true),
      ]);
      return { signal: [...gsv4004Signal(view.getInt16(at, true)), '1'], samples };
    },
  },
};

function signalAt(view: DataView, at: number, system: number, type: number): string[] {
  return [...novatelSignal(system, view.getUint8(at), type, view.getInt8(at + 1)), String(type)];
}

export const novatelBinary: Reader = {
  name: 'novatel',
  claims: ({ head, firstLines }) =>
    head.subarray(0, 16_384).some((_, at) => startsMessage(head, at) && isIntact(messageAt(head, at))) ||
    // A log often starts with the receiver's settings, as text.
    firstLines.slice(0, 50).some((line) => /^#(?:RXCONFIG|ISMR[A-Z]*|RAWSIN)A,\w+,\d+,/.test(line)),
  read: (file, { samples = false }) => ({
    columns: [...KEYS, ...LOOK, ...(samples ? SAMPLES : INDICES)],
    notes: [
      `NovAtel binary log: ${samples ? 'look angles and C/N0 are those of the minute before' : 'noise is taken out of s4'}`,
    ],
    batches: batchesOf(file, samples),
  }),
};

async function* batchesOf(file: InputFile, wantsSamples: boolean): AsyncGenerator<Row[], void> {
  const looks = new Map<string, string[]>();
  let line = 0;
  for await (const message of messagesOf(file)) {
    const view = viewOf(message);
    const { start, size, isRaw, entry } = LOGS[view.getUint16(4, true)];
    if (isRaw && !wantsSamples) continue;
    const length = message.length - HEADER_BYTES - start - 4;
    if (length < 0 || length !== size * view.getUint32(HEADER_BYTES + start - 4, true)) {
      throw new DamageError('a message of the log is not as long as its count of records needs');
    }
    const [week, milliseconds] = [String(view.getUint16(14, true)), view.getUint32(16, true)];
    const times = Array.from({ length: 50 }, (_, index) => String((milliseconds + 20 * index) / 1000));
    const rows: Row[] = [];
    for (let at = HEADER_BYTES + start; at + size <= message.length - 4; at += size) {
      const record = entry(view, at);
      const key = record.signal.join();
      if ('samples' in record) {
        const common = [...record.signal, ...(looks.get(key) ?? ['', '', ''])];
        for (const [index, [phase, power]] of record.samples.entries()) {
          rows.push({
            line: ++line,
            cells: [week, times[index], ...common, phase.toFixed(4), String(power)],
          });
        }
      } else if (wantsSamples) {
        looks.set(key, record.look.map(singleText));
      } else {
        const [total, noise, ...others] = record.indices;
        const values = [...record.look, withoutNoise(total, noise) as number, total, ...others];
        rows.push({ line: ++line, cells: [week, times[0], ...record.signal, ...values.map(singleText)] });
      }
    }
    yield rows;
  }
  if (line > 0) return;
  throw new InputError(
    wantsSamples
      ? 'the log has no raw samples, which are ISMRAWOBSB or RAWSINB: its indices are for invert, and its RANGE logs can be converted to RINEX'
      : 'the log has no indices, which are ISMREDOBSB or ISMRB: its raw samples, if any, are for indices and fit',
  );
}

/** The intact messages of the four kinds. Anything may lie between them. */
async function* messagesOf(file: InputFile): AsyncGenerator<Uint8Array, void> {
  let bytes: Uint8Array = new Uint8Array();
  let [passed, damaged, firstDamage] = [0, 0, 0];
  for await (const chunk of file.chunks()) {
    bytes = join([bytes, chunk]);
    let at = 0;
    for (; at + HEADER_BYTES <= bytes.length && damaged < MOST_DAMAGED; at++) {
      if (!startsMessage(bytes, at) || !LOGS[bytes[at + 4] | (bytes[at + 5] << 8)]) continue;
      const message = messageAt(bytes, at);
      if (!message) break;
      if (isIntact(message)) {
        yield message;
        at += message.length - 1;
      } else if (damaged++ === 0) firstDamage = passed + at;
    }
    if (damaged >= MOST_DAMAGED) break;
    bytes = bytes.subarray(at);
    passed += at;
  }
  if (damaged > 0)
    throw new DamageError(`the log has ${plural(damaged, 'damaged message')}, from byte ${firstDamage} on`);
  if (startsMessage(bytes, 0)) throw new DamageError(`the log is cut short in the message at byte ${passed}`);
}

function startsMessage(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === SYNC[0] && SYNC.every((byte, index) => bytes[at + index] === byte);
}

function messageAt(bytes: Uint8Array, at: number): Uint8Array | undefined {
  const end = at + HEADER_BYTES + (bytes[at + 8] | (bytes[at + 9] << 8)) + 4;
  return end <= bytes.length ? bytes.subarray(at, end) : undefined;
}

let crcTable: Int32Array | undefined;

/** The CRC of a message with its own CRC at the end is 0. */
function isIntact(message: Uint8Array | undefined): boolean {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  let crc = 0;
  for (const byte of message ?? [1]) crc = (crc >>> 8) ^ crcTable[(crc ^ byte) & 0xff];
  return crc === 0;
}
