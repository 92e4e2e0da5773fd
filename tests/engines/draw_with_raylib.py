"""Draws a line with border.fnt and fill.fnt, as docs/atlases.md tells, and saves a screenshot."""

import pyray as rl

TEXT = "AVATAR, To Wave. Åçé 7.41"

rl.set_trace_log_level(rl.TraceLogLevel.LOG_ERROR)
rl.init_window(800, 160, "Inkspan")
border, fill = rl.load_font("border.fnt"), rl.load_font("fill.fnt")
rl.begin_drawing()
rl.clear_background((0, 51, 102, 255))
rl.draw_text_ex(border, TEXT, (16, 40), border.baseSize, 0, (0, 0, 0, 255))
rl.draw_text_ex(fill, TEXT, (16, 40), fill.baseSize, 0, (255, 255, 0, 255))
rl.rl_draw_render_batch_active()
rl.export_image(rl.load_image_from_screen(), "raylib.png")
rl.end_drawing()
rl.close_window()
