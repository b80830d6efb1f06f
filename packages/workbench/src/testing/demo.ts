import { BOARDS } from "@tv/board-saa55xx";
import { demoFirmware } from "@tv/firmware";
import { byteSource } from "@tv/sim";
import { Session } from "../session/session.js";

const demo = {
  title: "SAA55xx",
  about: "For tests.",
  boards: BOARDS,
  part: "SAA5565",
  firmware: demoFirmware,
  opening: { bundled: "text", teletext: "text" },
};

/** A set that has played for a while. */
export async function playing(seconds = 2) {
  const session = await Session.open(demo);
  session.run(seconds);
  return session;
}

export const file = (name: string, content: string | Uint8Array) => ({
  name,
  source: byteSource(typeof content === "string" ? new TextEncoder().encode(content) : content),
});

export const screenOf = (session: Session) => session.machine.screenText().join("\n");
