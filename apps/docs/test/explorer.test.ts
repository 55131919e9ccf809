import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import {
  coherenceLength,
  correlation,
  createLink,
  decorrelationTime,
  fit,
  linkS4,
  s4,
  simulate,
  spectrum,
} from '@screen/scintillation';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { findChromium, launch, serveExplorer } from './browser';

const chromium = findChromium();
const PATIENCE = { timeout: 60_000 };

if (!chromium) {
  process.stderr.write(
    'Skipped the tests in a browser: there is no chromium on PATH, and CHROMIUM is not set.\n',
  );
}

describe.skipIf(!chromium)('the explorer, in Chromium', () => {
  let site: Awaited<ReturnType<typeof serveExplorer>>;
  let browser: Browser;
  let page: Page;
  let faults: string[];

  beforeAll(async () => {
    site = await serveExplorer();
    browser = await launch(chromium);
  }, 300_000);

  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });

  beforeEach(async () => {
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE.timeout);
    faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(site.address) && !url.startsWith('blob:')) faults.push(`fetched ${url}`);
    });
  });

  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  const open = (path) => page.goto(`${site.address}/explorer/${path}`);
  const box = (name) => page.getByRole('textbox', { name, exact: true });
  const click = (role, name) => page.getByRole(role, { name, exact: true }).click();
  const poll = (read) => expect.poll(read, PATIENCE);
  const textOf = (region) => () => page.getByRole('region', { name: region, exact: true }).textContent();
  const query = () => new URL(page.url()).search;
  const shownS4 = () => page.getByLabel('S4', { exact: true }).textContent();
  const expectS4 = (screen, options = {}, digits = 6) =>
    poll(async () => Number(await shownS4())).toBeCloseTo(s4(screen, options).value, digits);

  /** A link to the page that is open. It keeps the workers, which cost more to start than most answers do. */
  const follow = (search) =>
    page.evaluate((href) => {
      const link = document.body.appendChild(Object.assign(document.createElement('a'), { href }));
      link.click();
      link.remove();
    }, search);

  async function download(name) {
    const button = page.getByRole('button', { name: `Download ${name}` });
    await page.locator('[aria-busy=false]').filter({ has: button }).waitFor();
    const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
    return readFile(await file.path(), 'utf8');
  }

  async function downloadRows(name) {
    const [header, ...lines] = (await download(`${name} as CSV`)).trim().split('\n');
    const names = header.split(',');
    return lines.map((line) => Object.fromEntries(line.split(',').map((cell, at) => [names[at], cell])));
  }

  test("a slider, moved by keyboard or mouse, gives the library's S4 from the WASM solver, and the top bar's link and Back move the form", async () => {
    await open('');
    await expectS4({ U: 1, p: 3 });
    await page.getByRole('slider', { name: 'Slope p' }).focus();
    for (let step = 0; step < 10; step++) await page.keyboard.press('ArrowLeft');
    await expectS4({ U: 1, p: 2.5 });

    await page.getByRole('slider', { name: 'Strength U' }).click({ position: { x: 180, y: 12 } });
    const U = Number(await box('Strength U').inputValue());
    expect(U).toBeGreaterThan(5);
    await expectS4({ U, p: 2.5 });
    await poll(textOf('Scintillation index')).toContain('wasm solver');
    await poll(query).toBe(`?U=${U}&p=2.5`);

    await page.getByRole('navigation', { name: 'Main Navigation' }).getByText('Explorer').click();
    await expectS4({ U: 1, p: 3 });
    await poll(query).toBe('');
    await page.goBack();
    await expectS4({ U, p: 2.5 });
  });

  test('addresses saved from earlier releases restore their screens, with nothing folded away', async () => {
    const screen = { U: 4.9, p1: 2.2, p2: 3.8, mu0: 0.7 };
    await open('?components=2&U=4.9&p1=2.2&p2=3.8&mu0=0.7');
    await expectS4(screen);
    const rows = await downloadRows('spectrum');
    expect(rows.length).toBeGreaterThan(100);
    const exact = spectrum(
      screen,
      rows.map(({ mu }) => Number(mu)),
    );
    for (const [at, { value }] of exact.entries())
      expect(Math.abs(rows[at].spectrum / value - 1)).toBeLessThan(1e-3);
    expect(await download('correlation as SVG')).toMatch(/^<svg .*Lag/s);

    await follow('?U=2&p=2.5&muOuter=0.1&projected=1&tolerance=1e-9&seed=7&level=1%2Fe');
    await expectS4({ U: 2, p: 2.5, muOuter: 0.1, projected: true });
    await box('Outer cut-off μ').waitFor();

    await follow('?U=10000&p=1.05');
    await poll(textOf('Intensity spectrum')).toMatch(/spread the spectrum flat, out to about μ = 3e\+?105/);

    await follow('?dim=2&U=0.01&p=4&axialRatio=2&tolerance=1e-4');
    await expectS4({ dim: 2, U: 0.01, p: 4, axialRatio: 2 }, { tolerance: 1e-4 }, 4);
    await box('Axial ratio').waitFor();
  });

  test('a screen takes an aperture and a second carrier, a plane keeps its medium and has a map, and bad input is named', async () => {
    const screen = { U: 1, p: 2.5 };
    await open('?p=2.5&aperture=0.5&frequencyRatio=0.75');
    await expectS4(screen, { aperture: 0.5 }, 3);
    const [atOnePlace] = await downloadRows('cross-correlation');
    const expected = correlation(screen, 0, { aperture: 0.5, frequencyRatio: 0.75 });
    expect(Number(atOnePlace.correlation)).toBeCloseTo(expected.value, 2);
    await page.getByLabel('Show the coherence of the field').check();
    const [length] = await downloadRows('field');
    expect(length.value / coherenceLength(screen).value).toBeCloseTo(1, 2);

    await follow('?');
    await page.getByRole('radiogroup', { name: 'Screen dimension' }).getByLabel('2').check();
    await expectS4({ dim: 2, U: 1, p: 4 });
    await box('Slope p').fill('7');
    const message = page
      .locator('.field')
      .filter({ has: box('Slope p') })
      .getByRole('alert');
    await poll(() => message.textContent()).toMatch(/^Slope p = 7 .* 2 < p < 6/);
    await poll(shownS4).not.toMatch(/\d/);
    await box('Strength U').fill('0,5');
    await box('Slope p').fill('11/3');
    await expectS4({ dim: 2, U: 0.5, p: 11 / 3 });
    await page.getByRole('region', { name: 'On the ground' }).locator('image').first().waitFor();
    // Each card clears its message when its own job ends, which can be after S4's.
    await poll(() => page.getByRole('alert').count()).toBe(0);
  });

  test("the link calculator gives the library's answers for a screen and a path, and warns of a poor line", async () => {
    await open('link.html?frequency=L1,400MHz&elevation=30');
    const path = { frequency: ['L1', '400MHz'], elevation: 30, axialRatio: 50 };
    const { channels } = createLink({ ...path, ckl: 1.63e35, index1d: 3.26 });
    const rows = await downloadRows('link');
    for (const [at, { oneDimensional }] of channels.entries()) {
      expect(Number(rows[at].s4)).toBeCloseTo(s4(oneDimensional.screen).value, 2);
      expect(rows[at].enhancement).toBe(rows[at].G);
    }
    await poll(() => page.getByText('warning:').count()).toBe(0);

    await follow('?frequency=L1&axialRatio=1&level=1/e');
    await poll(textOf('The link')).toMatch(/warning: .*S4 is 3\d\.\d % too low/);
    const isotropic = { frequency: 'L1', elevation: 45, drift: 100 };
    const [{ oneDimensional }] = createLink({ ...isotropic, ckl: 1.63e35, index1d: 3.26 }).channels;
    const [row] = await downloadRows('link');
    expect(
      row.decorrelation_time / decorrelationTime(oneDimensional, { level: 1 / Math.E }).value,
    ).toBeCloseTo(1, 2);

    await click('button', 'Laser path');
    await poll(textOf('The link')).toContain('Rytov variance');
    const [laser] = await downloadRows('link');
    const uniform = {
      wavelength: '1550nm',
      cn2: 5e-16,
      pathLength: '1km',
      wave: 'spherical',
      aperture: '2cm',
    };
    expect(laser.s4 / linkS4(createLink(uniform).channels[0].twoDimensional).value).toBeCloseTo(1, 2);
  });

  test('a record that is dropped on the page is fitted as the library fits it, gap and all, and outlives its page', async () => {
    const rate = 20;
    const { intensity } = simulate({ U: 0.3, p: 2.8 }, { samples: 4000, rate, fresnelTime: 1, seed: 5 });
    intensity.fill(Number.NaN, 1500, 1600);
    const lines = Array.from(intensity).flatMap((power, at) =>
      Number.isNaN(power) ? [] : `${at / rate},${power}`,
    );
    await open('fit.html');
    await page.getByText('Slope p').waitFor();
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'mine.csv'));
        return transfer;
      },
      ['time,intensity', ...lines].join('\n'),
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await page.getByText('Showing mine.csv').waitFor();
    const slope = (await downloadRows('fit')).find(({ quantity }) => quantity === 'p');
    expect(Number(slope.value)).toBeCloseTo(fit({ intensity, rate }).model.parameters.p.value, 2);

    await box('From (s)').fill('1');
    await click('link', 'Link calculator');
    await box('Carriers').fill('L2');
    await page.goBack();
    await page.getByText('Showing mine.csv').waitFor();
    await poll(() => box('From (s)').inputValue()).toBe('1');
    await click('link', 'Link calculator');
    await poll(() => box('Carriers').inputValue()).toBe('L2');
  });

  test("a receiver's file offers its signals, and a container loads its library only then", async () => {
    const choose = (name) =>
      page.setInputFiles(
        'input[type=file]',
        fileURLToPath(new URL(`../../../packages/formats/test/files/${name}`, import.meta.url)),
      );
    const loaded = [];
    page.on('request', (request) => loaded.push(request.url()));
    await open('fit.html');
    await choose('rinex3.rnx');
    await page.getByText('G12 signal 1C').waitFor();
    expect(loaded.join()).not.toContain('hdf5');
    await choose('record-v73.mat');
    await page.getByText('HDF5: 400 rows').waitFor();
    expect(loaded.join()).toContain('hdf5');
  });

  test('the sky page solves for the satellites that are asked for, and says what is absent', async () => {
    await open('sky.html?satellite=X16&duration=10min');
    const rows = await downloadRows('sky');
    expect(rows).toHaveLength(11);
    const screen = {
      dim: 2,
      p: 4,
      U: Number(rows[3].U_2d),
      axialRatio: Number(rows[3].projected_axial_ratio),
    };
    expect(Math.abs(rows[3].s4 - s4(screen, { tolerance: 1e-4 }).value)).toBeLessThan(
      Number(rows[3].s4_error),
    );
    await box('Satellites').fill('G05');
    await page.getByText('there is no satellite').first().waitFor();
  });
});
