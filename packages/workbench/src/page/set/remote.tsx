import type { VNode } from "preact";
import { useBench } from "../bench.js";
import { Icon } from "../icon.js";
import { useKeys } from "../use-view.js";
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

function UsualKeys(): VNode {
  return (
    <>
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
    </>
  );
}

/** The usual RC-5 handset, or one with the keys that a set file names. */
export function Remote(): VNode {
  const key = useBench().pressed.value;
  const { remote, protocol } = useKeys();
  const classes = ["remote", remote && "own", key && !key.startsWith("panel:") && "sending"];
  return (
    <div class={classes.filter(Boolean).join(" ")} role="group" aria-label="Remote control">
      {!remote && <UsualKeys />}
      {remote && (
        <div class="keys">
          {remote.length === 0 && <p>This set has no remote control, or names no key of it.</p>}
          {remote.map((name) => (
            <Key key={name} name={name}>
              {name.replace(/^key_/, "").replaceAll("_", " ")}
            </Key>
          ))}
        </div>
      )}
      <span class="maker" aria-hidden="true">
        {protocol}
      </span>
    </div>
  );
}
