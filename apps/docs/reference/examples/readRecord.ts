import { readRecord } from '@screen/formats';

// A File in a browser, or a stream in Node, does as well as text.
const { rate, segments } = await readRecord(
  'time,intensity\n0,1.1\n0.02,0.9\n0.04,0.7\n0.06,1.2\n',
);
console.log(`${rate.toFixed(0)} Hz: ${segments[0].intensity.join(', ')}`);
