/** RINEX 2, 3 and 4 observations, plain or compact: a row for each epoch, satellite and signal. */
import { InputError } from '@screen/core';
import { DamageError } from '../../file/damage';
import type { Reader } from '../../file/reader';
import { MAX_HEAD_LINES } from '../../limits';
import type { Row } from '../../table/rows';
import { type Epoch, type EpochParser, plainEpochs } from './epochs';
import { compactEpochs } from './hatanaka';
import { Header } from './header';

export const rinex: Reader = {
  name: 'rinex',
  claims: ({ firstLines }) =>
    firstLines.slice(0, 3).some((line) => /^\ufeff?[ \d.]{9}.{11}O.{39}RINEX VERSION/.test(line)),
  async read(file) {
    // A compact line that is cut short still reads as numbers, so its end must be there.
    const lines = file.lines({ ended: /CRINEX/.test(file.firstLines[0] ?? '') })[Symbol.asyncIterator]();
    const header = new Header();
    let unread: readonly string[] = [];
    let line = 0;
    while (!header.isComplete) {
      const next = await lines.next();
      if (next.done || line > MAX_HEAD_LINES) throw new InputError('the RINEX header has no END OF HEADER');
      let at = 0;
      while (at < next.value.length && !header.isComplete)
        header.read(next.value[at++].replace(/^\ufeff/, ''));
      line += at;
      unread = next.value.slice(at);
    }
    const [hasStrength, hasPhase] = [header.has('S'), header.has('L')];
    if (!(header.version >= 2 && header.version < 5) || !(hasStrength || hasPhase)) {
      throw new InputError(
        'RINEX is read in versions 2 to 4, and must list signal strength (S) or phase (L)',
      );
    }

    function rowsOf({ time, flag, observations }: Epoch): Row[] {
      const rows: Row[] = [];
      for (const { satellite, values, flags } of flag > 1 ? [] : observations) {
        for (const { label, phase, strength } of header.signalsOf(satellite)) {
          if (!values[phase] && !values[strength]) continue;
          const cell = (at: number, kind: string) =>
            String(values[at] / header.scaleOf(satellite, kind + label) || '');
          const cells = [time, satellite, label, String(header.carrierOf(satellite, label) ?? '')];
          if (hasStrength) cells.push(cell(strength, 'S'));
          if (hasPhase) cells.push(cell(phase, 'L'), flag === 1 ? '1' : (flags[2 * phase] ?? '').trim());
          rows.push({ line, cells });
        }
      }
      return rows;
    }
    async function* batches(): AsyncGenerator<Row[], void> {
      const parser = (header.isCompact ? compactEpochs : plainEpochs)(header);
      let epoch: ReturnType<EpochParser> | undefined;
      for (
        let next: IteratorResult<readonly string[]> = { value: unread };
        !next.done;
        next = await lines.next()
      ) {
        const rows: Row[] = [];
        try {
          for (const text of next.value) {
            line++;
            if (!epoch && /^[\s\cZ]*$/.test(text)) continue;
            epoch ??= parser(text);
            const step = epoch.next(text);
            if (!step.done) continue;
            for (const row of rowsOf(step.value)) rows.push(row);
            epoch = undefined;
          }
        } catch (error) {
          yield rows;
          throw error instanceof DamageError
            ? new DamageError(`the RINEX file is damaged at line ${line}: ${error.message}`)
            : error;
        }
        yield rows;
      }
      // An editor drops the last line if it is blank, as it is when its observations are all absent.
      const last = header.version < 3 && !header.isCompact ? epoch?.next('') : undefined;
      if (last?.done) yield rowsOf(last.value);
      else if (epoch) throw new DamageError(`the RINEX file is cut short within an epoch, at line ${line}`);
    }
    // RINEX 2 leaves the unit of strength to the receiver, so the values must bear it out.
    const strength =
      header.hasDecibels || header.version >= 3 ? { name: 'cn0', unit: 'dB-Hz' } : { name: 'cn0' };
    return {
      columns: [
        ...[{ name: 'time' }, { name: 'prn' }, { name: 'signal' }, { name: 'frequency', unit: 'MHz' }],
        ...(hasStrength ? [strength] : []),
        ...(hasPhase ? [{ name: 'phase', unit: 'cycles' }, { name: 'lli' }] : []),
      ],
      notes: [
        `${header.isCompact ? 'compact ' : ''}RINEX ${header.version.toFixed(2)}: times are ${header.timeScale} time`,
      ],
      batches: batches(),
    };
  },
};
