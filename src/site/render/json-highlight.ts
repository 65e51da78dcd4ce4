const TOKEN = /("(?:[^"\\]|\\.)*")(:)?|\b(?:true|false|null)\b|-?\d[\d.eE+-]*/g;

export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Colours what JSON.stringify wrote. Every page has some, and a full grammar would take most of the build's time. */
export function highlightJson(json: string): string {
  return escapeHtml(json).replace(TOKEN, (token, text?: string, colon?: string) =>
    colon ? `<span class="k">${text}</span>:` : `<span class="${text ? 's' : 'n'}">${token}</span>`,
  );
}
