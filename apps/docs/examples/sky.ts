import { createLink, s4 } from '@screen/scintillation';
import { geostationary, linkGeometry, parseTime, Sky, station } from '@screen/sky';

const sky = new Sky({ receiver: station({ latitude: -7.95, longitude: -14.36 }) });
const irregularities = { frequency: '244MHz', ckl: 1e33, index1d: 3, axialRatio: 50 };

// `await readOrbits(file)` gives such sources too.
for (const sight of sky.inView([geostationary(-23), geostationary(54)], parseTime('2025-03-20T22:00Z'))) {
  const [channel] = createLink({ ...linkGeometry(sight), ...irregularities, drift: '100m/s' }).channels;
  console.log(sight.satellite, sight.elevation, sight.dip, s4(channel.twoDimensional.screen).value);
}
console.log(sky.warnings);
