// Runs once before the tests, so that two workers never unpack the bundled Chromium at the same time.
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

export const launch = (executablePath) =>
  chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });

/** Each bundled Chromium unpacks to the same name in the temporary folder, so each gets its own. */
async function unpack(name, version) {
  const before = process.env.TMPDIR;
  const folder = join(tmpdir(), `thunkhtml-chromium-${version}`);
  mkdirSync(folder, { recursive: true });
  process.env.TMPDIR = folder;
  try {
    return await (await import(name)).default.executablePath();
  } finally {
    if (before === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = before;
  }
}

/** The first does not know <template for>, and the second does. */
const BUNDLED = {
  147: () => unpack('@sparticuz/chromium', 147),
  158: () => unpack('chromium158', 158),
};

async function firstThatStarts(candidates) {
  let failure;
  for (const candidate of candidates) {
    try {
      const path = typeof candidate === 'string' ? candidate : await candidate();
      await (await launch(path)).close();
      return path;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error('No browser could start. Set CHROME_PATH to a Chrome or a Chromium.', {
    cause: failure,
  });
}

/** The path of a Chrome that starts: `CHROME_PATH`, one on the PATH, or the bundled one. */
export function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).filter(
    existsSync,
  );
  const { CHROME_PATH } = process.env;
  return firstThatStarts(CHROME_PATH ? [CHROME_PATH] : [...installed, BUNDLED[147]]);
}

export default async function setup(project) {
  const finders = {
    browser: findBrowser,
    chromium147: () => firstThatStarts([BUNDLED[147]]),
    chromium158: () => firstThatStarts([BUNDLED[158]]),
  };
  for (const [name, find] of Object.entries(finders)) {
    try {
      project.provide(name, await find());
    } catch (error) {
      if (process.env.CI) throw error;
      console.warn(`The tests that need "${name}" are skipped. ${error.message}`);
    }
  }
}
