import type { Figure } from '@screen/plot';
import type { Pierce } from '@screen/sky';

/** In degrees. Rows are summed in squares this wide, so that memory does not grow with their number. */
const SQUARE = 0.1;
const MOST_CELLS = 60;

/** The geometric mean of CkL, by pierce point. */
export class PierceMap {
  private readonly squares = new Map<string, { x: number; y: number; sum: number; count: number }>();
  private station: Pierce['receiver'] | undefined;

  get isEmpty(): boolean {
    return this.squares.size === 0;
  }

  add({ receiver, pierceLatitude, pierceLongitude }: Pierce, ckl: number): void {
    this.station ??= receiver;
    // A map may cross the date line.
    const longitude = pierceLongitude - 360 * Math.round((pierceLongitude - this.station.longitude) / 360);
    const [x, y] = [longitude, pierceLatitude].map((angle) => Math.floor(angle / SQUARE));
    const square = this.squares.get(`${x} ${y}`) ?? { x, y, sum: 0, count: 0 };
    this.squares.set(`${x} ${y}`, { x, y, sum: square.sum + Math.log(ckl), count: square.count + 1 });
  }

  figure(): Figure {
    const { latitude = 0, longitude = 0 } = this.station ?? {};
    const squares = [...this.squares.values()];
    const [x0, y0] = [longitude, latitude].map((angle) => Math.floor(angle / SQUARE));
    const reach = squares.reduce((most, { x, y }) => Math.max(most, Math.abs(x - x0), Math.abs(y - y0)), 10);
    const side = Math.ceil((2 * reach) / MOST_CELLS);
    const half = Math.ceil(reach / side) + 1;
    const columns = 2 * half;
    const [sums, counts] = [0, 0].map(() => new Float64Array(columns * columns));
    for (const { x, y, sum, count } of squares) {
      const cell = (half + Math.floor((y - y0) / side)) * columns + half + Math.floor((x - x0) / side);
      sums[cell] += sum;
      counts[cell] += count;
    }
    const edges = (middle: number) =>
      [(middle - half * side) * SQUARE, (middle + half * side) * SQUARE] as const;
    const values = sums.map((sum, cell) => Math.exp(sum / counts[cell]));
    return {
      title: 'C_{k}L at the pierce points',
      height: 600,
      panels: [
        {
          x: { label: 'Longitude', unit: '° east' },
          y: { label: 'Latitude', unit: '° north' },
          heatMap: { values, columns, x: edges(x0), y: edges(y0), color: { label: 'C_{k}L', scale: 'log' } },
          series: [{ label: 'station', x: [longitude], y: [latitude], style: 'points', color: 'ink' }],
        },
      ],
    };
  }
}
