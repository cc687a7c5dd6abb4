export interface Decoded {
  /** With `\n` line ends and no byte-order mark. */
  text: string;
}

export function decode(bytes: Uint8Array): Decoded {
  return { text: new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n') };
}
