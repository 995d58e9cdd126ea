import assert from "node:assert/strict";
import { eventually } from "../../testing/eventually.ts";
import { parseCamera } from "../client/camera.ts";
import { pageTest } from "../testing/pages.ts";

pageTest(
  "the map zooms with Ctrl and the wheel or a pinch, and a drag pans it without opening a country",
  async (page, site) => {
    await site.write([{ dt: new Date().toISOString(), countries: ["TD"] }]);
    const camera = () =>
      parseCamera(new URL(page.url()).searchParams.get("map") ?? "1");
    const open = async () => {
      await page.goto("/");
      await page.waitForSelector("[data-connection=open]");
      const box = await page.locator(".map [data-country=TD]").boundingBox();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    };

    const { x, y } = await open();
    await page.mouse.move(x, y);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -50);
    await page.keyboard.up("Control");
    await eventually(() => assert.equal(camera().zoom, 1.65));
    const before = camera();
    await page.mouse.down();
    await page.mouse.move(x + 60, y, { steps: 3 });
    await page.mouse.up();
    await eventually(() => assert.ok(camera().x < before.x));
    assert.equal(new URL(page.url()).pathname, "/");

    await open();
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) =>
      device.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: offsets.map((dx, id) => ({ x: x + dx, y, id })),
      });
    await touch("touchStart", -40, 40);
    for (const dx of [60, 80, 100, 120]) await touch("touchMove", -dx, dx);
    await touch("touchEnd");
    await eventually(() => assert.equal(camera().zoom, 3));
  },
  { hasTouch: true },
);
