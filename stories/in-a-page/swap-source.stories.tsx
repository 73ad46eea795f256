import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { SwapSource } from './swap-source.tsx';
import source from './swap-source.tsx?raw';

export default { title: 'In a page/Swap the source', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Swap the source',
  render: () => (
    <Page
      title="Swap the source"
      lead={
        <>
          Changing <code>src</code> keeps the last picture until the next is ready, so nothing flickers.
        </>
      }
    >
      <SwapSource />
    </Page>
  ),
};
