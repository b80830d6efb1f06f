/** The JSON Schema of set files. `set.schema.json` in this package is the same, as a file. */
import { toJsonSchema } from "@valibot/to-json-schema";
import { SET_FILE } from "./set-file/schema.js";

/** Ranges of numbers that may be written in hex are beyond JSON Schema, and are checked when a file is read. */
export const SET_FILE_SCHEMA: object = {
  title: "A television set for tv",
  ...toJsonSchema(SET_FILE, { ignoreActions: ["check"] }),
};
