export const base = document.documentElement.dataset.base ?? '/';

/** Text is only ever added as text, so nothing from a definition can become markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function onClick<T extends HTMLElement>(selector: string, handle: (target: T) => void): void {
  document.addEventListener('click', ({ target }) => {
    const match = (target as Element).closest<T>(selector);
    if (match) handle(match);
  });
}
