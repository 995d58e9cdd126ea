import type { Context } from "../route.ts";
import {
  type FixedContent,
  fixedContent,
} from "../server/http/fixed_content.ts";
import { world } from "../server/world.ts";

let sprite: FixedContent | undefined;

export const handler = {
  GET({ req }: Context): Response {
    sprite ??= fixedContent(world().sprite, "image/svg+xml");
    return sprite(req);
  },
};
