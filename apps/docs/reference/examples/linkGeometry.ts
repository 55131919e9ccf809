import { createLink, linkS4 } from '@screen/scintillation';
import {
  geostationary,
  linkGeometry,
  parseTime,
  Sky,
  station,
} from '@screen/sky';

const sky = new Sky({
  receiver: station({ latitude: -7.95, longitude: -14.36 }),
});
const [sight] = sky.inView(
  [geostationary(-23)],
  parseTime('2025-03-20T22:00Z'),
);
const link = createLink({
  ...linkGeometry(sight),
  frequency: 'L1',
  ckl: 1e34,
  index1d: 3,
  drift: '100m/s',
});
console.log(linkS4(link.channels[0].twoDimensional).value.toFixed(4));
