/** Runs `use` on the path of a temporary file that holds `content`, text or bytes. */
export async function withFile(content, use) {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeFile(
      path,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return await use(path);
  } finally {
    await Deno.remove(path);
  }
}

/** Text as a stream that arrives `size` characters at a time. */
export async function* inPieces(text, size = 7) {
  for (let i = 0; i < text.length; i += size) yield text.slice(i, i + size);
}

/** Everything in a stream of batches. */
export async function allOf(batches) {
  return (await Array.fromAsync(batches)).flat();
}
