export * from '@screen/numerics/internal';
