// All that users can import from "jckit". Every name here is a promise: docs/library.md describes them, and
// library.d.ts, which a test compares, shows all that their types reach.
export {
  type Card,
  type CardInterface,
  type Command,
  decodeCommand,
  describeStatus,
  encodeCommand,
  type Protocol,
  type Response,
} from "@jckit/apduio";
export { type ReaderOptions, readerCard, type SocketOptions, socketCard } from "@jckit/apduio/outside";
export { connectRmi, type Remote, RemoteException, type RmiOptions, type RmiSession } from "@jckit/apduio/rmi";
export { type Diagnostic, JckitError, type Target } from "@jckit/model";
export {
  type Answer,
  type Bytes,
  createTestCard,
  type InstallOptions,
  type TestCard,
  type TestCardOptions,
} from "../testing/test-card.ts";
export {
  type BuiltInCardOptions,
  builtInCard,
  createAppletCommand,
  download,
  runScript,
  type ScriptOptions,
  selectCommand,
} from "./cards.ts";
export { type Conversion, type ConvertOptions, convert, type Verdict, type VerifyOptions, verify } from "./packages.ts";
