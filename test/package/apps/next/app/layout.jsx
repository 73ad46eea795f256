import 'animated-image-kit/styles.css';

export const metadata = { icons: '/stripes.gif' };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
