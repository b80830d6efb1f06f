/** A file imported as `./name.hex?raw` is its text. */
declare module "*?raw" {
  const text: string;
  export default text;
}
