import { readTable } from '@screen/formats';

const table = await readTable('U,p\n1,3\n10,2.5\n');
console.log(table.columns.map(({ name }) => name));
for await (const rows of table.batches)
  for (const { cells } of rows) console.log(cells);
