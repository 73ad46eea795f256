import type { Meta, StoryObj } from '@storybook/react-vite';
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
      <ScrollDriven />
    </Page>
  ),
};
