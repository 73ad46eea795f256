import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { MemoryBudget } from './memory-budget.tsx';
import source from './memory-budget.tsx?raw';

export default { title: 'In a page/Memory budget', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Memory budget',
  render: () => (
    <Page
      wide
      title="One memory budget"
      lead="All animations on the page share it. With room they keep their loops whole, and without it they decode as they go."
    >
      <MemoryBudget />
    </Page>
  ),
};
