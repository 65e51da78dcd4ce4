/** A flow for a rule's examples. `rest` is YAML, indented under `invoke`. */
export function flowSample(title: string, comment: string, rest = ''): string {
  return `name: ${title}\nschemas:\n  invoke:\n    title: ${title}\n    $comment: ${comment}\n    type: object${rest}`;
}
