import type { Meta, StoryObj } from '@storybook/react-vite';
import { AnimatedImageView } from 'animated-image-kit';
import balloons from '../art/balloons.gif';
import bounce from '../art/bounce.gif';
import jellyfish from '../art/jellyfish.png';
import lighthouse from '../art/lighthouse.webp';
import train from '../art/night-train.gif';
import { Page } from '../shared/page.tsx';

const NAMES = {
  [lighthouse]: 'lighthouse.webp',
  [train]: 'night-train.gif',
  [balloons]: 'balloons.gif',
  [bounce]: 'bounce.gif',
  [jellyfish]: 'jellyfish.png',
};

export default {
  title: 'Play/View',
  component: AnimatedImageView,
  decorators: (Story) => (
    <Page title="In place of an img" lead="One canvas that lays out as an image does. Try its props under Controls.">
      <div className="card checkerboard" style={{ display: 'flex', justifyContent: 'center', alignItems: 'start' }}>
        <Story />
      </div>
    </Page>
  ),
  parameters: { docs: { source: { excludeDecorators: true } }, jsx: { displayName: () => 'AnimatedImageView' } },
  argTypes: {
    src: { control: { type: 'select', labels: NAMES }, options: Object.keys(NAMES) },
    playbackRate: { control: { type: 'range', min: 0.25, max: 4, step: 0.25 } },
    direction: { control: 'inline-radio', options: ['normal', 'reverse', 'alternate', 'alternate-reverse'] },
    loopCount: { control: { type: 'number', min: 0 } },
    scale: { control: { type: 'range', min: 0.5, max: 3, step: 0.5 } },
    playing: { control: 'boolean' },
    frame: { control: { type: 'number', min: 0 } },
    width: { control: { type: 'number', min: 1 } },
    pauseWhen: { control: 'inline-check', options: ['offscreen', 'hidden', 'blurred', 'scrolling'] },
    style: { table: { disable: true } },
  },
} satisfies Meta<typeof AnimatedImageView>;

export const View: StoryObj<typeof AnimatedImageView> = {
  args: {
    src: lighthouse,
    alt: 'A lighthouse sweeps its beam over the sea',
    playbackRate: 1,
    direction: 'normal',
    loopCount: 0,
    scale: 1,
    playOnHover: false,
    skipFrames: true,
    pauseWhen: ['offscreen', 'hidden'],
    style: { maxWidth: '100%', height: 'auto' },
  },
};
