import type { VNode } from "preact";
import { useBench } from "../bench.js";
import { Icon } from "../icon.js";
import { Key } from "./key.js";

const DIRECTIONS = ["up", "left", "right", "down"] as const;
const COLOURS = ["red", "green", "yellow", "blue"];
const TEXT_KEYS = ["text", "mix", "index", "hold", "reveal", "size", "subpage", "cancel", "tv"];

function Rocker({ name, text }: { name: string; text: string }): VNode {
  return (
    <div class="rocker">
      <Key name={`${name}+`} label={`${name} up`}>
        <Icon name="plus" />
      </Key>
      <span aria-hidden="true">{text}</span>
      <Key name={`${name}-`} label={`${name} down`}>
        <Icon name="minus" />
      </Key>
    </div>
  );
}

const worded = (name: string): VNode => (
  <Key key={name} name={name}>
    {name}
  </Key>
);

/** An RC-5 handset. */
export function Remote(): VNode {
  const key = useBench().pressed.value;
  return (
    <div
      class={key && !key.startsWith("panel:") ? "remote sending" : "remote"}
      role="group"
      aria-label="Remote control"
    >
      <div class="keys top">
        <Key name="standby">
          <Icon name="power" />
        </Key>
        {worded("av")}
        <Key name="mute">
          <Icon name="mute" />
        </Key>
      </div>
      <div class="keys digits">
        {[..."123456789"].map(worded)}
        <Key name="digits" label="two digits">
          -/--
        </Key>
        {worded("0")}
        <Key name="previous">
          <Icon name="back" />
        </Key>
      </div>
      <div class="keys rockers">
        <Rocker name="volume" text="vol" />
        <div class="between">
          {worded("info")}
          <Key name="captions">cc</Key>
        </div>
        <Rocker name="channel" text="ch" />
      </div>
      <div class="steering">
        {worded("menu")}
        <div class="ring">
          {DIRECTIONS.map((name) => (
            <Key key={name} name={name}>
              <Icon name={name} />
            </Key>
          ))}
          {worded("ok")}
        </div>
        {worded("exit")}
      </div>
      <div class="keys colours">
        {COLOURS.map((name) => (
          <Key key={name} name={name} />
        ))}
      </div>
      <div class="keys words">{TEXT_KEYS.map(worded)}</div>
      <span class="maker" aria-hidden="true">
        RC-5
      </span>
    </div>
  );
}
