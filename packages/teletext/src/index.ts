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
  encodeCharacterDesignation,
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
  controlOfNibbles,
  decodeHeader,
  encodeHeader,
  languageControl,
  languageOf,
  NO_PAGE,
  type PageHeader,
} from "./header.js";
export { enhancedCharacters, usesLevel25, type EnhancedCharacter } from "./enhanced-characters.js";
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
  writeT42,
} from "./packet.js";
export {
  BANK_BLOCKS,
  BLOCK_BYTES,
  blockOffset,
  cellOffset,
  EXTENSION_BLOCK,
  ExtensionRow,
  INVENTORY_BLOCK,
  PageLayout,
  Row25,
  SAA55XX_PAGE_LAYOUT,
  storedControl,
  type PageLayoutSpec,
} from "./page-layout.js";
export type { PacketRecording, PacketSource } from "./packet.js";
export { Carousel, type CarouselOptions } from "./carousel.js";
export { TABULATION_BIT, widenExtensions } from "./lines-525.js";
export { decodeLinks, encodeLinks, STATUS_COLUMN } from "./links.js";
export { COLUMNS, ROWS, sendOnce, type Page } from "./page.js";
export type { AnnouncedTeletext } from "./programme-map.js";
export { isT42, readT42 } from "./t42.js";
export { isTransportStream } from "./transport-packets.js";
export { readTransportStream, type TransportFacts, type TransportRecording } from "./transport-stream.js";
export { isTti, readTti } from "./tti-reader.js";
export { writeTti } from "./tti-writer.js";
