import { agentView } from '../../check/agent-view.ts';
import { isCallable } from '../../model/identity.ts';
import type { ReportItem } from '../../model/report.ts';
import { componentJson } from '../../report/exports/index.ts';
import { PROVIDERS, providerWarnings } from '../../report/exports/providers.ts';

export interface View {
  label: string;
  text: string;
  isJson: boolean;
  warnings: string[];
}

function viewOf(label: string, value: unknown, warnings: string[] = []): View {
  return {
    label,
    text: typeof value === 'string' ? value : JSON.stringify(value, null, 2),
    isJson: typeof value !== 'string',
    warnings,
  };
}

/** The agent view as written, then in each other shape that it can be handed over in. */
export function agentViews(item: ReportItem): View[] {
  if (item.component) return [viewOf('Text', agentView(item)), viewOf('JSON', componentJson(item))];
  const providers = isCallable(item) ? Object.values(PROVIDERS) : [];
  return [
    viewOf('Definition', agentView(item)),
    ...providers.map((provider) => viewOf(provider.label, provider.definition(item), providerWarnings(provider, item))),
  ];
}
