import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import sharp from 'sharp';
import { alternate } from './figures.js';
import { printWaits } from './first-picture.js';
import { throttle } from './lab.js';

/** No picture is this colour, so any other pixel is part of one. */
const GROUND = [255, 0, 255];

/** A page from a server, at 100 ms and 10 Mbit/s, until the screen shows the picture. */
export async function benchServerRendered({ lab, kit, codec, files, runs }) {
  const image = await codec.openImage(await readFile(files[0]));
  const poster = lab.urlOf('poster.jpg', await codec.encodeImage(await image.frame(0), { format: 'jpeg' }));
  const common = { src: lab.urlOf(files[0]), alt: '', width: image.width, height: image.height };
  const serve = (name, markup, script) => {
    const html = `<!doctype html><body style="margin:0;background:rgb(${GROUND})"><main>${markup}</main>
      <script type="module">${script}</script>`;
    return lab.urlOf(`${name}.html`, Buffer.from(html));
  };
  const pageOf = (name, type, props) => {
    const script = `import { hydrate } from '/hydrate.js'; hydrate(${type === 'img'}, ${JSON.stringify(props)});`;
    return serve(name, renderToString(createElement(type, props)), script);
  };
  const wrapped = renderToString(createElement('animated-image', {}, createElement('img', common)));
  const pages = {
    ours: pageOf('plain', kit.AnimatedImageView, common),
    'ours, priority': pageOf('priority', kit.AnimatedImageView, { ...common, priority: true }),
    'ours, poster': pageOf('poster', kit.AnimatedImageView, { ...common, poster }),
    '<animated-image>': serve('element', wrapped, "import '/element.js';"),
    '<img>': pageOf('img', 'img', common),
  };
  const measure = (name) => lab.withPage((_, page) => timePage(page, pages[name], image));
  printWaits('A server-rendered page at 100 ms and 10 Mbit/s', await alternate(Object.keys(pages), runs, measure));
}

async function timePage(page, url, size) {
  await page.setViewportSize({ width: size.width, height: size.height });
  const session = await throttle(page, { latency: 100, megabits: 10 });
  const frames = [];
  session.on('Page.screencastFrame', ({ sessionId, ...frame }) => {
    frames.push(frame);
    session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  });
  await session.send('Page.startScreencast', { format: 'png', maxWidth: 64 });
  await sleep(500);
  const start = Date.now();
  await session.send('Page.navigate', { url });
  await sleep(2000);
  for (const { data, metadata } of frames) {
    if (await showsPicture(Buffer.from(data, 'base64'))) return { time: metadata.timestamp * 1000 - start };
  }
  throw new Error(`${url} showed no picture within two seconds.`);
}

/** The page before is white, and this one starts in the ground's colour. A picture must fill half of it. */
async function showsPicture(png) {
  const data = await sharp(png).removeAlpha().raw().toBuffer();
  let [ground, white] = [0, 0];
  for (let at = 0; at < data.length; at += 3) {
    if (GROUND.every((value, channel) => data[at + channel] === value)) ground++;
    if (data[at] + data[at + 1] + data[at + 2] === 3 * 255) white++;
  }
  return white < data.length / 3 && ground < data.length / 3 / 2;
}
