import { readRecord } from '@screen/formats';
import { renderSvg } from '@screen/plot';

// A File in a browser, or a stream in Node, does as well as text.
const record = await readRecord(`Receiver log
TOW;C/N0 (dB-Hz)
604799,8;45,1
604799,9;44,2
0,0;41,7
0,1;NaN
0,2;46,0
0,3;46,4
`);
console.log([...record.notes, ...record.warnings].join('\n'));

const series = record.segments.map(({ start, intensity }) => ({
  x: intensity.map((_, index) => start + index / record.rate),
  y: intensity,
  color: 0,
}));
const svg = renderSvg({
  panels: [{ x: { label: 'Time', unit: 's' }, y: { label: 'C/N_{0}', unit: 'Hz', scale: 'log' }, series }],
});
console.log(`${series.length} lines in ${svg.length} characters of SVG`);
