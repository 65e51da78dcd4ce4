import { InputError } from '../model/diagnostic.ts';
import { asObject, asText, isObject, type JsonObject } from '../model/json.ts';
import type { FileContext, Place } from './context.ts';
import { ADAPTERS } from './formats/index.ts';
import { lineOf } from './syntax/positions.ts';

/** Keys that hold definitions. */
const LISTS = [
  'tools',
  'skills',
  'functions',
  'function',
  'functionDeclarations',
  'function_declarations',
  'flows',
  'components',
  'prompts',
  'resources',
  'resourceTemplates',
  'scenarios',
];
/** Other files use these keys too, so they hold definitions only if one is recognised. */
const AMBIGUOUS = new Set(['skills', 'functions', 'function', 'components', 'resources', 'scenarios', 'flows']);
/** Keys that hold a wrapper. */
const ENVELOPES = ['result', 'toolConfig', 'config', 'body', 'request'];

interface Child {
  value: unknown;
  place: Place;
}

function childrenOf(holder: JsonObject | unknown[], place: Place): Child[] {
  const entries = Array.isArray(holder)
    ? [...holder.entries()]
    : Object.entries(holder).filter(([key]) => key !== '$schema');
  return entries.map(([key, value]) => ({
    value,
    place: { ...place, key: typeof key === 'string' ? key : undefined, line: lineOf(holder, key) ?? place.line },
  }));
}

function holdsDefinitions(value: unknown, place: Place, context: FileContext): boolean {
  if (Array.isArray(value))
    return childrenOf(value, place).some((child) => holdsDefinitions(child.value, child.place, context));
  if (!isObject(value)) return false;
  return (
    ADAPTERS.some((adapter) => adapter.recognises(value, place, context)) ||
    listsIn(value, place, context).length > 0 ||
    envelopeIn(value, context) !== undefined
  );
}

function listsIn(wrapper: JsonObject, place: Place, context: FileContext): string[] {
  return LISTS.filter((within) => {
    const list = wrapper[within];
    if (!isObject(list) && !Array.isArray(list)) return false;
    const children = childrenOf(list, place);
    if (within === 'tools' && Array.isArray(list)) return list.length === 0 || list.some(isObject);
    // Under an ambiguous key, a name alone does not make something a tool.
    const claimed = AMBIGUOUS.has(within) && !['flows', 'resources', 'scenarios'].includes(within) ? undefined : within;
    return children.some((child) => holdsDefinitions(child.value, { ...child.place, within: claimed }, context));
  });
}

function envelopeIn(wrapper: JsonObject, context: FileContext): JsonObject | undefined {
  return ENVELOPES.map((key) => wrapper[key]).find(
    (inner): inner is JsonObject => isObject(inner) && listsIn(inner, { collection: '', line: 1 }, context).length > 0,
  );
}

function readChildren(children: Child[], context: FileContext): void {
  for (const { value, place } of children) {
    context.attempt(place.line, () => {
      if (readValue(value, place, context)) return;
      const fault =
        isObject(value) && !('name' in value) && place.key === undefined ? 'has no name' : 'is no definition';
      throw new InputError(
        `${place.key ? `"${place.key}"` : 'This entry'} stands among definitions but ${fault}.`,
        'Give it a name, a description and parameters, or remove it.',
      );
    });
  }
}

function readWrapper(wrapper: JsonObject, lists: string[], place: Place, context: FileContext): void {
  const own =
    asText(wrapper.collection) ??
    asText(asObject(wrapper.serverInfo).name) ??
    asText(asObject(wrapper.server).name) ??
    asText(wrapper.name);
  const collection = own ?? place.key ?? place.collection;
  const instructions = asText(wrapper.instructions) ?? asText(wrapper.description);
  // In a request body, `instructions` is the caller's system prompt and not for publishing.
  if (instructions && !('model' in wrapper)) context.found.instructions.push([collection, instructions]);
  if (asText(wrapper.nextCursor)) {
    context.warn(
      'This is one page of a longer list.',
      'Use `skillbook import` to fetch every page.',
      lineOf(wrapper, 'nextCursor') ?? place.line,
    );
  }
  for (const within of lists) {
    const list = wrapper[within];
    if (isObject(list) || Array.isArray(list))
      readChildren(childrenOf(list, { collection, line: lineOf(wrapper, within) ?? place.line, within }), context);
  }
}

/** Reads a definition, a list, a map by name or a wrapper. Returns false when the value is none of them. */
export function readValue(value: unknown, place: Place, context: FileContext): boolean {
  if (Array.isArray(value)) {
    if (!holdsDefinitions(value, place, context)) return false;
    readChildren(childrenOf(value, place), context);
    return true;
  }
  if (!isObject(value)) return false;

  const adapter = ADAPTERS.find((candidate) => candidate.recognises(value, place, context));
  const lists = listsIn(value, place, context);
  // A named group of tools inside a list of tools is a wrapper, not a tool.
  if (adapter && !(lists.includes('tools') && place.within)) {
    context.attempt(place.line, () => adapter.read(value, place, context));
    return true;
  }
  if (lists.length > 0) {
    readWrapper(value, lists, place, context);
    return true;
  }
  const inner = envelopeIn(value, context);
  if (inner) return readValue(inner, { ...place, line: lineOf(inner) ?? place.line }, context);
  if ('jsonrpc' in value && isObject(value.error)) {
    throw new InputError(
      `This is a JSON-RPC error, not a list of tools: ${asText(value.error.message) ?? 'no message'}.`,
      'Save the reply again once the server answers.',
      place.line,
    );
  }

  // Keys such as `x-shared` or `.base` hold YAML anchors, not definitions.
  const entries = childrenOf(value, place).filter(
    (child) => !/^(x-|\.|\$defs$|definitions$)/.test(child.place.key ?? ''),
  );
  const isMap =
    place.key === undefined &&
    entries.every((child) => isObject(child.value)) &&
    entries.some((child) => holdsDefinitions(child.value, child.place, context));
  if (isMap)
    readChildren(
      entries.map((child) => ({ ...child, place: { ...child.place, within: 'map' } })),
      context,
    );
  return isMap;
}

/** Reads the documents of one file. A lone definition belongs to its folder, and a set of them to the file. */
export function readDocuments(documents: unknown[], context: FileContext): boolean {
  const [first] = documents;
  context.documents.set(context.source.path, first);
  const place: Place = { collection: context.fileCollection, line: lineOf(first) ?? 1 };
  if (documents.length !== 1)
    return readValue(
      documents.filter(
        (document) => !isObject(document) || !('jsonrpc' in document) || holdsDefinitions(document, place, context),
      ),
      place,
      context,
    );
  const lone = isObject(first) && ADAPTERS.some((adapter) => adapter.recognises(first, place, context));
  return readValue(first, lone ? { ...place, collection: context.folderCollection } : place, context);
}
