const CJK_RUN = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/gu;

/** Chinese and Japanese have no spaces. Taking each character as a word, in index and query alike, finds any part of a text. */
export function segmentCjk(text: string): string {
  return /[^\t-~]/.test(text) ? text.replace(CJK_RUN, ' $& ') : text;
}

export function queryWords(query: string): string[] {
  return (
    query
      .replace(/([a-z\d])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}
