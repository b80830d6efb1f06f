export { CodeDataLog } from "./code-log.js";
export { linearListing } from "./linear.js";
export { Listing, type ListingSummary } from "./listing.js";
export type { ListingLabel, ListingOptions, ListingRange, ListingSymbols } from "./options.js";
