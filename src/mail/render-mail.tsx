import { renderToString } from 'preact-render-to-string';
import type { Mail } from './mailer.js';

// Mail clients drop stylesheets, so these go inline. Some drop the body too, so the canvas repeats its colour.
const STYLES = {
  canvas:
    'padding:32px 16px;background:#f5f5fa;color:#1c1b2e;font:16px/1.5 system-ui,Segoe UI,Arial,sans-serif',
  sheet:
    'max-width:460px;margin:0 auto;padding:28px;background:#fff;border:1px solid #e1e1ec;border-radius:16px;overflow-wrap:anywhere',
  brand: 'margin:0;color:#5548d9;font-size:14px;font-weight:700',
  heading: 'margin:8px 0 16px;font-size:22px;line-height:1.25',
  button:
    'display:inline-block;padding:11px 22px;background:#5548d9;color:#fff;border-radius:10px;font-weight:600;text-decoration:none',
  foot: 'padding-top:4px;border-top:1px solid #e1e1ec;color:#5c5b72;font-size:13px',
  footLine: 'margin:12px 0 0',
};

export function mailText({ paragraphs, action, smallPrint }: Mail): string {
  return `${[...paragraphs, action && `${action.label}:\n${action.url}`, smallPrint].filter(Boolean).join('\n\n')}\n`;
}

export function mailHtml({ subject, paragraphs, action, smallPrint }: Mail): string {
  const html = renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{subject}</title>
      </head>
      <body style="margin:0;background:#f5f5fa">
        <div style={STYLES.canvas}>
          <div style={STYLES.sheet}>
            <p style={STYLES.brand}>Usher</p>
            <h1 style={STYLES.heading}>{subject}</h1>
            {paragraphs.map((paragraph) => (
              <p key={paragraph}>{paragraph}</p>
            ))}
            {action && (
              <p style="margin:24px 0">
                <a href={action.url} style={STYLES.button}>
                  {action.label}
                </a>
              </p>
            )}
            <div style={STYLES.foot}>
              {smallPrint && <p style={STYLES.footLine}>{smallPrint}</p>}
              {action && (
                <p style={STYLES.footLine}>
                  If the button does not work, open <span style="word-break:break-all">{action.url}</span>
                </p>
              )}
            </div>
          </div>
        </div>
      </body>
    </html>,
  );
  return `<!doctype html>${html}`;
}
