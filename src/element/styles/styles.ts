import buttons from '../../controls/styles/buttons.css?raw';
import footer from '../../controls/styles/footer.css?raw';
import forcedColors from '../../controls/styles/forced-colors.css?raw';
import oldBrowsers from '../../controls/styles/old-browsers.css?raw';
import oneButton from '../../controls/styles/one-button.css?raw';
import theme from '../../controls/styles/theme.css?raw';
import overlay from './overlay.css?raw';

/** The element's CSS, with that of its lazy parts. The order is that of `styles.css`. */
export function stylesWith(additions: string[]): string {
  return [theme, buttons, footer, ...additions, oneButton, oldBrowsers, forcedColors, overlay].join('');
}
