/** The instructions around the CPU, or around wherever the user has scrolled, gone or followed a call to. */
import type { ListedInstruction, Location } from "@tv/debugger";
import { hex } from "@tv/sim";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useBench } from "../bench.js";
import { Entry } from "../controls.js";
import { useStatus, useView } from "../use-view.js";
import { Gutter } from "./gutter.js";
import { addressOf, samePlace } from "./place.js";
import { useMarked } from "./view-state.js";

/** Rows that are left in view above a place that has been gone to. */
const CONTEXT_ROWS = 2;
/** With fewer rows than this left to scroll through, the listing is fetched again around those in view. */
const SPARE_ROWS = 12;
const TEXT_COLUMNS = 26;

/** The place that the listing is made around; with none, it follows the CPU. */
interface Anchor {
  readonly place?: Location;
  /** It is the top row because the user scrolled there. */
  readonly scrolled?: boolean;
}

interface RowProps {
  instruction: ListedInstruction;
  previous?: ListedInstruction;
  marked: boolean;
  onFollow: (target: Location) => void;
}

function Row({ instruction, previous, marked, onFollow }: RowProps): VNode {
  const { breakpoints, state, location: next } = useBench().status.value;
  const { location, bytes, text, target, label, comment } = instruction;
  const startsLine = location.file && location.line !== previous?.location.line;
  const notes = [label && `${label}:`, startsLine && `${location.file}:${location.line}`, comment && `; ${comment}`];
  const operand = text.search(/[^ ,]+$/);
  return (
    <div
      class={marked ? "line marked" : "line"}
      aria-current={state === "paused" && samePlace(location, next) ? "step" : undefined}
    >
      <Gutter place={addressOf(location)} set={breakpoints.some((it) => samePlace(it.location, location))}>
        {addressOf(location).slice(2)}
      </Gutter>
      <code>
        <span class="comment">
          {Array.from(bytes, (byte) => hex(byte))
            .join(" ")
            .padEnd(10)}
        </span>
        {target === undefined ? text : text.slice(0, operand)}
        {target !== undefined && (
          <button class="link" tabIndex={-1} onClick={() => onFollow({ address: target, bank: location.bank })}>
            {text.slice(operand)}
          </button>
        )}
        {" ".repeat(Math.max(1, TEXT_COLUMNS - text.length))}
        <span class="comment">{notes.filter(Boolean).join(" ")}</span>
      </code>
    </div>
  );
}

export function Disassembly(): VNode {
  const { send } = useBench();
  const marked = useMarked();
  const stoppedAt = useStatus(({ state, cycles }) => (state === "paused" ? cycles : undefined));
  const [anchor, setAnchor] = useState<Anchor>({ place: marked });
  const [trail, setTrail] = useState<readonly Anchor[]>([]);
  useEffect(() => {
    setAnchor({ place: marked });
    setTrail([]);
  }, [stoppedAt, marked?.address, marked?.bank]);
  const view = useView(
    async (instruments) => ({ ...(await instruments.listing(anchor.place)), asked: anchor }),
    [anchor],
  );

  const scroller = useRef<HTMLDivElement>(null);
  /** The scroll position that was set here, to tell it from the user's. */
  const placed = useRef(0);
  const rowHeight = (): number => scroller.current?.firstElementChild?.clientHeight || 1;
  useLayoutEffect(() => {
    if (!view || !scroller.current) return;
    scroller.current.scrollTop = (view.anchor - (view.asked.scrolled ? 0 : CONTEXT_ROWS)) * rowHeight();
    placed.current = scroller.current.scrollTop;
  }, [view?.asked, view?.instructions[view.anchor]?.address]);

  const inView = (): Anchor => {
    const top = Math.round((scroller.current?.scrollTop ?? 0) / rowHeight());
    return { place: view?.instructions[top]?.location, scrolled: true };
  };
  const scrolled = ({ scrollTop, scrollHeight, clientHeight }: HTMLElement): void => {
    if (scrollTop === placed.current || view?.asked !== anchor) return;
    const nearEnd = Math.min(scrollTop, scrollHeight - clientHeight - scrollTop) < SPARE_ROWS * rowHeight();
    if ((nearEnd || !anchor.place) && !samePlace(inView().place, anchor.place)) setAnchor(inView());
  };
  const go = (place: Location): void => {
    setTrail([...trail, inView()]);
    setAnchor({ place });
  };
  const goBack = (): void => {
    setAnchor(trail.at(-1) ?? {});
    setTrail(trail.slice(0, -1));
  };

  return (
    <div class="disassembly">
      <div class="row">
        <Entry
          label="Place to disassemble"
          placeholder="Function or address"
          action="Go"
          onEnter={(text) => send(async ({ instruments }) => go(await instruments.locate(text)))}
        />
        <button disabled={trail.length === 0} onClick={goBack}>
          Return
        </button>
        <button disabled={!anchor.place} onClick={() => setAnchor({})}>
          To PC
        </button>
      </div>
      <div
        ref={scroller}
        class="listing"
        tabIndex={0}
        role="group"
        aria-label="Disassembly"
        onScroll={(event) => scrolled(event.currentTarget)}
      >
        {view?.instructions.map((instruction, index, all) => (
          <Row
            key={index}
            instruction={instruction}
            previous={all[index - 1]}
            marked={samePlace(instruction.location, marked)}
            onFollow={go}
          />
        ))}
      </div>
    </div>
  );
}
