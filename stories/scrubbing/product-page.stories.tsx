import type { Meta, StoryObj } from '@storybook/react-vite';
import { showSource } from '../shared/show-source.ts';
import { ProductPage } from './product-page.tsx';
import source from './product-page.tsx?raw';

export default { title: 'Scrubbing/Product page', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Product page',
  render: () => (
    <main>
      <h1 className="visually-hidden">Product page</h1>
      <ProductPage />
    </main>
  ),
};
