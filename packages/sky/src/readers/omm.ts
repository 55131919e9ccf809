// Orbit mean-elements messages (CCSDS 502.0) for SGP4, as JSON, XML, KVN or CSV. All four use the same keywords.
import { InputError, requireNumber } from '@screen/core';
import { printable, quote } from '@screen/core/internal';
import type { InputFile } from '@screen/formats';
import type { OMMJsonObject } from 'satellite.js';
import { type ElementSet, elementSources } from '../orbits/elements';
import { formatTime, parseTime } from '../time';
import { type OrbitReader, parseField } from './text';

type Message = Record<string, unknown>;

const RANGES = {
  MEAN_MOTION: { above: 0, max: 20 },
  ECCENTRICITY: { min: 0, below: 1 },
  INCLINATION: { min: 0, max: 180 },
  RA_OF_ASC_NODE: {},
  ARG_OF_PERICENTER: {},
  MEAN_ANOMALY: {},
  BSTAR: {},
};
const XML_FIELD = /<([A-Z_]+)(?: [^<>]*)?>([^<]*)</g;
const KVN_FIELD = /^[ \t]*([A-Z_]+)[ \t]*=([^[\r\n]*)/gm;

export const omm: OrbitReader = {
  name: 'omm',
  claims: ({ firstLines }) => firstLines.some((text) => /\b(?:RA_OF_ASC_NODE|CCSDS_OMM_VERS)\b/.test(text)),
  async read(file) {
    const messages = await readMessages(file);
    return elementSources(
      messages.map((message, i) => {
        try {
          return toElementSet(message ?? {});
        } catch (error) {
          throw error instanceof InputError
            ? new InputError(`element set ${i + 1}: ${error.message}`)
            : error;
        }
      }),
    );
  },
};

async function readMessages(file: InputFile): Promise<Message[]> {
  const start = file.firstLines.join('\n').trimStart();
  if (!/^[[{<]|^\s*[A-Z_]+ *=/m.test(start)) return readRows(file);
  // JSON often is one line, too long to be read as such.
  const text = new TextDecoder(file.head[0] === 0xff ? 'utf-16le' : 'utf-8').decode(await file.bytes());
  if (/^[[{]/.test(start)) {
    try {
      return [JSON.parse(text)].flat();
    } catch {
      throw new InputError('the file is not valid JSON: it may be cut short');
    }
  }
  // A keyword that comes again begins the next message.
  const messages: Message[] = [{}];
  for (const [, key, value] of text.matchAll(start[0] === '<' ? XML_FIELD : KVN_FIELD)) {
    if (/^(?:COMMENT|USER_DEFINED)/.test(key)) continue;
    if (key in messages[messages.length - 1]) messages.push({});
    messages[messages.length - 1][key] = value.trim().replaceAll('&amp;', '&');
  }
  return messages;
}

async function readRows(file: InputFile): Promise<Message[]> {
  const { columns, batches } = file.table({ fullRows: true });
  const messages: Message[] = [];
  for await (const rows of batches) {
    for (const { cells, line, problem } of rows) {
      if (problem) throw new InputError(`line ${line}: ${problem}`);
      messages.push(Object.fromEntries(columns.map(({ name }, i) => [name, cells[i]])));
    }
  }
  return messages;
}

function toElementSet(message: Message): ElementSet {
  const text = (key: string) => String(message[key] ?? '');
  for (const [key, expected] of Object.entries({
    MEAN_ELEMENT_THEORY: /^(?:SGP\/)?SGP4$/,
    TIME_SYSTEM: /^UTC$/,
  })) {
    if (text(key) && !expected.test(text(key)))
      throw new InputError(`${key} = ${quote(text(key))}: only SGP4 in UTC is read`);
  }
  const numbers = Object.entries(RANGES).map(([key, range]) => [
    key,
    requireNumber(key, parseField(text(key)) ?? message[key], range),
  ]);
  const name = printable(text('OBJECT_NAME'));
  const catalogue = printable(text('NORAD_CAT_ID')).padStart(5, '0');
  // SGP4 makes no use of the derivatives of the mean motion.
  const unused = { NORAD_CAT_ID: 0, MEAN_MOTION_DOT: 0, MEAN_MOTION_DDOT: 0 };
  const elements = { ...unused, ...Object.fromEntries(numbers), EPOCH: formatTime(parseTime(text('EPOCH'))) };
  return {
    name,
    catalogue: text('NORAD_CAT_ID') ? catalogue : name || catalogue,
    initialise: ({ json2satrec }) => json2satrec(elements as OMMJsonObject),
  };
}
