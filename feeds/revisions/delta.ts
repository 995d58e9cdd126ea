/** A text as pieces: its own characters, or the start and end of a stretch of another text. */
export type Delta = (string | [start: number, end: number])[];

const ANCHOR_LENGTH = 64;
/** A difference this short is not worth searching for what the texts share within it. */
const SHORT = 2000;
const MOST_HALVINGS = 6;

/** The length for which `isShared` holds. Comparing whole stretches is far quicker than characters. */
function sharedLength(
  most: number,
  isShared: (from: number, to: number) => boolean,
): number {
  let length = 0;
  for (let stride = 4096; stride >= 1; stride /= 8) {
    while (length + stride <= most && isShared(length, length + stride)) {
      length += stride;
    }
  }
  return length;
}

function deltaWithin(
  base: string,
  offset: number,
  text: string,
  halvings: number,
): Delta {
  const most = Math.min(base.length, text.length);
  const head = sharedLength(
    most,
    (i, j) => base.slice(i, j) === text.slice(i, j),
  );
  const tail = sharedLength(
    most - head,
    (i, j) =>
      base.slice(base.length - j, base.length - i) ===
        text.slice(text.length - j, text.length - i),
  );
  const was = base.slice(head, base.length - tail);
  const now = text.slice(head, text.length - tail);
  const half = now.length >> 1;
  const at = now.length > SHORT && halvings < MOST_HALVINGS
    ? was.indexOf(now.slice(half, half + ANCHOR_LENGTH))
    : -1;
  const start = offset + head;
  const middle = at < 0 ? [now] : [
    ...deltaWithin(was.slice(0, at), start, now.slice(0, half), halvings + 1),
    ...deltaWithin(was.slice(at), start + at, now.slice(half), halvings + 1),
  ];
  return [[offset, start], ...middle, [
    start + was.length,
    offset + base.length,
  ]];
}

/** `text` in terms of `base`. It is short when they differ in a few places, and takes linear time. */
export function deltaOf(base: string, text: string): Delta {
  return deltaWithin(base, 0, text, 0)
    .filter((piece) => typeof piece === "string" ? piece : piece[0] < piece[1]);
}

export function applyDelta(base: string, delta: Delta): string {
  return delta
    .map((piece) => typeof piece === "string" ? piece : base.slice(...piece))
    .join("");
}
