import { Constraint } from '../../../../core/geometry/constraint.js';
import { Span } from '../../../../core/text/spans/span.js';
import type { TableColumn } from '../../../../widgets/data/table/model/column.js';
import type { Table } from '../../../../widgets/data/table/table.js';
import { ArraySource } from '../../../../widgets/data/table/stores/array-source.js';
import { admin } from '../../../admin/admin.js';
import { table } from '../../../dsl/table.js';
import { type GalleryPage, HALF, TWO_THIRDS, afterKeys } from '../page.js';

interface Order {
  readonly id: number;
  readonly customer: string;
  readonly city: string;
  readonly status: string;
  readonly total: number;
}

const CITIES = ['Oslo', 'Lisbon', '京都', 'Nairobi', 'Montréal'];
const STATUSES = ['paid', 'open', 'paid', 'refunded'];

const orders = (count: number): Order[] =>
  Array.from({ length: count }, (_, index) => ({
    id: 101 + index,
    customer: `Sample User ${index + 1}`,
    city: CITIES[index % CITIES.length]!,
    status: STATUSES[index % STATUSES.length]!,
    total: (((index + 1) * 7919) % 20000) / 100,
  }));

const ORDER = {
  type: 'object',
  properties: { customer: { type: 'string' }, city: { type: 'string' }, total: { type: 'number' } },
} as const;

const total: TableColumn<Order> = { key: 'total', format: (order) => `$${order.total.toFixed(2)}` };
const status: TableColumn<Order> = {
  key: 'status',
  format: (order) => new Span(order.status, order.status === 'refunded' ? 'italic dim' : 'bold'),
};

const ordersTable = (count: number): Table<Order> =>
  table(orders(count)).columns('id', { key: 'customer', width: Constraint.fill() }, status, total);

export const tablePage: GalleryPage = {
  title: 'Table',
  specimens: [
    {
      name: 'Table, focused, sorted and striped',
      width: HALF,
      focused: true,
      build: () => ordersTable(40).sortBy('total', 'descending').zebra().title('Orders').height(9),
    },
    {
      name: 'Table, with checked rows and a footer',
      width: HALF,
      focused: true,
      build: (): Table<Order> => {
        const widget = ordersTable(4).multiple().footer('', '4 orders', '', '$391.90');
        widget.state().checkRange(1, 2);
        return widget;
      },
    },
    {
      name: 'Table',
      width: HALF,
      build: () =>
        table()
          .header('Name', 'Age', 'City')
          .row('Sample User 1', 30, 'Oslo')
          .row('Sample User 2', 25, '京都'),
    },
    { name: 'Table, disabled', width: HALF, build: () => ordersTable(2).disabled() },
    {
      name: 'Table, with a cell cursor and a frozen column',
      width: HALF,
      focused: true,
      build: (): Table<Order> => {
        const widget = table(orders(4)).columns('id', 'customer', 'city', status, {
          ...total,
          editable: true,
        });
        widget.state().select(1).selectColumn('total');
        return widget.frozenColumns(1).width(40);
      },
    },
    {
      name: 'Table, editing a cell',
      width: HALF,
      scene: afterKeys(4, 'down', 'enter'),
      build: () =>
        table(orders(3)).columns({ key: 'customer', editable: true }, 'city', total).cursor('cell'),
    },
    {
      name: 'Table, wrapped and ruled',
      width: HALF,
      focused: true,
      build: () =>
        table([
          { part: 'Shelf', note: 'Oiled oak, with four pegs and no tools needed', stock: 4 },
          { part: 'Hook', note: null, stock: 120 },
        ])
          .wrap()
          .ruled('rounded')
          .nullText('NULL')
          .caption('Sample stock'),
    },
    {
      name: 'Table, in sections',
      width: HALF,
      build: () =>
        ordersTable(4)
          .sortBy('status')
          .sections((order) => order.status),
    },
    { name: 'Table, empty', build: () => ordersTable(0).emptyText('No orders yet').height(4) },
    { name: 'Table, loading', build: () => ordersTable(0).loading().height(4) },
    { name: 'Table, failed', build: () => ordersTable(0).error('The server did not answer').height(4) },
    { name: 'Table, in pages', build: () => table(orders(10)).columns('id', 'customer', total).pageSize(3) },
    {
      name: 'Admin',
      width: TWO_THIRDS,
      scene: { height: 16 },
      build: () =>
        admin({ source: new ArraySource(orders(40)), schema: ORDER, title: 'Orders', noun: 'order' }),
    },
  ],
};
