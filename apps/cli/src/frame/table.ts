import { readTable, type Table } from '@screen/formats';
import type { Context } from './command';
import { choiceFlag, group, textFlag } from './flag';
import { type Input, openInput, type ReadFlags, readOptions } from './input';

export const tableFlags = group('The file (each is detected unless given)', {
  inputFormat: textFlag('NAME', 'the format, such as csv, ismr or rinex; a wrong name lists them all'),
  rename: textFlag('OLD=NEW,...', 'give columns, by name or number, the names that are looked for'),
  sheet: textFlag('NAME|N', 'the sheet of a workbook'),
  delimiter: choiceFlag(['comma', 'semicolon', 'tab', 'pipe', 'space'], 'what separates the cells'),
  decimal: choiceFlag(['point', 'comma'], 'the decimal mark'),
  encoding: textFlag('NAME', 'the text encoding, such as windows-1251'),
});

/** Opens a table in a file, or on standard input for `-`, and reports how it was read. */
export async function openTable(
  { flags, io, note }: Context<ReadFlags>,
  path: string,
): Promise<{ table: Table; input: Input }> {
  const options = await readOptions(flags);
  const input = await openInput(path, io);
  const table = await readTable(input, options);
  table.notes.forEach(note);
  const close = () => {
    table.close();
    input.close();
  };
  return { table: { ...table, close }, input };
}
