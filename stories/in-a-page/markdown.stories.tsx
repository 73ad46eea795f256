import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { Post } from './markdown.tsx';
import source from './markdown.tsx?raw';

export default { title: 'In a page/Markdown', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Markdown',
  render: () => (
    <Page
      title="Markdown"
      lead={
        <>
          With <code>inline</code>, one line turns every image of a react-markdown or MDX page into a player.
        </>
      }
    >
      <Post />
    </Page>
  ),
};
