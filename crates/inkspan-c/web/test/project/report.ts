// A user's code, which draws with each part of the package.

import { GlyphCache, Inkspan, InkspanError, Typesetter } from "inkspan";
import type { GlyphImage, Layout, StrikeOptions } from "inkspan";

export async function report(bytes: ArrayBuffer | Uint8Array, smallModule: string): Promise<string> {
  const inkspan = await Inkspan.load();
  const options: StrikeOptions = { format: "gray" };
  const strike = inkspan.font(bytes).strike(24, options);
  const layout: Layout = new Typesetter(strike, { align: "start" }).layout("office بيت");
  const image: GlyphImage = layout.render();

  const { glyph } = layout.glyphs[0];
  const small = (await Inkspan.load(smallModule)).font(bytes).strike(24);
  const widths = [small.render(glyph).width, new GlyphCache(inkspan).get(strike, glyph).width];
  if (widths[0] !== widths[1] || !strike.outline(glyph).path.startsWith("M")) return "the parts disagree";

  try {
    // @ts-expect-error The declarations know the formats.
    inkspan.font(bytes).strike(24, { format: "grey" });
  } catch (error) {
    if (!(error instanceof InkspanError)) throw error;
  }
  return `${layout.glyphs.length} glyphs, ink ${image.pixels.reduce((total, level) => total + level, 0)}`;
}
