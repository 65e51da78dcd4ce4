import { type DefaultTreeAdapterMap, parseFragment, serialize } from 'parse5';

type Parent = DefaultTreeAdapterMap['parentNode'];

const POLICY =
  "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src data:; font-src 'self' data:; form-action 'none'";
/** The sandbox stops scripts, and the policy stops requests. These could still reach a host: a refresh, a preconnect, a navigation. */
const REMOVED = new Set([
  'script',
  'meta',
  'link',
  'base',
  'iframe',
  'frame',
  'object',
  'embed',
  'noscript',
  'template',
  'set',
  'animate',
]);
const MOST_TAGS = 2000;

function disarm(parent: Parent): void {
  parent.childNodes = parent.childNodes.filter((node) => !REMOVED.has(node.nodeName));
  for (const node of parent.childNodes) {
    if (!('attrs' in node)) continue;
    const kept = node.attrs.filter(
      ({ name, value }) =>
        !/^(on|target$|ping$|autofocus$|srcset$|poster$)/.test(name) && (name !== 'src' || value.startsWith('data:')),
    );
    node.attrs = kept.map((entry) =>
      entry.name === 'href' && !entry.value.startsWith('#') ? { ...entry, value: '#' } : entry,
    );
    disarm(node);
  }
}

/** The document for a sandboxed frame that shows example DOM. */
export function previewDocument(html: string, stylesheet: string | undefined): string {
  const fragment = parseFragment(
    html.split('<', MOST_TAGS + 1).length > MOST_TAGS ? 'This example is too large to preview.' : html,
  );
  disarm(fragment);
  const link = stylesheet ? `<link rel="stylesheet" href="${stylesheet}">` : '';
  // Links aim at a new window, which the sandbox forbids, so a click goes nowhere.
  const head = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><title>Preview</title><base target="_blank"><style>body{margin:16px;font:15px system-ui,sans-serif}</style>${link}`;
  return `<!doctype html><html lang="en"><head>${head}</head><body>${serialize(fragment)}</body></html>`;
}
