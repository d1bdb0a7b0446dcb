import { renderToString } from 'preact-render-to-string';
import type { Mail } from './mailer.js';

// Mail clients drop stylesheets, so these go inline.
const STYLES = {
  body: 'margin:0;padding:24px;background:#f5f4fa;color:#1c1a2e;font:16px/1.5 system-ui,sans-serif',
  sheet: 'max-width:480px;margin:0 auto;padding:8px 28px 16px;background:#fff;border-radius:14px',
  button:
    'display:inline-block;padding:10px 22px;background:#5546d8;color:#fff;border-radius:8px;font-weight:600;text-decoration:none',
  small: 'color:#5d5a72;font-size:13px;overflow-wrap:anywhere',
};

export function mailText({ paragraphs, action, smallPrint }: Mail): string {
  return `${[...paragraphs, action && `${action.label}:\n${action.url}`, smallPrint].filter(Boolean).join('\n\n')}\n`;
}

export function mailHtml({ subject, paragraphs, action, smallPrint }: Mail): string {
  const html = renderToString(
    <html lang="en">
      <body style={STYLES.body}>
        <div style={STYLES.sheet}>
          <h1 style="font-size:20px">{subject}</h1>
          {paragraphs.map((paragraph) => (
            <p key={paragraph}>{paragraph}</p>
          ))}
          {action && (
            <>
              <p>
                <a href={action.url} style={STYLES.button}>
                  {action.label}
                </a>
              </p>
              <p style={STYLES.small}>Or open {action.url}</p>
            </>
          )}
          {smallPrint && <p style={STYLES.small}>{smallPrint}</p>}
        </div>
      </body>
    </html>,
  );
  return `<!doctype html>${html}`;
}
