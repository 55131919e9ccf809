// The standard atmosphere of optical links. Heights are in metres above the ground.

/** Above this, Hufnagel-Valley's profile has under 1e-6 of any moment that a link needs. */
export const TOP = 40e3;
/** With these, r0 is 5 cm and the isoplanatic angle 7 µrad, at 500 nm and the zenith. */
export const HV57 = { groundCn2: 1.7e-14, rmsWind: 21 };

/** Cn² in m^(−2/3): the tropopause, the free air and the ground layer. */
export function hufnagelValley(height: number, { groundCn2, rmsWind }: typeof HV57): number {
  return (
    0.00594 * (rmsWind / 27) ** 2 * (1e-5 * height) ** 10 * Math.exp(-height / 1000) +
    2.7e-16 * Math.exp(-height / 1500) +
    groundCn2 * Math.exp(-height / 100)
  );
}

/** Bufton's wind in m/s: 5 at the ground, and a jet of 30 more at 9.4 km. */
export function buftonWind(height: number): number {
  return 5 + 30 * Math.exp(-(((height - 9400) / 4800) ** 2));
}
