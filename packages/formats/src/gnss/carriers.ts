/** MHz, by the letter of the system and the number of the band in RINEX 4. */
const CARRIERS: Record<string, Record<string, number>> = {
  G: { 1: 1575.42, 2: 1227.6, 5: 1176.45 },
  R: { 1: 1602, 2: 1246, 3: 1202.025, 4: 1600.995, 6: 1248.06 },
  E: { 1: 1575.42, 5: 1176.45, 6: 1278.75, 7: 1207.14, 8: 1191.795 },
  S: { 1: 1575.42, 5: 1176.45 },
  C: { 1: 1575.42, 2: 1561.098, 5: 1176.45, 6: 1268.52, 7: 1207.14, 8: 1191.795 },
  J: { 1: 1575.42, 2: 1227.6, 5: 1176.45, 6: 1278.75 },
  I: { 1: 1575.42, 5: 1176.45, 9: 2492.028 },
};
const GLONASS_SPACING: Record<string, number> = { 1: 0.5625, 2: 0.4375 };

/** In MHz. Without its channel, from −7 to 6, a GLONASS carrier is the band's centre, which is within 0.25 %. */
export function carrierOf(satellite: string, band: string | undefined, channel = 0): number | undefined {
  const centre = CARRIERS[satellite[0]]?.[band ?? ''];
  return centre && satellite[0] === 'R' ? centre + channel * (GLONASS_SPACING[band ?? ''] ?? 0) : centre;
}

/** As RINEX names it: G05. */
export function satelliteName(system: string, number: number): string {
  return system + String(number).padStart(2, '0');
}

/** For a file that gives only a PRN: 1 to 32 are GPS and 120 to 158 SBAS. Receivers differ on the others. */
export function carrierOfPrn(prn: number, band: string): number | undefined {
  return carrierOf(prn >= 1 && prn <= 32 ? 'G' : prn >= 120 && prn <= 158 ? 'S' : '', band);
}
