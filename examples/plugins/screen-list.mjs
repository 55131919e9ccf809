// A file format: the line "SCREEN LIST", and then a line such as "U=1 p=3" for each screen.
// phase-screen batch examples/screen-list.txt --plugin examples/plugins/screen-list.mjs
export default {
  name: 'screen-list',
  claims: ({ firstLines }) => firstLines[0] === 'SCREEN LIST',
  read: (file) => ({ columns: [{ name: 'U' }, { name: 'p' }], batches: rowsOf(file) }),
};

async function* rowsOf(file) {
  let line = 0;
  for await (const lines of file.lines()) {
    yield lines.flatMap((text) => {
      if (++line === 1 || text === '') return [];
      const cells = /^U=(\S+) p=(\S+)$/.exec(text)?.slice(1);
      return cells ? { line, cells } : { line, cells: ['', ''], problem: 'it is not like "U=1 p=3"' };
    });
  }
}
