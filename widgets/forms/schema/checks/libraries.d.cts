export function loadValidator(): Pick<typeof import('@cfworker/json-schema'), 'format' | 'validate'>;
