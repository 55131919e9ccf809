import { createLink, fadeMargins } from '@screen/scintillation';

const link = createLink({
  frequency: 'L1',
  ckl: 1e34,
  index1d: 3,
  axialRatio: 50,
  drift: '100m/s',
});
const [{ margins }] = fadeMargins(link, [90, 99]);
for (const { availability, depth } of margins) {
  console.log(
    `${availability} %: ${depth.value.toFixed(2)} ± ${depth.error.toFixed(2)} dB`,
  );
}
