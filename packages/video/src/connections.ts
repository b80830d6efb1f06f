/** What video blocks ask for with `Circuit.needs`, and a set provides. */
export const CONNECTIONS = { screen: "a screen", dataLines: "data lines" } as const;
