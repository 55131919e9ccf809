/** What NovAtel's parsers write: parsereduced and parseraw for the GPStation-6, and parseismr for the GSV4004. */
import type { Reader } from '../file/reader';
import { gsv4004Signal, novatelSignal } from '../gnss/novatel';
import { withColumns } from '../table/extend';
import { nameKey } from '../table/names';
import { parseNumber } from '../table/number';

export const novatelCsv: Reader = {
  name: 'novatel-csv',
  claims({ preview: { header = [] } }) {
    const keys = header.map(nameKey);
    const has = (...names: string[]) => names.every((name) => keys.includes(name));
    return has('gpstow', 'freq', 'sigtype') || has('prn', 'l1cno', 's4cor');
  },
  read(file) {
    const table = file.table({ fullRows: true });
    const keys = table.columns.map(({ name }) => nameKey(name));
    const title = file.firstLines.slice(0, 50).join('\n');
    /** From its column, or else from a line above the header. */
    const field = (key: RegExp, stated?: RegExp) => {
      const column = keys.findIndex((each) => key.test(each));
      const value = Number(stated?.exec(title)?.[1]);
      return (cells: readonly string[]) => (column < 0 ? value : (parseNumber(cells[column]) ?? Number.NaN));
    };
    const system = field(/^(?:sat(?:ellite)?)?sys(?:tem)?$/, /Satellite System: *(\d+)/i);
    const [prn, type, channel] = [field(/^prn$/, /\bPRN: *(\d+)/i), field(/^sigtype$/), field(/^freq$/)];
    const added = [{ name: 'satellite' }, { name: 'frequency', unit: 'MHz' }];
    if (!keys.includes('sigtype')) {
      return withColumns(table, 'NovAtel GSV4004: S4 is on L1', added, (cells) => gsv4004Signal(prn(cells)));
    }
    const note =
      'NovAtel GPStation-6: Freq is a GLONASS channel; the carrier follows from it, SigType and the system';
    return withColumns(table, note, added, (cells) =>
      // Only GLONASS has a channel other than 0.
      novatelSignal(channel(cells) ? 1 : system(cells), prn(cells), type(cells), channel(cells)),
    );
  },
};
