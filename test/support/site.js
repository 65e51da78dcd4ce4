import { parse } from 'parse5';
import { afterAll } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';

let browser;
afterAll(async () => (await browser)?.close());

/** Opens a page. `problems` gathers script errors, dialogs and any request that tries to leave the site, which is stopped. */
export async function openPage(url, options = {}) {
  const context = await (
    await (browser ??= launchBrowser())
  ).newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  const page = await context.newPage();
  const [problems, requests] = [[], []];
  await context.route('**', (route) => {
    const target = route.request().url();
    requests.push(target);
    if (new URL(target).origin === new URL(url).origin) return route.continue();
    problems.push(`request to ${target}`);
    return route.abort();
  });
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  await page.goto(url);
  return {
    page,
    problems,
    requests,
    text: (selector = 'main') => page.locator(selector).first().innerText(),
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    async search(query) {
      // After a reload in dev, the text is there before the script that listens for keys.
      await page.waitForFunction(() => document.readyState === 'complete');
      await page.keyboard.press('/');
      await page.keyboard.insertText(query);
      await page.locator('#search [role=status]', { hasText: 'result' }).waitFor();
      return page.locator('#search a strong').allInnerTexts();
    },
  };
}

function elementsOf(node) {
  return (node.childNodes ?? []).flatMap((child) =>
    child.attrs ? [Object.fromEntries(child.attrs.map(({ name, value }) => [name, value])), ...elementsOf(child)] : [],
  );
}

/** Internal links, anchors included, that lead nowhere. */
export function brokenLinks(work, folder, base = '/') {
  const files = new Set(work.files(folder));
  const pages = new Map(
    [...files]
      .filter((file) => file.endsWith('.html'))
      .map((file) => [file, elementsOf(parse(work.read(`${folder}/${file}`)))]),
  );
  return [...pages].flatMap(([file, elements]) =>
    elements
      .flatMap(({ href, src }) => href ?? src ?? [])
      .flatMap((link) => {
        const { origin, pathname, hash } = new URL(link, `http://site${base}${file}`);
        if (origin !== 'http://site') return [];
        const target = decodeURIComponent(pathname.slice(base.length)).replace(/(^|\/)$/, '$1index.html');
        const found =
          pathname.startsWith(base) &&
          files.has(target) &&
          (!hash || pages.get(target)?.some(({ id }) => id === decodeURIComponent(hash.slice(1))));
        return found ? [] : `${file} -> ${link}`;
      }),
  );
}
