import { s4, spectrum } from '@screen/scintillation';
import { knee } from './knee.mjs';

const screen = knee({ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 });
console.log(s4(screen).value, spectrum(screen, 3).value);
