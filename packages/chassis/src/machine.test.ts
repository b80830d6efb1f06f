import { Port } from "@tv/mcs51-core";
import { CONNECTIONS } from "@tv/video";
import { expect, test } from "vitest";
import { overlay, setWith } from "./testing/boards.js";

test("blocks that a board leaves unwired are all named", () => {
  const wire = ({ circuit }) => {
    circuit.needs("OSD", CONNECTIONS.screen);
    circuit.needs("slicer", CONNECTIONS.dataLines);
    new Port(circuit, { number: 1 });
    return {};
  };
  expect(() => setWith(wire)).toThrow(
    "OSD is not wired to a screen; slicer is not wired to data lines; port 1 is not wired to a CPU",
  );
});

test("a block's need is met by wiring it", () => {
  const wire = ({ circuit, video }) => {
    circuit.needs("OSD", CONNECTIONS.screen);
    circuit.needs("slicer", CONNECTIONS.dataLines);
    video.onDataLine(() => {});
    return { display: overlay(() => {}) };
  };
  expect(setWith(wire).screen).toBeDefined();
});
