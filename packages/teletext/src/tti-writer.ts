/** Writes TTI as editors do today: ASCII, with ESC pairs for attributes and CR LF line ends. */
import { hex } from "@tv/sim";
import { decodeCharacterDesignation, encodeCharacterDesignation } from "./enhancement.js";
import { languageOf } from "./header.js";
import { decodeLinks, encodeLinks, LINK_CONTROL } from "./links.js";
import { HEADER_CONTROL_BYTES, packetAddress, PacketNumber, packetNumberOf } from "./packet.js";
import type { Page } from "./page.js";
import { codesOfPacket, encodeRow, statusOfControl } from "./tti-rows.js";

/** `FL` and `RE` are what every editor knows; a packet is spelled out only where they would lose something. */
function packetLines(packet: Uint8Array, { page, control }: Page, region: number): string[] {
  const number = packetNumberOf(packetAddress(packet));
  if (number <= PacketNumber.header || number > PacketNumber.magazineFormat) return [];
  const line = `OL,${number},${encodeRow(codesOfPacket(packet))}`;
  const links = decodeLinks(packet);
  if (links) {
    const plain = encodeLinks(page >> 8, links).subarray(0, LINK_CONTROL + 1);
    return [
      `FL,${links.map((link) => hex(link, 3)).join()}`,
      ...(plain.every((byte, at) => byte === packet[at]) ? [] : [line]),
    ];
  }
  if (!region || number !== PacketNumber.pageFormat) return [line];
  const plain = encodeCharacterDesignation(page >> 8, { region, language: languageOf(control) });
  return plain.every((byte, at) => byte === packet[at]) ? [] : [line];
}

function pageLines(page: Page, serialNumber: number): string[] {
  const { description, cycleTime, format, headerText, packets } = page;
  const region = packets.map(decodeCharacterDesignation).find(Boolean)?.first.region ?? 0;
  return [
    `PN,${hex(page.page, 3)}${String(serialNumber % 100).padStart(2, "0")}`,
    `SC,${hex(page.subcode, 4)}`,
    `PS,${hex(statusOfControl(page.control, page.transmit), 4)}`,
    `RE,${hex(region, 1)}`,
    ...(format ? [`PF,${hex(format.function, 1)},${hex(format.coding, 1)}`] : []),
    ...(cycleTime ? [`CT,${Math.round(cycleTime.count)},${cycleTime.unit === "cycles" ? "C" : "T"}`] : []),
    ...(description ? [`DE,${description.replace(/[^ -~]/g, "?")}`] : []),
    ...(headerText ? [`OL,0,${" ".repeat(HEADER_CONTROL_BYTES)}${encodeRow(headerText)}`] : []),
    ...packets.flatMap((packet) => packetLines(packet, page, region)),
  ];
}

/** Subpages as the text of a TTI file. Editors expect one page number in a file, though `readTti` takes any. */
export function writeTti(pages: readonly Page[]): string {
  const counts = new Map<number, number>();
  const lines = pages.flatMap((page) => {
    const serialNumber = (counts.get(page.page) ?? 0) + 1;
    counts.set(page.page, serialNumber);
    return pageLines(page, page.subcode ? serialNumber : 0);
  });
  return lines.map((line) => `${line}\r\n`).join("");
}
