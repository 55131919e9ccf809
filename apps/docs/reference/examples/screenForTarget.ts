import { screenForTarget } from '@screen/scintillation';

const { screen, fresnelTime } = screenForTarget(
  { p: 3 },
  { s4: 0.8, decorrelationTime: 0.5 },
);
console.log(
  `U = ${screen.U.toFixed(3)}, and the Fresnel time is ${fresnelTime?.toFixed(3)} s`,
);
