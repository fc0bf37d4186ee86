export { Centered, Column, Flow, Row, ScrollView, Spacer, Stack } from './boxes.js';
export { Dock } from './dock.js';
export { Dynamic, Each } from './dynamic.js';
export { Columns, Grid } from './grid.js';
export { Panel } from './panel.js';
export { GutterView } from './gutter-view.js';
export { ErrorBoundary, ErrorDisplay } from './error-boundary.js';
export { ContentSwitcher } from './content-switcher.js';
