// `deno task bench [NAME…]` runs bench/NAME_bench.ts, each in a process of its own.
import { cpus, totalmem } from "node:os";
import { join } from "node:path";

const folder = import.meta.dirname;
const known = [...Deno.readDirSync(folder)]
  .flatMap(({ name }) => /^(.+)_bench\.ts$/.exec(name)?.[1] ?? []).sort();
const unknown = Deno.args.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(
    `There is no benchmark ${unknown.join(", ")}. There are: ${
      known.join(", ")
    }`,
  );
  Deno.exit(2);
}

console.log(
  `${cpus().length} cores, ${
    Math.round(totalmem() / 2 ** 30)
  } GB, Deno ${Deno.version.deno}`,
);
let failed = false;
for (const name of Deno.args.length > 0 ? Deno.args : known) {
  const args = ["run", "-A", join(folder, `${name}_bench.ts`)];
  const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn()
    .status;
  failed ||= !success;
}
Deno.exit(failed ? 1 : 0);
