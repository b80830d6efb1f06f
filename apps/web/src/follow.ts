/** Keeps the page's set in step with the user's files. */
import type { FileFeed } from "@tv/workbench/page";
import { fetchOwnSet, type OwnSet } from "./own-set.js";

const POLL_MILLISECONDS = 400;

async function fetchFile({ name, url }: OwnSet["files"][number]): Promise<File> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${name} has changed again`);
  return new File([await response.blob()], name);
}

export const followOwnSet: FileFeed = ({ load, fail }) => {
  let last: OwnSet | undefined;
  let held = new Map<string, File>();
  async function look(): Promise<void> {
    const set = await fetchOwnSet();
    if (set.edition === last?.edition) return;
    if (last && (set.part !== last.part || set.module !== last.module)) return location.reload();
    if (set.error) fail(set.error);
    else {
      const files = await Promise.all(set.files.map(async (it) => held.get(it.url) ?? fetchFile(it)));
      held = new Map(set.files.map(({ url }, index) => [url, files[index]]));
      load(files);
    }
    last = set;
  }
  // While the server is away, the set plays on as it is.
  const again = (): void => void setTimeout(() => void look().then(again, again), POLL_MILLISECONDS);
  look().then(again, again);
};
