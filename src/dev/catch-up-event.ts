/** A page sends this with its version once it is connected, and the server sends it back. */
export const catchUpEvent = 'lectern:catch-up';
