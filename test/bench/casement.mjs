// The workloads of peers/README.md, on the built package: node test/bench/casement.mjs WORKLOAD
import { TuiRunner, batch, column, panel, row, scrollView, signal, table, text, textInput } from 'casement';
import * as spec from './peers/apps/spec.mjs';

const { FORM, GRID, HEADER, HEIGHT, PANEL, TABLE, range } = spec;
const runner = TuiRunner.create();

const grid = (cell) =>
  column(
    range(GRID.rows).map((y) =>
      row(range(GRID.columns).map((x) => cell(y * GRID.columns + x).width(GRID.cellWidth))),
    ),
  );

const workloads = {
  startup: () => panel(text(PANEL.text)).width(PANEL.width).height(PANEL.height),

  form: () =>
    scrollView(
      range(FORM.rows).map((i) =>
        row(
          text(spec.fieldLabel(i)).width(FORM.labelWidth),
          textInput(spec.fieldValue(i)).width(FORM.inputWidth),
        ),
      ),
    ).height(HEIGHT),

  table: () =>
    table(spec.tableData())
      .header(...HEADER)
      .widths(...HEADER.map(() => TABLE.columnWidth))
      .height(HEIGHT),

  sparse() {
    const steps = range(GRID.cells).map(() => signal(0));
    let step = 0;
    runner.bind('n', () => {
      step++;
      batch(() => spec.sparseCells(step).forEach((i) => (steps[i].value = step)));
    });
    return grid((i) => text(() => spec.cellText(i, steps[i].value)));
  },

  full() {
    const step = signal(0);
    runner.bind('n', () => void step.value++);
    return grid((i) => text(() => spec.cellText(i, step.value)).fg(() => spec.cellColor(i, step.value)));
  },
};

await runner.run(workloads[process.argv[2]]());
