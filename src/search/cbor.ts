// The little of CBOR (RFC 8949) that Pagefind's files use: integers, text and arrays. A general library decodes every
// value, while a merge copies most bytes without reading them.

const kinds = { number: 0, negative: 1, text: 3, array: 4 };

/** A number below this stands in a value's first byte. From here on, that byte says that 1, 2 or 4 bytes follow. */
const firstLong = 24;

/** Text is one character for each byte of its UTF-8, so that JavaScript sorts it in the same order as Pagefind. */
const encoding = 'latin1';

export class CborReader {
  position = 0;
  private readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  number(): number {
    return this.head(kinds.number);
  }

  text(): string {
    const length = this.head(kinds.text);
    this.position += length;
    return this.bytes.toString(encoding, this.position - length, this.position);
  }

  /** Starts an array, and gives its length. */
  array(): number {
    return this.head(kinds.array);
  }

  /** Starts an array that must have this length. */
  tuple(length: number): void {
    if (this.array() !== length) throw unknownFormat();
  }

  skip(): void {
    const kind = this.nextKind();
    const size = this.head(kind);
    if (kind === kinds.text) this.position += size;
    if (kind === kinds.array) for (let item = 0; item < size; item++) this.skip();
  }

  private nextKind(): number {
    return (this.bytes[this.position] ?? 0) >> 5;
  }

  /** The number that a value starts with: the value itself, or its length. */
  private head(kind: number): number {
    if (this.position >= this.bytes.length || this.nextKind() !== kind) throw unknownFormat();
    const short = (this.bytes[this.position++] ?? 0) & 31;
    if (short < firstLong) return short;
    const size = 1 << (short - firstLong);
    if (size > 4) throw unknownFormat();
    this.position += size;
    return this.bytes.readUIntBE(this.position - size, size);
  }
}

export class CborWriter {
  length = 0;
  private bytes = Buffer.allocUnsafe(1 << 16);

  number(value: number): void {
    this.head(kinds.number, value);
  }

  text(value: string): void {
    this.head(kinds.text, value.length);
    this.makeRoom(value.length);
    this.length += this.bytes.write(value, this.length, encoding);
  }

  array(length: number): void {
    this.head(kinds.array, length);
  }

  /** Adds bytes that are CBOR already. */
  copy(source: Buffer, start = 0, end = source.length): void {
    this.makeRoom(end - start);
    // Most pieces are a few bytes, and a loop copies those faster than a call into Node does.
    if (end - start > 40) this.length += source.copy(this.bytes, this.length, start, end);
    else for (let place = start; place < end; place++) this.bytes[this.length++] = source[place] ?? 0;
  }

  /** Gives all that was written, and starts afresh. */
  take(): Buffer {
    const written = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    return written;
  }

  private head(kind: number, value: number): void {
    this.makeRoom(5);
    if (value < firstLong) {
      this.bytes[this.length++] = (kind << 5) | value;
      return;
    }
    let size = 4;
    if (value < 0x10000) size = 2;
    if (value < 0x100) size = 1;
    this.bytes[this.length++] = (kind << 5) | (firstLong + (size >> 1));
    this.length = this.bytes.writeUIntBE(value, this.length, size);
  }

  private makeRoom(more: number): void {
    const needed = this.length + more;
    if (needed > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * needed);
  }
}

const unknownFormat = (): Error =>
  new Error(
    'Pagefind wrote an index in a format that Lectern does not know. Install it again with npm install, and check PAGEFIND_BINARY_PATH if you have set it.',
  );
