/** How the name of a Schematron schema ends, with the phase that may follow it. */
export const schematronEnding = /\.sch(#[^/]*)?$/i;
