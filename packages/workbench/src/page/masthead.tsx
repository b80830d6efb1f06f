import type { ComponentChildren, VNode } from "preact";
import { Icon } from "./icon.js";
import type { PageSettings, Stored } from "./storage.js";

interface MastheadProps {
  home: string;
  settings: Stored<PageSettings>;
  children?: ComponentChildren;
}

export function Masthead({ home, settings, children }: MastheadProps): VNode {
  const switchTheme = (): void => {
    const dark = settings.value.theme
      ? settings.value.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    settings.change({ theme: dark ? "light" : "dark" });
    document.documentElement.dataset.theme = settings.value.theme;
  };
  return (
    <header class="masthead">
      <a class="brand" href={home} aria-label="@tv: all the sets">
        <span class="bars" />
        @tv
      </a>
      {children}
      <button
        class="round theme"
        aria-label="Switch between light and dark"
        title="Light or dark"
        onClick={switchTheme}
      >
        <Icon name="theme" />
      </button>
    </header>
  );
}
