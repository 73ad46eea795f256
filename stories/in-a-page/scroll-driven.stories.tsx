import type { Meta, StoryObj } from '@storybook/react-vite';
import { video } from 'animated-image-kit/video';
import bloom from '../art/bloom.gif';
import bloomVideo from '../art/bloom.webm';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { ScrollDriven } from './scroll-driven.tsx';
import source from './scroll-driven.tsx?raw';

export default { title: 'In a page/Scroll-driven', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Scroll-driven',
  render: () => (
    <Page
      title="Scroll-driven"
      lead={
        <>
          The <code>frame</code> prop follows the scroll position, forward and back.
        </>
      }
    >
      <ScrollDriven src={bloom} frameCount={60} />
    </Page>
  ),
};

export const Video: StoryObj = {
  name: 'Scroll-driven video',
  render: () => (
    <Page
      title="Scroll-driven video"
      lead={
        <>
          The same view, with <code>{"src={video('bloom.webm')}"}</code>. It has three times the frames, and each seek
          is exact.
        </>
      }
    >
      <ScrollDriven src={video(bloomVideo)} frameCount={180} />
    </Page>
  ),
};
