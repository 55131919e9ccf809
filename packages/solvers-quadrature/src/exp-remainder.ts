export { expRemainder } from '@screen/special-functions';
export { exponentialGap } from '@screen/special-functions/internal';
