// Films the real player in Chromium for the README, and writes docs/player.gif with the built encoder.
import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { encodeImage } from '../../dist/codec.js';
import { launchChromium } from '../find-browser.js';
import { ease, mix } from './drawing.js';
import { toPixels } from './render.js';

const ROOT = new URL('../../', import.meta.url);
const TICK = 40;

async function film(page) {
  const player = page.locator('.aik-player[data-status=ready]');
  const clip = await player.boundingBox();
  const track = await page.locator('.aik-scrubber-loaded').boundingBox();
  const onTrack = (share) => ({ x: track.x + track.width * share, y: track.y + 3 });
  async function centreOf(selector) {
    const { x, y, width, height } = await page.locator(selector).last().boundingBox();
    return { x: x + width / 2 + 3, y: y + height / 2 };
  }
  const [playButton, stepButton] = [await centreOf('.aik-play-button'), await centreOf('.aik-step-button')];

  const frames = [];
  let pointer = playButton;

  /** The page's clock moves only here, so the film is smooth however slow the screenshots are. */
  async function shoot(duration = TICK) {
    await page.clock.runFor(duration);
    // Workers decode in real time.
    await sleep(60);
    frames.push({ ...(await toPixels(await page.screenshot({ clip, omitBackground: true }))), duration });
  }
  async function glide(to, ticks) {
    const from = pointer;
    for (let tick = 1; tick <= ticks; tick++) {
      const share = ease(tick, 0, ticks);
      await page.mouse.move(mix(from.x, to.x, share), mix(from.y, to.y, share));
      await shoot();
    }
    pointer = to;
  }
  const click = () => page.mouse.click(pointer.x, pointer.y);

  await click();
  // Shoot in the middle of each frame's time, where rounding cannot repeat or skip one.
  await page.clock.runFor(TICK / 2);
  await glide(playButton, 36);
  await click();
  await shoot(400);

  await glide(onTrack(0.74), 22);
  await shoot(500);
  await glide(stepButton, 10);
  for (let step = 0; step < 3; step++) {
    await click();
    await shoot(280);
  }

  const handle = await centreOf('.aik-scrubber-handle');
  await glide({ ...handle, x: handle.x - 3 }, 12);
  await page.mouse.down();
  await glide(onTrack(0.95), 16);
  await glide(onTrack(0), 24);
  await page.mouse.up();
  await glide(playButton, 5);
  await shoot(300);
  return frames;
}

const server = await createServer({
  root: fileURLToPath(ROOT),
  cacheDir: 'node_modules/.vite/film',
  optimizeDeps: { entries: 'scripts/art/demo/index.html' },
  server: { hmr: false, watch: null },
});
const browser = await launchChromium(['--disable-lcd-text']);
try {
  await server.listen();
  const page = await browser.newPage();
  await page.clock.install({ time: 0 });
  await page.goto(`${server.resolvedUrls.local[0]}scripts/art/demo/index.html`);
  await page.addStyleTag({
    content: '* { transition: none !important }',
  });
  await page.locator('.aik-player[data-status=ready]').waitFor();
  await page.clock.pauseAt(3_600_000);

  const bytes = await encodeImage(await film(page), { format: 'gif', dither: 'none', palette: 'global' });
  await writeFile(new URL('docs/player.gif', ROOT), bytes);
  console.log(`docs/player.gif ${(bytes.length / 1024).toFixed(1)} KiB`);
} finally {
  await browser.close();
  await server.close();
}
