// The package's own declarations lack the default export that its ES module has.
declare module "buffer-crc32" {
  const crc32: { unsigned(bytes: Buffer): number };
  export default crc32;
}
