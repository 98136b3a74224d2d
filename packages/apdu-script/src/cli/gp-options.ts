import type { StaticKeys } from "@jckit/apduio/globalplatform";
import { parseKeys } from "@jckit/apduio/globalplatform-keys";
import { option } from "@jckit/cli";
import { Aid, hexToBytes, type Location } from "@jckit/model";
import { messages } from "./messages.ts";

/** The message leaves the text out, since logs would keep it. */
function parseKeyOption(text: string, at: Location): StaticKeys {
  const keys = parseKeys(text);
  if (!keys) throw messages.failure("bad-key", {}, at);
  return keys;
}

/** With colons between its bytes too, nothing would tell where the AID ends. */
function parseInstall(text: string, at: Location): { aid: Aid; parameters: Uint8Array } {
  const [aid = "", data = "", ...more] = text.split(":");
  const parameters = hexToBytes(data);
  if (!parameters || more.length > 0) throw messages.failure("bad-install", { text }, at);
  return { aid: Aid.parse(aid, at), parameters };
}

export const gpOptions = {
  gp: option.flag(messages.later("help-gp")),
  key: option.value("HEX", messages.later("help-key"), parseKeyOption),
  install: option.repeated(option.value("AID[:PARAMS]", messages.later("help-install"), parseInstall)),
} as const;
