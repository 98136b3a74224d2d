// Loaded only by a run that has an image.
import type { Runtime } from "../runtime/runtime.ts";
import { readImage } from "./read-image.ts";
import { writeImage } from "./write-image.ts";

export function restoreCard(runtime: Runtime, image: Uint8Array): void {
  readImage(runtime, image);
}

export function imageOfCard(runtime: Runtime): Uint8Array {
  return writeImage(runtime);
}
