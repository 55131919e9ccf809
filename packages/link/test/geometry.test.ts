import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createLink } from '../src';

const L1 = { frequency: 'L1', ckl: 1e34, index1d: 3 };
const EARTH = 6371e3;
const radians = (degrees) => (degrees * Math.PI) / 180;
const between = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((n) => n / 10);

describe('the ray', () => {
  it('meets the screen at the zenith angle and range of a spherical Earth', () => {
    const link = createLink({ ...L1, elevation: 20 });
    const zenith = Math.asin((EARTH * Math.cos(radians(20))) / (EARTH + 350e3));
    const range = (EARTH * Math.sin(radians(70) - zenith)) / Math.sin(zenith);
    expect(radians(link.zenithAngle)).toBeCloseTo(zenith, 12);
    expect(link.screenDistance / range).toBeCloseTo(1, 12);
  });

  it('has a finite range at the horizon', () => {
    expect(createLink({ ...L1, elevation: 0 }).screenDistance).toBeCloseTo(
      Math.sqrt(6721e3 ** 2 - EARTH ** 2),
      6,
    );
  });

  it('is shorter from an aircraft', () => {
    expect(createLink({ ...L1, receiverHeight: '10km' }).screenDistance).toBeCloseTo(340e3, 6);
  });

  it('takes z1 z2/(z1 + z2) for a source at a finite distance', () => {
    const [far, near] = [{}, { sourceDistance: '700km' }].map((source) => createLink({ ...L1, ...source }));
    expect(near.magnification).toBeCloseTo(2, 12);
    expect((far.channels[0].fresnelScale / near.channels[0].fresnelScale) ** 2).toBeCloseTo(2, 12);
  });

  it('finds the distance of a source from its height', () => {
    const sourceDistance = createLink({ ...L1, elevation: 25, height: '800km' }).screenDistance;
    const link = (source) => createLink({ ...L1, elevation: 25, ...source }).magnification;
    expect(link({ sourceHeight: '800km' })).toBeCloseTo(link({ sourceDistance }), 12);
  });

  it('arrives heading south after it crosses the pole', () => {
    const rods = { ...L1, elevation: 10, dip: 40, axialRatio: 10 };
    const G = (path) => createLink({ ...rods, ...path }).enhancement;
    expect(G({ azimuth: 0, latitude: 89 })).toBeCloseTo(G({ azimuth: 180 }), 10);
    expect(G({ azimuth: 0, latitude: 40 })).toBeCloseTo(G({ azimuth: 0 }), 10);
  });

  it.each([
    [{ elevation: -5 }, /elevation = -5 .*0 ≤ elevation ≤ 90.*horizon/],
    [{ height: 350 }, /height = 350 .*in m, unless a unit is given/],
    [{ sourceDistance: '350km' }, /source lies beyond the screen/],
    [{ sourceHeight: '300km', elevation: 10 }, /source lies beyond the screen/],
    [{ height: '350km', distance: '1km' }, /either height or distance/],
    [{ drift: [0, 0, 50] }, /no motion across the ray/],
    [{ drift: 50, effectiveVelocity: 50 }, /either drift or effectiveVelocity/],
  ])('refuses %j', (path, message) => {
    expect(() => createLink({ ...L1, ...path })).toThrow(message);
  });
});

describe('field-aligned irregularities', () => {
  it('look round and a times as strong along the field', () => {
    const link = createLink({ ...L1, dip: 90, axialRatio: 30 });
    expect(link.enhancement).toBeCloseTo(30, 10);
    expect(link.projectedAxialRatio).toBeCloseTo(1, 10);
  });

  it('pass a times more slowly along their length than across it', () => {
    const speed = (drift) => createLink({ ...L1, axialRatio: 50, drift }).effectiveVelocity;
    expect(speed(100)).toBeCloseTo(100, 10);
    expect(speed([0, 100])).toBeCloseTo(2, 10);
  });

  it('move against the scan', () => {
    expect(createLink({ ...L1, drift: '100m/s', scanVelocity: 30 }).effectiveVelocity).toBeCloseTo(70, 10);
  });

  it('agree with the coefficients A, B, C of continuously displaced coordinates', () => {
    const geometry = fc.record({
      elevation: between(0, 90),
      azimuth: between(0, 360),
      dip: between(-90, 90),
      declination: between(-30, 30),
      sheetTilt: between(-90, 90),
      axialRatio: between(1, 60),
      crossRatio: between(1, 8),
      drift: fc.tuple(between(10, 200), between(-99, 99)),
    });
    const property = fc.property(geometry, (path) => {
      const link = createLink({ ...L1, ...path });
      const { A, B, C } = displacedCoefficients(path, radians(link.zenithAngle));
      const discriminant = A * C - (B * B) / 4;
      const secant = 1 / Math.cos(radians(link.zenithAngle));
      const { xx, yy } = link.channels[0].twoDimensional.screen.form ?? { xx: 1, yy: 1 };
      const [east, north] = path.drift;
      const speed = Math.sqrt((C * north ** 2 - B * north * east + A * east ** 2) / discriminant);
      expect(discriminant / (xx * yy * secant ** 2)).toBeCloseTo(1, 9);
      expect((path.axialRatio * path.crossRatio * secant) / Math.sqrt(discriminant)).toBeCloseTo(
        link.enhancement,
        7,
      );
      expect(link.effectiveVelocity / speed).toBeCloseTo(1, 9);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

/** A κx² + B κx κy + C κy² is KᵀSK for K normal to the ray. Axes: north, east, down. */
function displacedCoefficients(path, zenith) {
  const [dip, tilt] = [radians(path.dip), radians(path.sheetTilt)];
  const form = (north, east) => {
    const down =
      Math.tan(zenith) * (north * Math.cos(radians(path.azimuth)) + east * Math.sin(radians(path.azimuth)));
    const turn = (x, y, angle) => [
      x * Math.cos(angle) + y * Math.sin(angle),
      y * Math.cos(angle) - x * Math.sin(angle),
    ];
    const [magneticNorth, magneticEast] = turn(north, east, radians(path.declination));
    const [along, under] = turn(magneticNorth, down, dip);
    const [sheet, normal] = turn(magneticEast, under, tilt);
    return (path.axialRatio * along) ** 2 + (path.crossRatio * sheet) ** 2 + normal ** 2;
  };
  return { A: form(1, 0), B: form(1, 1) - form(1, 0) - form(0, 1), C: form(0, 1) };
}
