/** Gathers what each stage has found into a scene, and draws it. Nothing here changes the emulation. */
import { resize, type LineStandard, type Picture } from "@tv/video";
import type { BusInterface } from "../bus-interface.js";
import type { ColourSearch } from "../colour/colour-search.js";
import { FieldDecoder } from "../colour/field-decoder.js";
import { geometryOf, horizontalShiftSeconds } from "../geometry.js";
import { latest } from "../latest.js";
import type { Insertion, TvProcessorOptions } from "../options.js";
import type { Selection, SourceSwitch } from "../source-switch.js";
import type { StartUp } from "../start-up.js";
import { fieldAfter } from "../sync/field-finder.js";
import type { Sync } from "../sync/sync.js";
import { controlsOf } from "./controls.js";
import { WIDTH } from "./planes.js";
import type { Look, Scene } from "./scene.js";
import { Tube } from "./tube.js";

/** The grey of the beam that discharges the tube. */
const GLOW = 0.25;

export interface Stages {
  readonly bus: BusInterface;
  readonly startUp: StartUp;
  readonly sources: SourceSwitch;
  readonly sync: Sync;
  readonly colour: ColourSearch;
}

const fit = (picture: Picture, { activeLines }: LineStandard): Picture => resize(picture, WIDTH, 2 * activeLines);

export class Display {
  readonly #stages: Stages;
  readonly #options: TvProcessorOptions;
  readonly #tube: Tube;
  readonly #decoder = latest((rate: number) => new FieldDecoder(rate));
  readonly #fitVideo = latest(fit);
  readonly #fitInserted = latest(fit);
  /** The field of samples that the decoder holds. A register that is written in mid-field seldom changes it. */
  #loaded = "";
  #current: { readonly field: number; readonly scene: Scene } | undefined;

  constructor(stages: Stages, options: TvProcessorOptions) {
    this.#stages = stages;
    this.#options = options;
    this.#tube = new Tube(options.overlay);
  }

  /** Something that the scene depends on has changed; with `signal`, perhaps the samples too. */
  invalidate(signal = false): void {
    this.#current = undefined;
    if (signal) this.#loaded = "";
  }

  drawLine(line: number, field: number): void {
    if (this.#current?.field !== field) this.#current = { field, scene: this.#sceneOf(field) };
    this.#tube.draw(this.#current.scene, line, field);
  }

  /** Draws both fields of the present frame; the present one last. */
  drawFrame(): void {
    const { field } = this.#options.raster;
    this.invalidate(true);
    for (const each of [field ^ 1, field]) this.#tube.drawField(this.#sceneOf(each), each);
  }

  picture(): Picture {
    const { bus, startUp } = this.#stages;
    const { raster, version } = this.#options;
    const { DEFLECTION, CONTROL_0 } = bus.settings;
    const geometry = geometryOf(bus.settings, version.eastWest, startUp.faults.ehtVolts.value);
    return this.#tube.picture(raster.standard, geometry, startUp.lit && !DEFLECTION.OSVE && !CONTROL_0.AKB);
  }

  #sceneOf(field: number): Scene {
    const { bus, startUp, sources } = this.#stages;
    const { standard } = this.#options.raster;
    const selected = sources.selected;
    const insertion = bus.settings.CONTROL_0.IE2 ? this.#options.insertion?.() : undefined;
    const look = this.#lookOf(selected, insertion);
    if (!startUp.lit)
      return { look: { ...look, cover: startUp.glowing ? GLOW : 0 }, video: undefined, inserted: undefined };
    return {
      look,
      video: this.#videoOf(selected, field),
      inserted: insertion && look.window && this.#fitInserted(insertion.signal.picture(field), standard),
    };
  }

  #lookOf({ signal, snowDb, groupDelay, source }: Selection, insertion: Insertion | undefined): Look {
    const { bus, startUp, sync, colour } = this.#stages;
    const { settings, status } = bus;
    const { raster, version } = this.#options;
    const { standard } = raster;
    const { decoded, sent } = colour;
    const { lines, rate, rolling } = sync.state;
    const lost = signal?.depth === "composite" && signal.rate !== rate;
    const tearing = lines > 0 && !status.STATUS_0.SL;
    const noise = lost && source === "cvbs1" ? -Infinity : snowDb;
    return {
      ...controlsOf(settings, {
        standard,
        ntsc: decoded?.modulation === "ntsc",
        groupDelay,
        eastWest: version.eastWest,
        insertion: insertion?.format,
        vg2Volts: startUp.faults.vg2Volts.value,
        beamLimiterVolts: startUp.faults.beamLimiterVolts.value,
      }),
      standard,
      coloured: decoded !== undefined && !tearing && (rate > 0 || decoded.code === sent?.code),
      snowDb: noise,
      tearing,
      rolling: rolling || tearing,
      deinterlaced: settings.SYNC_1.DL === 1,
      overlayDelaySeconds: settings.SYNC_0.HP2 ? -horizontalShiftSeconds(settings) : 0,
      overlayShakes: noise === -Infinity && sync.chasesNoise,
      window: insertion && windowOf(insertion, standard),
    };
  }

  #videoOf({ signal, chroma, source }: Selection, field: number): Scene["video"] {
    const { bus, sync, colour } = this.#stages;
    const { raster } = this.#options;
    if (signal?.depth === "decoded") return this.#fitVideo(signal.picture(field), raster.standard);
    if (signal?.depth !== "composite" || signal.rate !== sync.state.rate) return undefined;

    const { COLOUR_0, COLOUR_1 } = bus.settings;
    const standard = bus.status.STATUS_0.SL ? colour.decoded : undefined;
    const lock = fieldAfter(sync.state.lock, field - raster.field);
    const decoding = {
      sent: colour.sent,
      colour: standard && { standard, raisedBand: COLOUR_0.CB === 1, limited: COLOUR_0.ACL === 1 },
      trap: colour.trapped,
      delayLine: !COLOUR_1.BPS,
      loopGain: sync.loopGain,
      fixedGain: source !== "cvbs1",
    };
    const decoder = this.#decoder(signal.rate);
    const wanted = JSON.stringify([source, lock, decoding]);
    if (wanted !== this.#loaded) decoder.load(signal, chroma, lock, decoding);
    this.#loaded = wanted;
    return decoder;
  }
}

function windowOf({ fastBlanking }: Insertion, { activeLines }: LineStandard): Look["window"] {
  if (!fastBlanking) return undefined;
  const { left, top, right, bottom } = fastBlanking === true ? { left: 0, top: 0, right: 1, bottom: 1 } : fastBlanking;
  const part = (share: number, whole: number): number => Math.round(whole * Math.max(0, Math.min(1, share)));
  return {
    left: part(left, WIDTH),
    top: part(top, activeLines),
    right: part(right, WIDTH),
    bottom: part(bottom, activeLines),
  };
}
