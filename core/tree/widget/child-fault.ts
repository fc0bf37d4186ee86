/** Why a value is no child, with the likeliest cure. */
export function childFault(value: unknown): TypeError {
  const [what, cure] = describe(value);
  return new TypeError(`A child must be a widget, not ${what}. ${cure}`.trimEnd());
}

function describe(value: unknown): [what: string, cure: string] {
  if (typeof value === 'function') {
    const { name } = value;
    if (/^class\b/.test(String(value))) return [`the class ${name}`, `Make one with new ${name}().`];
    if (name) return [`the function ${name}`, `Call it: ${name}().`];
    return ['a function', 'For live text use text(() => …), and for live widgets dynamic().'];
  }
  if (typeof value !== 'object' || value === null)
    return [typeof value === 'string' ? `"${value}"` : String(value), 'Wrap text in text().'];
  if (value instanceof Promise)
    return ['a promise', 'compose() cannot be async: load data with task(), or in mounted().'];
  if ('peek' in value) return ['a signal', 'Show it with text(), or make widgets of it with dynamic().'];
  if ('build' in value) return ['a builder', 'Call build() on it.'];
  if ('resolvedSpans' in value || 'content' in value) return ['styled text', 'Wrap text in text().'];
  const type = value.constructor?.name;
  return [type && type !== 'Object' ? `an instance of ${type}` : 'a plain object', ''];
}
