import type { Meta, StoryObj } from '@storybook/react-vite';
import 'animated-image-kit/element';
import heart from '../art/heart.gif';
import train from '../art/night-train.gif';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import source from './element.html?raw';

export default { title: 'In a page/Plain HTML', parameters: showSource(source, 'html') } satisfies Meta;

const markup = source.replace('night-train.gif', train).replace('heart.gif', heart);

export const Story: StoryObj = {
  name: 'Plain HTML',
  render: () => (
    <Page
      title="Plain HTML"
      lead={
        <>
          One script and <code>&lt;animated-image&gt;</code> give any page&apos;s images controls, with no React.
        </>
      }
    >
      <div dangerouslySetInnerHTML={{ __html: markup }} />
    </Page>
  ),
};
