import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { ChatFeed } from './chat-feed.tsx';
import source from './chat-feed.tsx?raw';

export default { title: 'In a page/Chat feed', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Chat feed',
  render: () => (
    <Page
      title="Chat feed"
      lead="Only what is on screen plays. Stickers are real images, and reactions play while you point at their message."
    >
      <ChatFeed />
    </Page>
  ),
};
