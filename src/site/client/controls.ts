import { highlightJson } from '../render/json-highlight.ts';
import { element, onClick } from './dom.ts';

async function copy(text: string): Promise<void> {
  if (window.isSecureContext) return navigator.clipboard.writeText(text);
  // A site served over plain HTTP has no clipboard API.
  const area = document.body.appendChild(element('textarea', { value: text }));
  area.select();
  document.execCommand('copy');
  area.remove();
}

async function textFor(button: HTMLElement): Promise<string> {
  if (!button.dataset.copy)
    return button.closest('[data-copy-scope]')?.querySelector(':not([hidden]) > pre')?.textContent ?? '';
  const response = await fetch(button.dataset.copy);
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

function selectTab(tab: HTMLElement): void {
  for (const other of tab.parentElement?.children ?? []) {
    const panel = document.getElementById(other.getAttribute('aria-controls') ?? '');
    other.setAttribute('aria-selected', String(other === tab));
    (other as HTMLElement).tabIndex = other === tab ? 0 : -1;
    if (panel) panel.hidden = other !== tab;
    const plain = other === tab ? panel?.querySelector('code[data-json]') : undefined;
    if (plain) plain.innerHTML = highlightJson(plain.textContent ?? '');
  }
}

function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
  localStorage.setItem('skillbook-theme', dataset.theme);
}

export function setUpControls(): void {
  onClick('[data-copy]', (button) => {
    const label = (button.dataset.label ??= button.textContent ?? '');
    const show = (text: string): void => {
      button.textContent = text;
      setTimeout(() => (button.textContent = label), 1500);
    };
    textFor(button)
      .then(copy)
      .then(
        () => show('Copied'),
        () => show('Could not copy'),
      );
  });
  onClick('[role=tab]', selectTab);
  onClick('[data-toggle-theme]', toggleTheme);
  document.addEventListener('keydown', (event) => {
    const tab = (event.target as Element).closest<HTMLElement>('[role=tab]');
    const tabs = [...(tab?.parentElement?.children ?? [])] as HTMLElement[];
    const at = tab ? tabs.indexOf(tab) : 0;
    const index = { ArrowRight: (at + 1) % tabs.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const next = index === undefined ? undefined : tabs.at(index);
    if (!next) return;
    event.preventDefault();
    next.focus();
    selectTab(next);
  });
}
