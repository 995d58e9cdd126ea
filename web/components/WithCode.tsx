/** A message written for the terminal too, with what it has in backticks set as code. */
export function WithCode({ text }: { text: string }) {
  return (
    <>
      {text.split("`").map((part, i) =>
        i % 2 ? <code key={i}>{part}</code> : part
      )}
    </>
  );
}
