// An order form in German, for people who type fast. Enter goes on and adds lines, and Ctrl+S saves.
import { OrderEntry } from './order-entry.js';

console.log((await new OrderEntry().run({ locale: 'de' })) ?? 'Abgebrochen');
