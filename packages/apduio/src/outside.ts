// What reaches other processes and devices. It is apart from the index so that a run on the built-in card does not load it.
export { type ReaderOptions, readerCard } from "./pcsc/reader-card.ts";
export { DEFAULT_PORT, type SocketOptions, socketCard, wireProtocol } from "./socket-card.ts";
export { type Address, connectTo, formatAddress, Link } from "./wire/link.ts";
export { vpcdCardEnd, vpcdFraming } from "./wire/vpcd.ts";
