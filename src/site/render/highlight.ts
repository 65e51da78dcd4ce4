import type { BundledLanguage, HighlighterCore } from 'shiki';
import { escapeHtml } from './json-highlight.ts';

export type Highlight = (code: string, language: string) => string;

const LONGEST_HIGHLIGHTED = 20_000;
const MOST_LANGUAGES = 24;
let shared: Promise<HighlighterCore> | undefined;

/** Loads only the grammars that a catalog uses. The result is the inside of a `<code>` element. */
export async function createHighlight(wanted: Set<string>): Promise<Highlight> {
  const { bundledLanguages, createCssVariablesTheme, createHighlighterCore, createOnigurumaEngine } =
    await import('shiki');
  // The prefix is Astro's, so that guides and generated pages share one palette.
  shared ??= createHighlighterCore({
    themes: [createCssVariablesTheme({ name: 'page', variablePrefix: '--astro-code-' })],
    engine: createOnigurumaEngine(import('shiki/wasm')),
  });
  const highlighter = await shared;
  const languages = [...wanted]
    .filter((name): name is BundledLanguage => Object.hasOwn(bundledLanguages, name))
    .slice(0, MOST_LANGUAGES);
  await highlighter.loadLanguage(...languages.map((name) => bundledLanguages[name]));

  return (code, language) => {
    const lang = languages.find((name) => name === language);
    if (!lang || code.length > LONGEST_HIGHLIGHTED) return escapeHtml(code);
    // A time limit would make the output depend on the machine, so a length limit does its job.
    const lines = highlighter.codeToTokensBase(code, {
      lang,
      theme: 'page',
      tokenizeMaxLineLength: 1000,
      tokenizeTimeLimit: 0,
    });
    return lines
      .map((tokens) =>
        tokens
          .map(({ content, color }) =>
            !color || color.includes('foreground')
              ? escapeHtml(content)
              : `<span style="color:${color}">${escapeHtml(content)}</span>`,
          )
          .join(''),
      )
      .join('\n');
  };
}
