// In a chain of `continues`, each program holds all the snippets before it. So program.json holds such lines once, and
// later programs point at them.

/** A line, or the first index and the number of some lines in all the programs so far. */
type Piece = string | [start: number, count: number];

/** By the index of its snippet, each program as text or in pieces. */
export type PackedPrograms = Record<string, string | Piece[]>;

/** The server's compression deals with repeats of fewer characters. */
const shortestRepeat = 200;
/** A line such as `}` stands in too many places to try them all. */
const placesToTry = 16;

export function packPrograms(programs: Record<string, string>): PackedPrograms {
  const packed: PackedPrograms = {};
  const known: string[] = [];
  const places = new Map<string, number[]>();
  for (const [key, text] of Object.entries(programs)) {
    const lines = text.split('\n');
    const pieces = piecesOf(lines, known, places);
    packed[key] = pieces.some(Array.isArray) ? pieces : text;
    for (const line of lines) {
      places.set(line, [known.length, ...(places.get(line) ?? [])].slice(0, placesToTry));
      known.push(line);
    }
  }
  return packed;
}

function piecesOf(lines: string[], known: string[], places: Map<string, number[]>): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < lines.length;) {
    const line = lines[at] ?? '';
    let longest = { start: 0, count: 0 };
    for (const start of places.get(line) ?? []) {
      let count = 0;
      while (at + count < lines.length && lines[at + count] === known[start + count]) count++;
      if (count > longest.count) longest = { start, count };
    }
    const isWorthIt = lines.slice(at, at + longest.count).join('\n').length >= shortestRepeat;
    pieces.push(isWorthIt ? [longest.start, longest.count] : line);
    at += isWorthIt ? longest.count : 1;
  }
  return pieces;
}

export function unpackProgram(packed: PackedPrograms, wanted: string): string {
  const known: string[] = [];
  const linesOf = (piece: Piece): string[] =>
    typeof piece === 'string' ? piece.split('\n') : known.slice(piece[0], piece[0] + piece[1]);
  for (const [key, program] of Object.entries(packed)) {
    const lines = (typeof program === 'string' ? [program] : program).flatMap(linesOf);
    if (key === wanted) return lines.join('\n');
    for (const line of lines) known.push(line);
  }
  throw new Error(`There is no program ${wanted}.`);
}
