// A long form with groups, conditional fields and repeatable rows. The theme and the density apply at once.
import { Settings } from './settings.js';

const settings = await new Settings().run();
console.log(settings ? JSON.stringify(settings, undefined, 2) : 'Cancelled');
