import { GLOBALPLATFORM_VERSIONS } from "@jckit/api";
import { type Option, type OptionValues, option, userPath, type Word } from "@jckit/cli";
import { parseTarget } from "@jckit/model";
import { EXPORT_FORMATS, OUTPUT_KINDS } from "../conversion.ts";
import { messages } from "./messages.ts";

// AIDs and resources stay words until the command runs: a bad one is bad input, not wrong usage.
const applet: Option<{ aid: Word; className: Word } | undefined> = {
  help: messages.later("help-applet"),
  placeholder: "AID CLASS",
  initial: undefined,
  read: (following) => ({ aid: following.take("AID CLASS"), className: following.take("AID CLASS") }),
};

/** The value is the JSON configuration, if there is one. Any other file holds further arguments. */
const config: Option<string | undefined> = {
  help: messages.later("help-config"),
  placeholder: "FILE",
  initial: undefined,
  read(following, previous): string | undefined {
    const file = userPath(following.take("FILE").text);
    if (/\.json$/i.test(file)) return file;
    following.include(file);
    return previous;
  },
};

export const OPTIONS = {
  classdir: option.path("DIR", messages.later("help-classdir")),
  applet: option.repeated(applet),
  exportpath: option.paths("PATHS", messages.later("help-exportpath")),
  d: option.path("DIR", messages.later("help-d")),
  out: option.choices(OUTPUT_KINDS, messages.later("help-out")),
  target: option.value("VERSION", messages.later("help-target"), parseTarget),
  gpapi: { ...option.choice(GLOBALPLATFORM_VERSIONS, messages.later("help-gpapi")), placeholder: "VERSION" },
  i: option.flag(messages.later("help-i")),
  debug: option.flag(messages.later("help-debug")),
  exportmap: option.flag(messages.later("help-exportmap")),
  expformat: option.choice(EXPORT_FORMATS, messages.later("help-expformat")),
  resourcepath: option.repeated(
    option.value("ID:FILE,...", messages.later("help-resourcepath"), (text, location): Word => ({ text, location })),
  ),
  mask: option.flag(messages.later("help-mask")),
  usecapcomponents: option.flag(messages.later("help-usecapcomponents")),
  config,
  noverify: option.flag(messages.later("help-noverify")),
  nowarn: option.flag(messages.later("help-nowarn")),
  verbose: option.alias(option.flag(messages.later("help-verbose")), "v"),
  sign: option.flag(messages.later("help-sign")),
  keystore: option.path("FILE", messages.later("help-keystore")),
  storepass: option.text("PASSWORD", messages.later("help-storepass")),
  alias: option.text("NAME", messages.later("help-alias")),
  passkey: option.text("PASSWORD", messages.later("help-passkey")),
  useproxyclass: option.flag(messages.later("help-no-effect")),
  keepproxysource: option.text("DIR", messages.later("help-no-effect")),
  "enable-preview": option.flag(messages.later("help-no-effect")),
};

export type Options = OptionValues<typeof OPTIONS>;
