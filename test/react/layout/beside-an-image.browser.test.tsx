// Each case puts the view and an <img> in the same surroundings, and asserts that they take the same place.
import { createPortal } from 'react-dom';
import { renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AnimatedImageView } from '../../../src/index.ts';
import { engine } from '../../support/browser.ts';
import { hasIntrinsicSize, isOldest } from '../../support/features.ts';
import { addFrame, addStyle, addTailwind, mount, serveColour, sizeOf } from '../../support/render.tsx';
import { serve } from '../../support/served.ts';
import { animationFrames, untilStatus, wait } from '../../support/view.ts';

const FILE = { width: 600, height: 200 };
const NONE = {};
const SQUARE = { width: 40, height: 40 };
const PROPS = [NONE, SQUARE, { width: 60, height: 20 }, FILE, { width: 120 }, { height: 50 }, { width: '50%' }];

const text = <p style={{ height: 160, width: 100, margin: 0 }} />;
const within = (style, sibling) => (picture) => (
  <div style={{ width: 320, ...style }}>
    {picture}
    {sibling}
  </div>
);
const cell = (style) => (picture) => (
  <table style={{ width: 320, ...style }}>
    <tbody>
      <tr>
        <td>{picture}</td>
        <td>{text}</td>
      </tr>
    </tbody>
  </table>
);
const PARENTS = {
  'a block': within({}),
  'a line of text': within({}, 'gypsy'),
  'a float': (picture) => within({ display: 'flow-root' })(<div style={{ float: 'left' }}>{picture}</div>),
  'a flex row': within({ display: 'flex' }, text),
  'a centred flex row': within({ display: 'flex', alignItems: 'center' }, text),
  'a flex column': within({ display: 'flex', flexDirection: 'column' }, text),
  'a short flex column': within({ display: 'flex', flexDirection: 'column', height: 180 }, text),
  'a grid': within({ display: 'grid', gridTemplateColumns: '1fr 1fr' }, text),
  'a grid of fixed tracks': within({ display: 'grid', gridTemplate: '90px / 150px' }),
  'a table': cell({}),
  'a fixed table': cell({ tableLayout: 'fixed' }),
  'a positioned box': within({ position: 'relative', height: 150 }),
};

const RULES = [
  '',
  '.picture { max-width: 100% }',
  '.picture { max-width: 100%; height: auto }',
  'img, video { max-width: 100%; height: auto }',
  '.picture { width: 100% }',
  '.picture { width: auto; height: 32px }',
  '.picture { width: auto; height: auto; max-width: 90px; max-height: 70px }',
  '.picture { box-sizing: border-box; padding: 8px; border: 1px solid }',
  '.picture { box-sizing: border-box; padding: 8px; height: auto }',
  '.picture { aspect-ratio: 2; height: auto }',
  '.picture { position: absolute; inset: 0 }',
  '.picture { position: absolute; inset: 0; width: 100%; height: 100%; object-fit: cover }',
  '.pair img { display: block; width: 80px; margin: 10px auto }',
];

// At half the density, the buffer is not the natural size, as it is not once it has shrunk.
const FILE_URL = serveColour('red', { width: 300, height: 100 }).then(({ url }) => url);

function placeOf(pair) {
  const [outer, box] = [pair, pair.querySelector('.picture')].map((element) => element.getBoundingClientRect());
  return [box.x - outer.x, box.y - outer.y, box.width, box.height];
}

/** WebKit does not stretch the view to its row's height once `max-width` has narrowed it. */
const isKnownToDiffer = (name, [, , ourWidth], [, , width, height]) =>
  engine === 'webkit' && name === 'a flex row' && height === 160 && Math.abs(ourWidth - width) < 1;

/** Renders each case twice. Gives the function that lists those where the two differ by a pixel or more. */
function mountPairs(src, cases, wrap = (content) => content, root = document) {
  const copy = (Tag, { parent, props, heldUrl }, key) => (
    <div key={key} className="pair" style={{ position: 'absolute', top: 0, left: 0 }}>
      {parent(
        <Tag
          srcSet={`${(Tag !== 'img' && heldUrl) || src} 0.5x`}
          alt=""
          {...props}
          className={`picture ${props.className ?? ''}`}
        />,
      )}
    </div>
  );
  const View = (props) => <AnimatedImageView autoPlay={false} {...props} />;
  mount(wrap(cases.map((each, index) => [copy(View, each, `${index}a`), copy('img', each, `${index}b`)])));
  const pairs = [...root.querySelectorAll('.pair')];
  return {
    async loaded() {
      await wait(() => expect(root.querySelectorAll('canvas[data-status=ready]').length).toBe(cases.length));
      await wait(() => expect([...root.querySelectorAll('img')].every((image) => image.complete)).toBe(true));
    },
    differences: () =>
      cases.flatMap(({ name, props }, index) => {
        const [ours, theirs] = [placeOf(pairs[2 * index]), placeOf(pairs[2 * index + 1])];
        const agrees = ours.every((length, side) => Math.abs(length - theirs[side]) < 1);
        const show = (place) => place.map(Math.round).join(' ');
        return agrees || isKnownToDiffer(name, ours, theirs)
          ? []
          : `${name}, ${JSON.stringify(props)}: ${show(ours)}, not ${show(theirs)}`;
      }),
  };
}

const casesWith = (list) =>
  Object.entries(PARENTS).flatMap(([name, parent]) => list.map((props) => ({ name, parent, props })));

async function expectAgreement(cases, ...rest) {
  const { loaded, differences } = mountPairs(await FILE_URL, cases, ...rest);
  await loaded();
  await animationFrames(3);
  expect(differences()).toEqual([]);
}

test.each(RULES)('the view agrees with <img> in every parent, under "%s"', async (css) => {
  addStyle(css);
  await expectAgreement(casesWith(PROPS));
});

test.each([
  '',
  'w-full',
  'size-10 rounded-full',
  'max-w-40',
  'h-8 w-auto',
  'aspect-square w-24',
  'max-w-none',
  'hidden',
])('the view agrees with <img> under Tailwind, with the classes "%s"', async (className) => {
  await addTailwind(className);
  await expectAgreement(casesWith(PROPS.map((props) => ({ ...props, className }))));
});

test.each(['', 'img { max-width: 100%; height: auto }'])(
  'with its size given, it takes its final place before the file arrives, under "%s"',
  async (css) => {
    addStyle(css);
    const file = await serveColour('red', { ...FILE, holdAt: 0 });
    onTestFinished(file.release);
    const cases = casesWith([{ width: 60, height: 20 }, FILE]).map((each) => ({ ...each, heldUrl: file.url }));
    const { differences } = mountPairs(await FILE_URL, cases);
    await wait(() => expect([...document.images].every((image) => image.naturalWidth > 0)).toBe(true));
    await animationFrames(2);
    expect(differences()).toEqual([]);
  },
);

describe("the page's rules for img", () => {
  const FITS = 'img { max-width: 100%; height: auto }';
  const cases = [{ name: 'a block', parent: PARENTS['a block'], props: FILE }];

  test('count when their stylesheet comes later', async () => {
    const { loaded, differences } = mountPairs(await FILE_URL, cases);
    await loaded();
    addStyle(FITS);
    await wait(() => expect(differences()).toEqual([]));
    expect(sizeOf(document.querySelector('canvas'))[0]).toBe(320);
  });

  test.each(['', 'm-1'])("get past Tailwind's reset, and give way to the class '%s'", async (className) => {
    await addTailwind(className);
    addStyle('@layer components { .pair img { margin: 20px auto; display: inline } }');
    await expectAgreement(casesWith([{ ...SQUARE, className }]));
  });

  test("go by the view's classes", async () => {
    addStyle('img.picture { width: 50px } img:not([class]) { height: 9px } .picture * { max-width: 5px }');
    await expectAgreement(cases);
  });

  test('count in a shadow root', async () => {
    const host = document.body.appendChild(document.createElement('div'));
    onTestFinished(() => host.remove());
    const root = host.attachShadow({ mode: 'open' });
    addStyle(`@layer theirs { ${FITS} .picture { height: 30px } }`, root);
    await expectAgreement(casesWith([FILE]), (content) => createPortal(content, root), root);
  });

  test("follow a frame's media queries", async () => {
    const frame = await addFrame(`<style>@media (max-width: 400px) { ${FITS} }</style>`, 'width: 700px');
    const { body } = frame.contentDocument;
    const { loaded, differences } = mountPairs(await FILE_URL, cases, (content) => createPortal(content, body), body);
    await loaded();
    expect(sizeOf(body.querySelector('canvas'))[0]).toBe(600);
    frame.style.width = '375px';
    await wait(() => expect([sizeOf(body.querySelector('canvas'))[0], differences()]).toEqual([320, []]));
  });

  test('leave nothing inside the canvas', async () => {
    await expectAgreement(cases);
    expect(document.querySelector('canvas').childNodes.length).toBe(0);
  });
});

describe('under a policy that forbids inline styles', () => {
  const CSS = '@layer theirs { .wide { width: 90px } .row { display: flex; height: 160px } }';
  const link = async (where) => `<link rel="stylesheet" href="${(await serve(CSS, { type: 'text/css' }))[where]}">`;

  /** The sizes of a view in a flex row and of one with a class, and the number of violations. */
  async function layOut(head) {
    const policy = `<meta http-equiv="Content-Security-Policy" content="style-src * 'nonce-a'">`;
    const { contentDocument } = await addFrame(policy + head);
    let violations = 0;
    contentDocument.addEventListener('securitypolicyviolation', ({ violatedDirective }) => {
      if (violatedDirective === 'style-src-elem') violations++;
    });
    const props = { src: await FILE_URL, alt: '', width: 60, height: 40 };
    const views = (
      <>
        <div className="row">
          <AnimatedImageView {...props} />
        </div>
        <AnimatedImageView {...props} className="wide" />
      </>
    );
    mount(createPortal(views, contentDocument.body));
    await wait(() => expect(contentDocument.querySelectorAll('[data-status=ready]').length).toBe(2));
    await animationFrames(2);
    return [...[...contentDocument.querySelectorAll('canvas')].map(sizeOf), violations];
  }

  test.each([
    // The oldest browsers cannot adopt a sheet.
    ...(isOldest ? [] : [['a linked stylesheet', () => link('url')]]),
    ['a style with a nonce', () => `<style nonce="a">${CSS}</style>`],
  ])('after %s, the view lays out as ever, with no violation', async (_, head) => {
    expect(await layOut(await head())).toEqual([[60, 40], [90, 40], 0]);
  });

  test('the view keeps its size when the linked stylesheet goes', async () => {
    const { contentDocument } = await addFrame(await link('url'));
    mount(createPortal(<AnimatedImageView src={await FILE_URL} alt="" {...SQUARE} />, contentDocument.body));
    const canvas = await untilStatus(contentDocument, 'ready');
    contentDocument.querySelector('link').remove();
    expect(sizeOf(canvas)).toEqual([40, 40]);
  });

  test("after another origin's stylesheet, the view still has a size, and a class still wins", async () => {
    const [inRow, withClass] = await layOut(await link('foreignUrl'));
    expect([inRow[0] >= 60, withClass[0]]).toEqual([true, hasIntrinsicSize ? 90 : 60]);
  });
});

test.each([
  [{ src: 'a.gif', width: 80, height: 40 }, [80, 40]],
  [{ src: { src: 'a.gif', width: 90, height: 30 } }, [90, 30]],
  [{ src: { src: 'a.gif', width: 90, height: 30 }, width: 45 }, [45, 15]],
  [{ src: 'a.gif' }, [0, 0]],
])('server markup for %o has its size with no script and no stylesheet', async (props, size) => {
  const { body } = (await addFrame()).contentDocument;
  body.innerHTML = renderToString(<AnimatedImageView alt="" {...props} />);
  expect(sizeOf(body.firstChild)).toEqual(size);
});
