import { geostationary, parseTime, Sky, station } from '@screen/sky';

const sky = new Sky({
  receiver: station({ latitude: -7.95, longitude: -14.36 }),
});
for (const { elevation, dip } of sky.inView(
  [geostationary(-23)],
  parseTime('2025-03-20T22:00Z'),
)) {
  console.log(`elevation ${elevation.toFixed(1)}°, dip ${dip.toFixed(1)}°`);
}
