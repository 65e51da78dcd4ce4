/**
 * Use this for any attribute that can start with users' text. Astro 5 leaves a string unescaped, quotes included,
 * when it parses as an http URL and holds an `&`. It escapes everything that is not a string.
 */
export function attribute(text: string): string {
  return { toString: () => text } as string;
}
