/**
 * Compact RINEX 1 and 3 (Hatanaka, 2008). Text is given by the characters that changed since the last epoch, and
 * an observation, in thousandths, by its difference of some order along its arc.
 */
import { DamageError } from '../../file/damage';
import { type EpochParser, type Observations, readEpochLine, readEvent, readSatellite } from './epochs';
import type { Header } from './header';

/** The last value and its differences, up to `order` of them. */
interface Arc {
  readonly order: number;
  readonly differences: number[];
}

interface History {
  readonly arcs: (Arc | undefined)[];
  flags: string;
}

export function compactEpochs(header: Header): EpochParser {
  const isOld = header.version < 3;
  let epochLine = '';
  let before = new Map<string, History>();
  return function* (first) {
    if (first[0] === (isOld ? '&' : '>')) [epochLine, before] = ['', new Map()];
    epochLine = patched(epochLine, first);
    const { time, flag, count } = readEpochLine(epochLine, header);
    if (flag > 1) return yield* readEvent(header, flag, count);
    // The receiver's clock offset.
    yield;
    const list = epochLine.slice(isOld ? 32 : 41);
    const now = new Map<string, History>();
    const observations: Observations[] = [];
    for (let index = 0; index < count; index++) {
      const { satellite, count: types } = readSatellite(list.slice(3 * index, 3 * index + 3), header);
      const history = before.get(satellite) ?? { arcs: [], flags: '' };
      now.set(satellite, history);
      const fields = (yield).split(' ');
      const values = Array.from({ length: types }, (_, at) => {
        history.arcs[at] = continued(history.arcs[at], fields[at]);
        return (history.arcs[at]?.differences[0] || Number.NaN) / 1000;
      });
      history.flags = patched(history.flags, fields.slice(types).join(' '));
      // Version 1 drops the flags of an observation that is absent, without saying so.
      if (isOld)
        history.flags = patched(
          history.flags,
          values.map((_, at) => (history.arcs[at] ? '  ' : '&&')).join(''),
        );
      observations.push({ satellite, values, flags: history.flags });
    }
    before = now;
    return { time, flag, observations };
  };
}

/** A space keeps the old character, and & stands for a space. */
function patched(old: string, changes: string): string {
  let text = '';
  for (let at = 0; at < changes.length; at++) {
    text += changes[at] === '&' ? ' ' : changes[at] === ' ' ? (old[at] ?? ' ') : changes[at];
  }
  return text + old.slice(changes.length);
}

/** `3&123` starts an arc of order 3; a bare number is the next difference; nothing ends the arc. */
function continued(arc: Arc | undefined, field = ''): Arc | undefined {
  if (field === '') return undefined;
  const starts = field[1] === '&';
  const value = Number(starts ? field.slice(2) : field);
  if (Number.isSafeInteger(value) && starts && /^\d/.test(field))
    return { order: Number(field[0]), differences: [value] };
  if (!Number.isSafeInteger(value) || starts || !arc)
    throw new DamageError('a compressed observation cannot be restored');
  const { differences } = arc;
  const top = Math.min(differences.length, arc.order);
  differences[top] = value;
  for (let level = top; level > 0; level--) differences[level - 1] += differences[level];
  return arc;
}
