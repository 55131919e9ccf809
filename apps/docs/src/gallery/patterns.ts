import type { Panel } from '@screen/plot';
import { s4, simulateMap } from '@screen/scintillation';

const MAP = { columns: 160, pixel: 0.1, seed: 3 };
const STRENGTHS = [0.5, 8, 60];

/** The intensity on the ground behind one screen, from weak to strong scatter. */
export function patterns(): Panel[] {
  const edges = [0, MAP.columns * MAP.pixel] as const;
  return STRENGTHS.map((U): Panel => {
    const screen = { dim: 2, U, p: 4 } as const;
    const values = Array.from(simulateMap(screen, MAP).intensity, (power) => Number(power.toFixed(2)));
    return {
      title: `U = ${U}, S_{4} = ${s4(screen).value.toFixed(2)}`,
      x: { label: 'x', unit: 'ρ_{F}' },
      y: { label: 'y', unit: 'ρ_{F}' },
      heatMap: {
        values,
        columns: MAP.columns,
        x: edges,
        y: edges,
        color: { label: 'Intensity', min: 0, max: 4 },
      },
    };
  });
}
