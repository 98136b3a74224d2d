// Stands in for `buffer-crc32` inside yazl, with the checksum of our ZIP reader, which hands large data to Node.
export { checksum as unsigned } from "@jckit/formats/checksum";
