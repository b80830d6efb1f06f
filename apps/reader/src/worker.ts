import { hostReader } from "@tv/workbench/reader-worker";

hostReader();
