import { renderSvg } from '@screen/plot';
import { s4 } from '@screen/scintillation';

const x = [0.01, 0.1, 1, 10, 100];
const y = x.map((U) => s4({ U, p: 3 }).value);
const svg = renderSvg({
  panels: [
    {
      x: { label: 'U', scale: 'log' },
      y: { label: 'S_{4}' },
      series: [{ x, y }],
    },
  ],
});
console.log(`${svg.length} characters of SVG`);
