import { INPUT_LIMITS } from "@jckit/model";
import yauzl from "yauzl";
import { messages } from "../messages.ts";
import type { ListedEntry } from "./zip-listing.ts";

/** Serves yauzl from memory and runs its callbacks from a queue, which makes reading synchronous at a fixed stack depth. */
class MemorySource extends yauzl.RandomAccessReader {
  private readonly queue: (() => void)[] = [];

  constructor(private readonly data: Uint8Array) {
    super();
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, count?: number) => void,
  ): void {
    const part = this.data.subarray(position, position + length);
    target.set(part, offset);
    this.queue.push(() => done(null, part.length));
  }

  /** Runs one of yauzl's operations to its end. */
  finish<Result>(start: (done: (error: Error | null, result: Result) => void) => void): Result {
    let outcome: { error: Error | null; result: Result } | undefined;
    try {
      start((error, result) => {
        outcome ??= { error, result };
      });
      while (this.queue.length > 0) this.queue.shift()?.();
    } catch (error) {
      throw messages.failure("bad-zip", { cause: error instanceof Error ? error.message : String(error) });
    }
    if (!outcome || outcome.error) throw messages.failure("bad-zip", { cause: outcome?.error?.message ?? "" });
    return outcome.result;
  }
}

/** Lists an archive of any form, or says what is wrong with it. */
export function listAnyZip(bytes: Uint8Array): ListedEntry[] {
  const source = new MemorySource(bytes);
  const zip = source.finish<yauzl.ZipFile>((done) =>
    yauzl.fromRandomAccessReader(source, bytes.length, { lazyEntries: true, autoClose: false }, done),
  );
  if (zip.entryCount > INPUT_LIMITS.archiveEntries) {
    throw messages.failure("zip-entry-count", { count: zip.entryCount, limit: INPUT_LIMITS.archiveEntries });
  }
  return Array.from({ length: zip.entryCount }, (): ListedEntry => {
    const entry = source.finish<yauzl.Entry>((done) =>
      zip
        .removeAllListeners()
        .on("error", done as (error: Error) => void)
        .on("entry", (found) => done(null, found))
        .readEntry(),
    );
    return {
      name: entry.fileName,
      method: entry.isEncrypted() ? undefined : entry.compressionMethod,
      crc32: entry.crc32,
      size: entry.uncompressedSize,
      packedBytes(): Uint8Array {
        const { fileDataStart } = source.finish<{ fileDataStart: number }>((done) =>
          zip.readLocalFileHeader(entry, { minimal: true }, done),
        );
        return bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
      },
    };
  });
}
