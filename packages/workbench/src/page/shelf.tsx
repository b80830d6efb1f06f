/** The index: a card for each demo, with a picture that the emulator has just made. */
import type { Picture } from "@tv/video";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Description, Host } from "../worker/host.js";
import { PictureCanvas } from "./controls.js";
import type { Far } from "./far.js";

interface ShelfProps {
  host: Far<Host>;
  demos: readonly Description[];
  linkTo: (name: string) => string;
  reader?: string;
}

export function Shelf({ host, demos, linkTo, reader }: ShelfProps): VNode {
  const [posters, setPosters] = useState<readonly (Picture | undefined)[]>([]);
  useEffect(() => {
    void (async () => {
      for (const { name } of demos) {
        const poster = await host.poster(name);
        setPosters((earlier) => [...earlier, poster]);
      }
    })();
  }, []);
  return (
    <main class="shelf">
      <div class="welcome">
        <h1>Pick a set, and take the back off.</h1>
        <p>
          Philips television control chips, emulated from their data sheets. Real 80C51 firmware runs in your browser,
          with a remote control in front and a debugger behind.
        </p>
        {reader && (
          <a class="aside" href={reader}>
            <strong>Recover teletext from a tape →</strong>
            Captures, T42 files and transport streams, read here with nothing to install.
          </a>
        )}
      </div>
      {demos.map(({ name, title, about, parts }, index) => (
        <a key={name} class="card" href={linkTo(name)}>
          <div class="tube">
            {posters[index] ? (
              <PictureCanvas picture={posters[index]} label={`The screen of the ${title} set`} />
            ) : (
              <span class="warming">{index < posters.length ? "No picture" : "Warming up…"}</span>
            )}
          </div>
          <h2>
            {title} <small>{parts.length === 1 ? "1 part" : `${parts.length} parts`}</small>
          </h2>
          <p>{about}</p>
        </a>
      ))}
    </main>
  );
}
