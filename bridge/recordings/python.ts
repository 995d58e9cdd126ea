const TOKEN =
  /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|\b(?:True|False|None|nan|NaN)\b|-?Infinity|,(?=\s*[}\]])/gs;
const ESCAPE = /\\(x[\da-f]{2}|u[\da-fA-F]{4}|U[\da-f]{8}|.)/gs;
const WORDS: Record<string, string> = {
  True: "true",
  False: "false",
  None: "null",
  nan: "null",
  NaN: "null",
  Infinity: "null",
  "-Infinity": "null",
  ",": "",
};
const CONTROLS: Record<string, string> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

/** A dict or list as Python prints it, which is how pandas saves nested cells; undefined for other text. */
export function parsePythonLiteral(text: string): unknown {
  if (!/^[{[]/.test(text)) return undefined;
  try {
    return JSON.parse(
      text.replace(TOKEN, (token) =>
        WORDS[token] ??
          JSON.stringify(token.slice(1, -1).replace(ESCAPE, unescaped))),
    );
  } catch {
    return undefined;
  }
}

function unescaped(_: string, code: string): string {
  return code.length > 1
    ? String.fromCodePoint(parseInt(code.slice(1), 16))
    : CONTROLS[code] ?? code;
}
