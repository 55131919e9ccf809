import { type Reader, readSignals } from '@screen/formats';

// Exported from a module, this is also a plug-in: --plugin beacon.mjs
export const beacon: Reader = {
  name: 'beacon',
  claims: (file) => file.firstLines[0] === 'BEACON LOG',
  read(file) {
    async function* batches() {
      let line = 0;
      for await (const lines of file.lines()) {
        yield lines.map((text) => ({ line: ++line, cells: text.split(' ') })).filter((row) => row.line > 1);
      }
    }
    const columns = [{ name: 'time', unit: 'ms' }, { name: 'band' }, { name: 'power', unit: 'dBm' }];
    return { columns, batches: batches() };
  },
};

const log = 'BEACON LOG\n0 VHF -90.1\n0 UHF -95.2\n20 VHF -91.4\n20 UHF -95.0\n';
const { blocks } = await readSignals(log, { readers: [beacon] });
for await (const { signal, time, intensity } of blocks) console.log(signal, time, intensity);
