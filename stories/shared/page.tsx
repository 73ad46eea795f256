import type { ReactNode } from 'react';

interface PageProps {
  title: string;
  /** One or two sentences on what the story shows. */
  lead: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** The frame round every story. */
export function Page({ title, lead, wide, children }: PageProps) {
  return (
    <main className={wide ? 'page page-wide' : 'page'}>
      <header>
        <h1>{title}</h1>
        <p>{lead}</p>
      </header>
      {children}
    </main>
  );
}
