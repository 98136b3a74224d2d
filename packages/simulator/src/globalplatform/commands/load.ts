// INSTALL [for load] and LOAD (Card Specification 2.3, 11.5 and 11.6).
import { createHash } from "node:crypto";
import type { Response } from "@jckit/apduio";
import { GP_TAGS, LAST_BLOCK, readTlvs } from "@jckit/apduio/globalplatform";
import { decodeHeader, splitLoadFile } from "@jckit/formats";
import { type Aid, bytesToHex, concatBytes, diagnosticsOf, NEWEST_TARGET, sameBytes } from "@jckit/model";
import { Refusal } from "../../runtime/refusal.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { CARD_MANAGER_AID } from "../life-cycle.ts";
import { messages } from "../messages.ts";
import { malformed, readAid, refusal, unsupported } from "../refusals.ts";
import { expectBlock, type Loading, noReceipt, type Request } from "./request.ts";

const DAP_BLOCK = 0xe2;
const CIPHERED_LOAD_FILE = 0xd4;
/** Descriptor and Debug may be sent too, and take no memory. */
const ALLOWANCE = 256 * 1024;
/** By the length of the hash. */
const HASHES: Readonly<Record<number, string>> = { 20: "sha1", 32: "sha256", 48: "sha384", 64: "sha512" };

/** Load files and applications share one space of AIDs. */
export function checkAidIsFree(runtime: Runtime, aid: Aid): void {
  const { applets, library } = runtime;
  if (applets.withAid(aid.hex) || library.capWith(aid) || library.apiPackage(aid, NEWEST_TARGET))
    throw refusal(runtime, "conditionsNotSatisfied", messages.error("aid-in-use", { aid }));
}

export function installForLoad({ runtime, unfinished }: Request, fields: readonly Uint8Array[]): void {
  const [file, domain, hash] = fields;
  const aid = readAid(runtime, file, "INSTALL");
  if (!domain || !hash || (hash.length > 0 && !HASHES[hash.length])) throw malformed(runtime, "INSTALL");
  if (domain.length > 0 && bytesToHex(domain) !== CARD_MANAGER_AID) throw unsupported(runtime, "notFound", "domains");
  checkAidIsFree(runtime, aid);
  unfinished.loading = { aid, hash: Uint8Array.from(hash), blocks: [], length: 0 };
}

function aidOfLoadFile(bytes: Uint8Array): Aid {
  try {
    return decodeHeader(splitLoadFile(bytes).Header ?? bytes).aid;
  } catch (error) {
    throw new Refusal("invalid", ...diagnosticsOf(error));
  }
}

function finish(runtime: Runtime, { aid: announced, hash, blocks }: Loading): void {
  const [object, ...others] = readTlvs(concatBytes(blocks)) ?? [];
  if (object?.tag !== GP_TAGS.loadFile || others.length > 0) throw malformed(runtime, "LOAD");
  const algorithm = HASHES[hash.length];
  if (algorithm && !sameBytes(createHash(algorithm).update(object.value).digest(), hash))
    throw refusal(runtime, "wrongData", messages.error("wrong-hash", {}));
  const aid = aidOfLoadFile(object.value);
  if (!aid.equals(announced)) throw refusal(runtime, "wrongData", messages.error("other-package", { announced, aid }));
  runtime.manager.load(object.value);
}

export function load(request: Request): Response {
  const { runtime, command, unfinished } = request;
  const { p1, data } = command;
  const { loading } = unfinished;
  if (!loading) throw refusal(runtime, "conditionsNotSatisfied", messages.error("no-load-announced", {}));
  // A refused block ends the load.
  unfinished.loading = undefined;
  if (p1 & ~LAST_BLOCK) throw refusal(runtime, "incorrectP1P2");
  expectBlock(request, loading.blocks.length);
  if (data.length === 0) throw refusal(runtime, "wrongLength");
  if (loading.length === 0 && data[0] === DAP_BLOCK) throw unsupported(runtime, "wrongData", "dap");
  if (loading.length === 0 && data[0] === CIPHERED_LOAD_FILE) throw unsupported(runtime, "wrongData", "ciphered-load");
  loading.blocks.push(Uint8Array.from(data));
  loading.length += data.length;
  if (loading.length > runtime.profile.persistentBytes + ALLOWANCE)
    throw refusal(runtime, "noMemory", messages.error("too-large", {}));
  if (p1 === LAST_BLOCK) finish(runtime, loading);
  else unfinished.loading = loading;
  return noReceipt();
}
