// The console's page imports these too, so they import no other code.
export { count } from "./count.ts";
export { describeSkips, type Forecast, forecastOf, notesOn, summarise } from "./forecast.ts";
export { inPages } from "./in-pages.ts";
export { explain } from "./reasons.ts";
export { describeExports, describeRetaken } from "./repairs.ts";
