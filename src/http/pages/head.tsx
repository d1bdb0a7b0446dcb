import type { ComponentChildren, VNode } from 'preact';
import { usePath } from './send-page.js';

interface HeadProps {
  title: string;
  /** Besides usher.css, by their names in public/. */
  stylesheets?: (string | false | undefined)[];
  children?: ComponentChildren;
}

export function Head({ title, stylesheets = [], children }: HeadProps): VNode {
  const assets = usePath('/assets');

  return (
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta name="robots" content="noindex, nofollow" />
      <title>{`${title} · Usher`}</title>
      <link rel="icon" href={`${assets}/icon.svg`} />
      {['usher.css', ...stylesheets].map(
        (name) => name && <link key={name} rel="stylesheet" href={`${assets}/${name}`} />,
      )}
      {children}
    </head>
  );
}
