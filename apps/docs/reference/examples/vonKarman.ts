import { s4, vonKarman } from '@screen/scintillation';

const screen = vonKarman({ dim: 2, U: 1, p: 11 / 3, muOuter: 0.1 });
console.log(s4(screen).value.toFixed(6));
