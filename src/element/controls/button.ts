import { describeIcon, type IconButtonMarkup } from '../../controls/icons.ts';
import { h, type Markup } from '../markup/render.ts';

export function iconButton({ attributes, icon }: IconButtonMarkup, onClick: (event: Event) => void): Markup {
  const { svg, path } = describeIcon(icon);
  return h('button', { ...attributes, onClick }, h('svg', svg, h('path', path)));
}
