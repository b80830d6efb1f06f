export { Attribute, SPACE } from "./attributes.js";
export {
  accentedCharacter,
  BasicSet,
  characterTable,
  nationalOption,
  selectionFor,
  supplementaryCharacter,
} from "./character-sets.js";
export type { CharacterSelection, NationalOption } from "./character-sets.js";
export {
  decodeCharacterDesignation,
  designationOf,
  encodeTriplets,
  tripletOf,
  TRIPLETS,
  TRIPLETS_525,
} from "./enhancement.js";
export type { CharacterDesignation, Designation } from "./enhancement.js";
export {
  decodeHamming2418,
  decodeHamming84,
  decodeParity,
  encodeHamming2418,
  encodeHamming84,
  encodeParity,
  UNREADABLE,
} from "./error-codes.js";
export {
  Control,
  decodeHeader,
  encodeHeader,
  languageControl,
  languageOf,
  NO_PAGE,
  type PageHeader,
} from "./header.js";
export { isMosaic, mosaicCells, mosaicCharacter } from "./mosaics.js";
export {
  createPacket,
  DATA_START,
  HEADER_CONTROL_BYTES,
  magazineOf,
  PACKET_BYTES,
  PACKET_BYTES_525,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  TIME_COLUMN,
  type PacketSource,
} from "./packet.js";
export {
  BLOCK_BYTES,
  blockOffset,
  cellOffset,
  COLUMNS,
  EXTENSION_BLOCK,
  ExtensionRow,
  INVENTORY_BLOCK,
  Row25,
  ROWS,
  storedControl,
  storedHeader,
} from "./page-layout.js";
