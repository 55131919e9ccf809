export { erfcStep as risen } from '@screen/numerics/internal';
