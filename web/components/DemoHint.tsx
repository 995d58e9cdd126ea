export function DemoHint() {
  return (
    <span>
      To look around with made-up data, run <code>deno task demo</code>.
    </span>
  );
}
