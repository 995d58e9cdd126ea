/** A title with markup, quotes, right-to-left script and a word too long for a phone. */
export const HOSTILE = `<img src=x onerror=alert(1)>"'&# مصر ${"W".repeat(70)}`;
