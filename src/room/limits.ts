/** What the room allows. docs/limits.md states each of these. */
export const limits = {
  connections: { audience: 2000, remote: 8 },
  /** From one address of the network. Behind a tunnel, all phones have one address, and this does not apply. */
  connectionsOfAddress: 100,
  messageBytes: 1024,
  messagesPerSecond: { audience: 20, remote: 100 },
  /** A phone that has this much waiting for it is stalled. */
  unsentBytes: 1024 * 1024,
  votersOfQuiz: 10_000,
  /** Milliseconds in which a request must arrive. */
  requestTime: 10_000,
  /** Milliseconds between signs of life. */
  beatInterval: 5000,
};
