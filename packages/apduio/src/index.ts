export {
  type Command,
  decodeCommand,
  encodeCommand,
  HABITUAL_LE,
  HEADER_LENGTH,
  MAX_CHANNEL,
  NO_BYTES,
  onChannel,
  type Response,
  selectCommand,
} from "./apdu.ts";
export {
  type Card,
  type CardAnswer,
  type CardInterface,
  DEFAULT_TIMEOUT_MS,
  type Protocol,
  type SynchronousCard,
} from "./card.ts";
export { inProcessCard } from "./in-process-card.ts";
export {
  createAppletCommand,
  type Download,
  download,
  downloadCommands,
  INSTALLER_AID,
  INSTALLER_INS,
} from "./installer.ts";
export { describeStatus, formatStatus, SW_OK } from "./status.ts";
