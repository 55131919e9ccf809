import { readTable, type Table, type TableOptions } from '@screen/formats';
import type { Context } from './command';
import { choiceFlag, group, textFlag } from './flag';
import { type Input, openInput } from './input';

export const tableFlags = group('The file (each is detected unless given)', {
  delimiter: choiceFlag(['comma', 'semicolon', 'tab', 'pipe', 'space'], 'what separates the cells'),
  decimal: choiceFlag(['point', 'comma'], 'the decimal mark'),
  encoding: textFlag('NAME', 'the text encoding, such as windows-1251'),
});

/** Opens a table in a file, or on standard input for `-`, and reports how it was read. */
export async function openTable(
  { flags: { delimiter, decimal, encoding }, io, note }: Context<TableOptions>,
  path: string,
): Promise<{ table: Table; input: Input }> {
  const input = await openInput(path, io);
  const table = await readTable(input, { delimiter, decimal, encoding });
  table.notes.forEach(note);
  const close = () => {
    table.close();
    input.close();
  };
  return { table: { ...table, close }, input };
}
