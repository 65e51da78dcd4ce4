import type { Config } from '../../model/config.ts';
import { InputError, messageOf } from '../../model/diagnostic.ts';
import { digest, isCallable } from '../../model/identity.ts';
import type { Item } from '../../model/item.ts';
import { asArray, asObject, asText } from '../../model/json.ts';
import { groupBy } from '../../model/lists.ts';
import type { ScenarioResult } from '../../model/report.ts';
import { clip } from '../../model/wording.ts';
import { normaliseSchema } from '../../read/schema/normalise.ts';

type Endpoint = NonNullable<Config['model']>;

const TIMEOUT_MS = 60_000;

/** Names that the API accepts and that differ from each other, kept as they are wherever possible. */
function byWireName(items: Item[]): Map<string, Item> {
  const groups = groupBy(items, ({ name }) => name.replace(/[^\w-]/g, '_').slice(0, 64));
  return new Map(
    [...groups].flatMap(([name, group]) =>
      group.map((item): [string, Item] => [
        group.length > 1 ? `${name.slice(0, 57)}_${digest(item.id, 6)}` : name,
        item,
      ]),
    ),
  );
}

async function complete({ url, name, apiKeyEnv }: Endpoint, request: string, tools: unknown[]): Promise<unknown> {
  const key = apiKeyEnv && process.env[apiKeyEnv];
  if (apiKeyEnv && !key)
    throw new InputError(
      `The environment variable ${apiKeyEnv} is not set.`,
      'Set it to the API key of the model endpoint.',
    );
  const hint = 'Check model.url, model.name and model.apiKeyEnv in the config.';
  try {
    const response = await fetch(url.replace(/\/*(chat\/completions\/?)?$/, '/chat/completions'), {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(key ? { authorization: `Bearer ${key}` } : {}) },
      body: JSON.stringify({ model: name, messages: [{ role: 'user', content: request }], tools }),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (!response.ok) throw new Error(`it answered ${response.status}: ${await response.text()}`);
    const [choice] = asArray(asObject(await response.json()).choices);
    if (!choice) throw new Error('its answer has no choices');
    return asObject(choice).message;
  } catch (error) {
    const cause = messageOf((error as Error).cause ?? error);
    throw new InputError(
      `The model endpoint failed: ${clip(key ? cause.replaceAll(key, '[redacted]') : cause, 300)}`,
      hint,
    );
  }
}

/** Offers every skill and flow to the model, and records its first pick for each request. No tool is run. */
export async function runAgainstModel(
  scenarios: ScenarioResult[],
  items: Item[],
  endpoint: Endpoint,
): Promise<ScenarioResult[]> {
  const offered = byWireName(items.filter((item) => isCallable(item) || item.kind === 'agent-skill'));
  const tools = [...offered].map(([name, { description, inputSchema }]) => ({
    type: 'function',
    function: {
      name,
      description,
      parameters: { type: 'object', properties: {}, ...normaliseSchema(inputSchema ?? {}) },
    },
  }));
  const results: ScenarioResult[] = [];
  for (const scenario of scenarios) {
    const [call] = asArray(asObject(await complete(endpoint, scenario.request, tools)).tool_calls);
    const picked = offered.get(asText(asObject(asObject(call).function).name) ?? '')?.id ?? null;
    results.push({ ...scenario, model: { picked, passed: picked === scenario.expectedSkill } });
  }
  return results;
}
