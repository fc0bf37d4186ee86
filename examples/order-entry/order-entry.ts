import { App, type Child, Decimal, FormState, Validators, footer, form, panel } from 'casement';

// Stands in for a server with 100,000 customers.
const customers = Array.from({ length: 100_000 }, (_, id) => ({ value: id, label: `Musterkunde ${id}` }));
const search = async (text: string) => customers.filter(({ label }) => label.includes(text)).slice(0, 20);
const labelOf = async (id: number) => customers[id]?.label;

const required = Validators.required();
const euros = new Intl.NumberFormat('de', { style: 'currency', currency: 'EUR' });

export class OrderEntry extends App<object> {
  override stylesheets = [new URL('./order-entry.tcss', import.meta.url)];

  readonly order = FormState.builder()
    .referenceField('customer', { label: 'Kunde', search, labelOf }, required)
    .dateTimeField('due', '', { label: 'Termin', timeZone: 'Europe/Berlin' }, required)
    .rows(
      'lines',
      (line) =>
        line
          .textField('item', '', { label: 'Artikel' }, required)
          .numberField('quantity', 1, { label: 'Menge', min: 1, integer: true }, required)
          .decimalField('price', '', { label: 'Preis', currency: 'EUR' }, required)
          .computedField('amount', ({ price, quantity }) => Decimal.multiply(price, quantity), {
            label: 'Betrag',
            total: true,
            format: (amount) => euros.format(amount as `${number}`),
          }),
      { label: 'Positionen', grid: true, min: 1 },
    )
    .build();

  compose(): Child {
    const fields = form(this.order, { fastEntry: true })
      .submitButton('Speichern')
      .onSubmit((order) => this.exit(order.values()));
    return [panel('Neuer Auftrag', fields).rounded().fill(), footer()];
  }
}
